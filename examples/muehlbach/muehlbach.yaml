# An invented railway at track level: every switch and signal in the format of OpenStreetMap, and a GTFS feed.
#
#                              .----- Seeblick
#   ==== Weidach ==== Mühlbach ==== Osterfeld ====
name: muehlbach

infrastructure: track.osm
timetable: timetable

# There is no boundary, so trains enter and leave where the track ends.
centre: Mühlbach

window:
  from: 2026-03-02 07:00
  to: 2026-03-02 09:00
