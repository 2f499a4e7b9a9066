# Loihi's leaky integrator, written as a program, beside the built-in model. Both give the same bits.
format: 1
models:
  - name: lif-program
    state:
      u: {bits: 24, range: loihi}
      v: {bits: 24, range: loihi, overflow: saturate}
    parameters: [current_decay, voltage_decay, threshold, bias]
    update: |
      u = truncate(u * (4096 - current_decay), 12) + (input << 6)
      v = truncate(v * (4096 - voltage_decay), 12) + u + bias
      if v > threshold << 6:
        spike
        v = 0
populations:
  - {name: noise, size: 100, model: input, probability: 0.05}
  - {name: program, size: 100, model: lif-program, current_decay: 1024, voltage_decay: 256, threshold: 1000, bias: 1280}
  - {name: built_in, size: 100, model: loihi-lif, current_decay: 1024, voltage_decay: 256, threshold: 1000, bias: 1280}
projections:
  - {name: to_program, from: noise, to: program, pattern: one-to-one, weight: 120}
  - {name: to_built_in, from: noise, to: built_in, pattern: one-to-one, weight: 120}
