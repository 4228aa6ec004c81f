# Long-distance trains within about 100 km of Hannover, on a Wednesday morning, from the gtfs.de feed of October 2022.
# For another feed, change its path and the window.
name: hannover

infrastructure: db-open-data
timetable: gtfs-de-2022.zip

centre: Hannover Hbf
boundary:
  - Uelzen
  - Wolfsburg Hbf
  - Helmstedt
  - Göttingen
  - Altenbeken
  - Bielefeld Hbf
  - Bünde(Westf)
  - Bremen Hbf

window:
  from: 2022-10-05 06:00
  to: 2022-10-05 12:00
