# Three dense layers.
format: 1
populations:
  - {name: in, size: 400, model: input, probability: 0.1}
  - {name: first, size: 1000, model: loihi-lif, current_decay: 4096, voltage_decay: 256, threshold: 600}
  - {name: second, size: 500, model: loihi-lif, current_decay: 4096, voltage_decay: 256, threshold: 900}
  - {name: out, size: 10, model: loihi-lif, current_decay: 4096, voltage_decay: 256, threshold: 900, output: true}
projections:
  - {name: a, from: in, to: first, pattern: all-to-all, weight: {min: -40, max: 44}}
  - {name: b, from: first, to: second, pattern: all-to-all, weight: {min: -40, max: 44}}
  - {name: c, from: second, to: out, pattern: all-to-all, weight: {min: -40, max: 44}}
