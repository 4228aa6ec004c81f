name: forest
infrastructure: [points.csv, line_points.csv, sections.csv]
timetable: [trains.csv, calls.csv]
centre: Buche
boundary: [Ahorn, Linde]
window: {from: 2026-03-02 07:00, to: 2026-03-02 08:00}
