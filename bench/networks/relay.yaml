# One-to-one stages. Each neuron passes a spike straight on.
format: 1
populations:
  - {name: in, size: 2000, model: input, probability: 0.2}
  - {name: first, size: 2000, model: loihi-lif, current_decay: 4096, voltage_decay: 256, threshold: 50}
  - {name: second, size: 2000, model: loihi-lif, current_decay: 4096, voltage_decay: 256, threshold: 50, output: true}
projections:
  - {name: a, from: in, to: first, pattern: one-to-one, weight: 100}
  - {name: b, from: first, to: second, pattern: one-to-one, weight: 100}
