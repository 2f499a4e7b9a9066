format: 1
models:
  - name: noisy
    state: {v: {bits: 6}, wide: {bits: 40, initial: 5}}
    update: |
      v = v + input + random(4)
      wide = wide + (v << 30)
      spike v + (wide >> 36)
populations:
  - {name: in, size: 8, model: input, graded: true, probability: 0.3}
  - {name: own, size: 70, model: noisy}
  - {name: sd, size: 20, model: sigma-delta, threshold: 40}
  - {name: lif, size: 9, model: loihi-lif, current_decay: 900, voltage_decay: 90, threshold: 500, output: true}
projections:
  - {name: p, from: in, to: own, pattern: all-to-all, weight: {min: -3, max: 3}}
  - {name: q, from: own, to: sd, pattern: random, fan_out: 4, weight: {min: -20, max: 20}, delay: {min: 0, max: 3}}
  - {name: r, from: sd, to: lif, pattern: all-to-all, weight: {min: -20, max: 20}, weight_exponent: -2}
