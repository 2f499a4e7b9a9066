# Spike-timing-dependent plasticity. A teacher makes each post neuron fire a step after its own spike.
# With input.csv, synapse 0 sees pre at step 5 and post at 8, and rises; synapse 1 sees the reverse, and falls.
format: 1
populations:
  - {name: pre, size: 2, model: input}
  - {name: teacher, size: 2, model: input}
  - {name: post, size: 2, model: loihi-lif, current_decay: 4096, voltage_decay: 4096, threshold: 1000}
projections:
  - {name: teach, from: teacher, to: post, pattern: one-to-one, weight: 200, weight_exponent: 3}
  - name: plastic
    from: pre
    to: post
    pattern: one-to-one
    weight: 100
    sign: excitatory
    learning:
      rule: loihi
      dw: "2^-2*x1*y0 - 2^-2*y1*x0"
      traces: {x1: {impulse: 120, tau: 8}, y1: {impulse: 120, tau: 8}}
