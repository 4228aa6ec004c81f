# An invented morning in the built-in example. After 'trasse demo':
#   trasse dispatch demo --situation examples/demo/situation.yaml
now: 07:25
objective: exit

trains:
  - {train: ICE 102, towards: Kreuzheim Hbf, arrival: 07:33}
  - {train: RE 4103, at: Birkenau West, delay: 4 min}
  - {train: RB 4304, delay: 6 min}
  - {train: S 38103, cancelled: true}

closures:
  - {at: Kreuzheim Hbf, track: 6, from: 07:45, to: 08:30}
  - {between: [Sandfurt, Lerchenfeld], towards: Lerchenfeld, from: 08:00, to: 08:40}

speedRestrictions:
  - {between: [Westerau, Ellerbrück], speedKmh: 70, from: 07:45, to: 09:00}

extraTrains:
  - train: DGS 4711
    stops: [{at: Ostfelde, departure: 07:50, passes: true}, {at: Westerau, passes: true}]

priorities:
  - {category: ICE, weight: 3}

connections:
  - {at: Kreuzheim Hbf, feeder: RB 4304, onward: S 38104, transfer: 2 min, cost: 600}

exitConnections:
  - {train: ICE 102, buffer: 4 min, cost: 900}

turnarounds:
  - {arriving: RB 4304, leaving: RB 4402, time: 8 min}
