# One track of the main line is closed for two hours, from Birkenau West to the next halt.
closures:
  - {between: [Birkenau West, Tannwiese], towards: Tannwiese, from: 07:00, to: 09:00}
