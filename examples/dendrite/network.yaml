# One spike reaches the near end of a dendrite, and later one reaches its far end.
format: 1
populations:
  - {name: near, size: 1, model: input, spike_steps: [[0]]}
  - {name: far, size: 1, model: input, spike_steps: [[20]]}
  - name: cell
    size: 1
    model: decimal
    threshold: 90
    voltage_keep: 0
    tap_keeps: [0.8, 0.9, 0.9]
    tap_couplings: [0.2, 0.2]
    noise: 0.5
projections:
  - {name: proximal, from: near, to: cell, pattern: one-to-one, weight: 100.5, tap: 0}
  - {name: distal, from: far, to: cell, pattern: one-to-one, weight: 100.5, tap: 2}
