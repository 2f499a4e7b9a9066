# Needs the jar of Izhikevich.java: see docs/model-jars.md.
format: 1
populations:
  - {name: noise, size: 20, model: input, probability: 0.05}
  # One neuron fires regularly, one chatters, and one fires fast.
  - name: cortex
    size: 3
    model: izhikevich
    recovery_rate: [20, 20, 102]
    reset: [1280, 5120, 1280]
    recovery_step: [2048, 512, 512]
    bias: 2560
projections:
  - {name: drive, from: noise, to: cortex, pattern: all-to-all, weight: 100}
