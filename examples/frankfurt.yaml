# Long-distance trains within about 100 km of Frankfurt, on a Wednesday morning, from the db-fv-gtfs feed of 2019.
name: frankfurt

infrastructure: db-open-data
timetable: gtfs-2019

centre: Frankfurt(Main)Hbf
boundary: [Fulda, Würzburg Hbf, Heidelberg Hbf, Mannheim Hbf, Koblenz Hbf, Montabaur, Marburg(Lahn)]

window:
  from: 2019-03-06 07:00
  to: 2019-03-06 13:00
