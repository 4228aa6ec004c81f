# One track of the main line is closed for 45 minutes, from Birkenau West to the next halt.
closures:
  - {between: [Birkenau West, Tannwiese], towards: Tannwiese, from: 07:30, to: 08:15}
