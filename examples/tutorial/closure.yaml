closures:
  - {between: [Sandfurt, Lerchenfeld], towards: Lerchenfeld, from: 08:10, to: 08:25}
