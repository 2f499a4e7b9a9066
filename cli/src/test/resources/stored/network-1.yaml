format: 1
populations:
  - {name: in, size: 4, model: input, probability: 0.4}
  - {name: n, size: 3, model: loihi-lif, current_decay: 2000, voltage_decay: 300, threshold: [90, 120, 150], refractory: 2}
  - {name: t, size: 3, model: truenorth, threshold: 5, leak: 1}
  - {name: g, size: 2, model: glm, feedback: {type: refractory, tau: 2}, output: true}
projections:
  - name: a
    from: in
    to: n
    synapses: [[0, 0, 80], [1, 1, 90, 2], [2, 2, -30], [3, 2, 120, 1]]
    learning: {rule: loihi, dw: 2^-4*y0*x1 - 2^-6*u1*t, dt: x0, epoch: 2, traces: {x1: {impulse: 40, tau: 3}}}
  - {name: b, from: n, to: t, pattern: one-to-one, weight: 4}
  - {name: c, from: n, to: g, pattern: all-to-all, weight: {min: -1, max: 1}, kernel: {type: raised-cosines, count: 2, duration: 4}}
learning: {rule: online, rate: 0.1, kappa: 0.5, baseline: 0.9, sparsity: {weight: 1, rate: 0.2}}
