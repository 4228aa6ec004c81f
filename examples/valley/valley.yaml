# An invented railway, written by hand in Trasse's own tables. docs/tables.md explains them.
#
#   Au ===== Brück ===== Kehre ----- Dorf ----- Eck ----- Joch      ===  double track
#                           '--- Steinbruch                         ---  single track
name: valley

infrastructure: [points.csv, line_points.csv, sections.csv, signals.csv, tracks.csv, routes.csv]
timetable: [trains.csv, calls.csv]

centre: Brück
boundary: [Au, Joch, Steinbruch]

window:
  from: 2026-03-02 07:00
  to: 2026-03-02 09:00
