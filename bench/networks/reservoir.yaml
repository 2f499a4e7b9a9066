# A recurrent network with random synapses, and a readout.
format: 1
populations:
  - {name: in, size: 100, model: input, probability: 0.2}
  - {name: pool, size: 3000, model: loihi-lif, current_decay: 4096, voltage_decay: 256, threshold: 400}
  - {name: out, size: 20, model: loihi-lif, current_decay: 4096, voltage_decay: 256, threshold: 900, output: true}
projections:
  - {name: drive, from: in, to: pool, pattern: random, probability: 0.05, weight: {min: 10, max: 70}}
  - {name: echo, from: pool, to: pool, pattern: random, fan_out: 24, weight: {min: -40, max: 40}}
  - {name: read, from: pool, to: out, pattern: random, fan_out: 1, weight: 10}
