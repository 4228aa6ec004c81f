trains:
  - {train: ICE 103, delay: 8 min}
