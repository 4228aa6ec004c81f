# The built-in example with a further crossover. docs/planning.md works out what it is worth:
#   trasse compare demo examples/variants/crossover.yaml --situation examples/variants/works.yaml
name: demo-crossover
base: ../demo/demo.yaml

changes:
  - {change: addCrossover, between: [Tannwiese, Mühlgrund], afterM: 500}
