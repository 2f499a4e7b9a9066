# A few neurons with little to do, so that the distance between them counts.
format: 1
populations:
  - {name: in, size: 4, model: input, probability: 0.3}
  - {name: ring, size: 100, model: loihi-lif, current_decay: 4096, voltage_decay: 256, threshold: 150, output: true}
projections:
  - {name: drive, from: in, to: ring, pattern: random, fan_out: 4, weight: 80}
  - {name: echo, from: ring, to: ring, pattern: random, fan_out: 1, weight: 80}
