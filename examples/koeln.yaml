# Köln Hbf and its lines on real track, on a Tuesday morning. The switches and signals are OpenStreetMap's, and DB's
# tables fill its gaps. The README says where to get the files; --data names the folder that holds them.
name: koeln

infrastructure: [osm/cologne-railway.osm.pbf, db-open-data]
timetable: db-timetable-koeln

# There is no boundary, so the area is the whole extract.
centre: Köln Hbf

window:
  from: 2024-05-14 07:00
  to: 2024-05-14 09:00
