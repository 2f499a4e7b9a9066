# A small network, for runs of a million steps.
format: 1
populations:
  - {name: n, size: 64, model: loihi-lif, current_decay: 1024, voltage_decay: 0, threshold: 1000, bias: 1280}
projections:
  - {name: recurrent, from: n, to: n, pattern: random, fan_out: 10, weight: {min: -40, max: 41}, weight_exponent: 0}
