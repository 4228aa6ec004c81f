# One track of the main line is closed for two hours, just behind Birkenau West.
closures:
  - {line: 9901, fromM: 25000, toM: 27000, towards: Mühlgrund, from: 07:00, to: 09:00}
