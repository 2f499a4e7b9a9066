# A complex state that turns and shrinks in each step. firing is 0 for phase, and 1 for izhikevich.
name: resonate-fire
state:
  re: {bits: 24, range: loihi, overflow: saturate}
  im: {bits: 24, range: loihi, overflow: saturate}
parameters: [cos_decay, sin_decay, threshold, state_exponent, firing]
ports: [real, imag]
voltage: re
current: im
update: |
  old_re = re
  old_im = im
  re = truncate(cos_decay * old_re, 12) - truncate(sin_decay * old_im, 12) + (real << state_exponent)
  im = truncate(sin_decay * old_re, 12) + truncate(cos_decay * old_im, 12) + (imag << state_exponent)
  level = threshold << state_exponent
  if firing == 0:
    if re >= level and im >= 0 and old_im < 0:
      spike
  elif im >= level:
    spike
    re = 0
    im = level - 1
