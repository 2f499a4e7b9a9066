# Many neurons report to a few, which answer them all.
format: 1
populations:
  - {name: crowd, size: 3000, model: input, on_chip: true, probability: 0.1}
  - {name: hub, size: 16, model: loihi-lif, current_decay: 4096, voltage_decay: 256, threshold: 2000}
  - {name: audience, size: 3000, model: loihi-lif, current_decay: 4096, voltage_decay: 256, threshold: 2000}
projections:
  - {name: gather, from: crowd, to: hub, pattern: random, fan_out: 2, weight: {min: 0, max: 40}}
  - {name: answer, from: hub, to: audience, pattern: random, probability: 0.2, weight: 20}
