# A dense layer whose 262,144 synapses all learn in every step, by STDP with weight decay.
format: 1
populations:
  - {name: in, size: 512, model: input, probability: 0.05}
  - {name: n, size: 512, model: loihi-lif, current_decay: 2048, voltage_decay: 256, threshold: 12000}
projections:
  - name: plastic
    from: in
    to: n
    pattern: all-to-all
    sign: excitatory
    weight: {min: 0, max: 60}
    learning:
      rule: loihi
      dw: "2^-5*y0*x1 - 2^-5*x0*y1 - 2^-7*u0*(w-30)"
      traces: {x1: {impulse: 60, tau: 8}, y1: {impulse: 60, tau: 8}}
