# Reward-modulated STDP. A pairing only sets a synapse's tag, which fades; the weight changes when the
# broadcaster brings a reward. With input.csv and reward.csv, synapse 0 is paired and then rewarded,
# synapse 1 is paired and then punished, and synapse 2 is paired and hears nothing.
format: 1
populations:
  - {name: pre, size: 3, model: input}
  - {name: teacher, size: 3, model: input}
  - {name: post, size: 3, model: loihi-lif, current_decay: 4096, voltage_decay: 4096, threshold: 1000}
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
      dt: "x1*y0 - y1*x0 - 2^-4*u0*t"
      dw: "2^-3*u0*r1*t"
      traces:
        x1: {impulse: 120, tau: 8}
        y1: {impulse: 120, tau: 8}
        r1: {impulse: 100, tau: 0}
