# A leaky integrator that is never reset. Each spike raises its threshold, and holds it back for a while.
name: adaptive-lif
state:
  u: {bits: 24, range: loihi}
  v: {bits: 24, range: loihi, overflow: saturate}
  rise: {bits: 32, overflow: saturate}
  hold: {bits: 32, overflow: saturate}
parameters: [current_decay, voltage_decay, threshold, bias, bias_exponent, threshold_step, threshold_decay, refractory_decay]
update: |
  u = truncate(u * (4096 - current_decay), 12) + (input << 6)
  v = truncate(v * (4096 - voltage_decay), 12) + u + (bias << bias_exponent)
  rise = truncate(rise * (4096 - threshold_decay), 12)
  hold = truncate(hold * (4096 - refractory_decay), 12)
  level = (threshold << 6) + rise
  if v - hold >= level:
    spike
    hold = hold + (level << 1)
    rise = rise + (threshold_step << 6)
