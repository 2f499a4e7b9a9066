format: 1
mapping:
  - {population: n, neurons: 0..1, core: "5.1"}
