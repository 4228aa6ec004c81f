# The built-in example. The network and its timetable are invented, and every figure is illustrative.
# Its files have the form of Deutsche Bahn's, so they also show what Trasse needs of those.
#
#                                          Nordhaven
#                                              ||    .--- Seedorf am Moor
#                                          Hagenkamp
#                                             //
#   Westerau ===== Birkenau West ===== Kreuzheim Hbf ===== Ostfelde      ===  double track
#                         '--- Moorbach ---'     \                       ---  single track
#                                              Südtal
name: demo

infrastructure: [points.csv, sections.csv, stops.csv, platforms.csv]
timetable: timetable.xml

centre: Kreuzheim Hbf
boundary: [Westerau, Nordhaven, Seedorf am Moor, Ostfelde, Südtal]

window:
  from: 2026-03-02 07:00
  to: 2026-03-02 09:00
