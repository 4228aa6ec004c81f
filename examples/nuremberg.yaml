# Northern Bavaria around Nürnberg Hbf, the area of the PMC-CG paper, on a Tuesday morning.
# The README says where to get the files; --data names the folder that holds them.
name: nuremberg

infrastructure: db-open-data
timetable: db-timetable

centre: NN # Nürnberg Hbf
boundary:
  - NWH  # Würzburg Hbf
  - NBA  # Bamberg
  - NBY  # Bayreuth Hbf
  - NMR  # Marktredwitz, towards Hof
  - NWDO # Weiden (Oberpf)
  - NSCH # Schwandorf
  - NRH  # Regensburg Hbf
  - MIH  # Ingolstadt Hbf
  - MDT  # Donauwörth
  - TC   # Crailsheim

window:
  from: 2024-05-14 07:00
  to: 2024-05-14 10:00

# The infrastructure data is older than the timetable and knows these stops by other names.
stopAliases:
  Fürth-Klinikum: Fürth-Unterfarrnbach
  Furth im Wald: Furth i Wald
