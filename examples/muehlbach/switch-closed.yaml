# The double slip at the east end of Mühlbach has failed, and a train is late.
closures:
  - {switch: node/57, from: "07:00", to: "07:45"}
trains:
  - {train: IC 101, delay: 600}
