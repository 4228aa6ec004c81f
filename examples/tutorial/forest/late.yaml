trains:
  - {train: RB 2, delay: 15 min}
