# Learns y(t) = x0(t-2) xor x1(t-2) online, by Algorithm 2. No single layer can, so the hidden
# neurons must, and all that they hear of the target is the broadcaster's learning signal.
# Generate.java wrote input.csv and target.csv, with 15000 steps and seed 1.
format: 1
populations:
  - {name: x, size: 2, model: input}
  - {name: hidden, size: 12, model: glm}
  - {name: y, size: 1, model: glm, visible: true}
projections:
  - {name: x_hidden, from: x, to: hidden, pattern: all-to-all, weight: {min: -1, max: 1}, kernel: {type: delays, count: 3}}
  - {name: hidden_y, from: hidden, to: y, pattern: all-to-all, weight: {min: -1, max: 1}}
  - {name: x_y, from: x, to: y, pattern: all-to-all, weight: 0, kernel: {type: delays, count: 4}}
learning:
  rule: online
  rate: 0.05
  hidden_rate: 0.8
  kappa: 0.5
  baseline: 0.99
