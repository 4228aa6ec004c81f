trains:
  - {train: ICE 103, delay: 12 min}
