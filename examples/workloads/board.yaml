# Eight chips in a ring: 1,048,576 neurons with 96 synapses each, 16 of them to the next chip.
# Run it with --chip chip.yaml --set board.width=2 --set board.height=4.
format: 1
populations:
  - {name: c0, size: 131072, model: loihi-lif, current_decay: 1024, voltage_decay: 0, threshold: 1000, bias: 1280}
  - {name: c1, size: 131072, model: loihi-lif, current_decay: 1024, voltage_decay: 0, threshold: 1000, bias: 1280}
  - {name: c2, size: 131072, model: loihi-lif, current_decay: 1024, voltage_decay: 0, threshold: 1000, bias: 1280}
  - {name: c3, size: 131072, model: loihi-lif, current_decay: 1024, voltage_decay: 0, threshold: 1000, bias: 1280}
  - {name: c4, size: 131072, model: loihi-lif, current_decay: 1024, voltage_decay: 0, threshold: 1000, bias: 1280}
  - {name: c5, size: 131072, model: loihi-lif, current_decay: 1024, voltage_decay: 0, threshold: 1000, bias: 1280}
  - {name: c6, size: 131072, model: loihi-lif, current_decay: 1024, voltage_decay: 0, threshold: 1000, bias: 1280}
  - {name: c7, size: 131072, model: loihi-lif, current_decay: 1024, voltage_decay: 0, threshold: 1000, bias: 1280}
projections:
  - {name: own0, from: c0, to: c0, pattern: random, fan_out: 80, weight: {min: -40, max: 41}, weight_exponent: 0}
  - {name: next0, from: c0, to: c1, pattern: random, fan_out: 16, weight: {min: -40, max: 41}, weight_exponent: 0}
  - {name: own1, from: c1, to: c1, pattern: random, fan_out: 80, weight: {min: -40, max: 41}, weight_exponent: 0}
  - {name: next1, from: c1, to: c2, pattern: random, fan_out: 16, weight: {min: -40, max: 41}, weight_exponent: 0}
  - {name: own2, from: c2, to: c2, pattern: random, fan_out: 80, weight: {min: -40, max: 41}, weight_exponent: 0}
  - {name: next2, from: c2, to: c3, pattern: random, fan_out: 16, weight: {min: -40, max: 41}, weight_exponent: 0}
  - {name: own3, from: c3, to: c3, pattern: random, fan_out: 80, weight: {min: -40, max: 41}, weight_exponent: 0}
  - {name: next3, from: c3, to: c4, pattern: random, fan_out: 16, weight: {min: -40, max: 41}, weight_exponent: 0}
  - {name: own4, from: c4, to: c4, pattern: random, fan_out: 80, weight: {min: -40, max: 41}, weight_exponent: 0}
  - {name: next4, from: c4, to: c5, pattern: random, fan_out: 16, weight: {min: -40, max: 41}, weight_exponent: 0}
  - {name: own5, from: c5, to: c5, pattern: random, fan_out: 80, weight: {min: -40, max: 41}, weight_exponent: 0}
  - {name: next5, from: c5, to: c6, pattern: random, fan_out: 16, weight: {min: -40, max: 41}, weight_exponent: 0}
  - {name: own6, from: c6, to: c6, pattern: random, fan_out: 80, weight: {min: -40, max: 41}, weight_exponent: 0}
  - {name: next6, from: c6, to: c7, pattern: random, fan_out: 16, weight: {min: -40, max: 41}, weight_exponent: 0}
  - {name: own7, from: c7, to: c7, pattern: random, fan_out: 80, weight: {min: -40, max: 41}, weight_exponent: 0}
  - {name: next7, from: c7, to: c0, pattern: random, fan_out: 16, weight: {min: -40, max: 41}, weight_exponent: 0}
