# Probabilistic neurons on many cores, which all report to the broadcaster and hear from it.
format: 1
populations:
  - {name: x, size: 4, model: input, probability: 0.2}
  - {name: hidden, size: 48, model: glm, bias: -2}
  - {name: y, size: 48, model: glm, visible: true, bias: -2}
projections:
  - {name: a, from: x, to: hidden, pattern: all-to-all, weight: 0}
  - {name: b, from: hidden, to: y, pattern: one-to-one, weight: 0}
learning: {rule: online, rate: 0.01, hidden_rate: 0.01}
