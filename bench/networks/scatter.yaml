# Busy neurons with few synapses, so that nearly every synaptic event is a message of its own.
format: 1
populations:
  - {name: sources, size: 4096, model: input, on_chip: true, probability: 0.15}
  - {name: sinks, size: 4096, model: loihi-lif, current_decay: 4096, voltage_decay: 256, threshold: 4000}
projections:
  - {name: a, from: sources, to: sinks, pattern: random, fan_out: 4, weight: 20}
