# A recurrent network that fills one chip: 131,072 neurons with 100 synapses each, about 0.1 % firing.
# Run it with --chip chip.yaml.
format: 1
populations:
  - {name: n, size: 131072, model: loihi-lif, current_decay: 1024, voltage_decay: 0, threshold: 20000, bias: 1280}
projections:
  - {name: recurrent, from: n, to: n, pattern: random, fan_out: 100, weight: {min: -40, max: 41}, weight_exponent: 4}
