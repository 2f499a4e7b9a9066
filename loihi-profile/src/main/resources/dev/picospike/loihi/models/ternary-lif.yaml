# A leaky integrator that sends +1 above its threshold, and -1 below its reverse threshold.
name: ternary-lif
state:
  u: {bits: 24, range: loihi}
  v: {bits: 24, range: loihi, overflow: saturate}
parameters: [current_decay, voltage_decay, threshold, bias, bias_exponent, reverse_threshold]
update: |
  u = truncate(u * (4096 - current_decay), 12) + (input << 6)
  v = truncate(v * (4096 - voltage_decay), 12) + u + (bias << bias_exponent)
  if v > threshold << 6:
    spike 1
    v = 0
  elif v < reverse_threshold << 6:
    spike -1
    v = 0
