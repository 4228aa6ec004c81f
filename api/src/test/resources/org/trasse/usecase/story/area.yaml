# An invented railway whose stories can be solved by hand.
#
#                                Nord
#                                 |
#                         .--- Eiche ---.       .------ Fern ------.
#   Aue ===== Berg ======================= Celle ================== Dorf
#
# Berg to Celle is 10 km, and 14 km by Eiche. Celle to Dorf is 10 km, and 30 km by Fern.
name: story
infrastructure: [points.csv, line-points.csv, sections.csv, tracks.csv]
timetable: [trains.csv, calls.csv]
centre: Celle
boundary: [Aue, Dorf, Nord]
window: {from: 2026-03-02 23:00, to: 2026-03-03 04:00}
