# Sums the changes that it receives, and sends those of its activation. activation is 0 for unit, and 1 for relu.
name: sigma-delta
state:
  sigma: {bits: 24, overflow: saturate}
  x: {bits: 24, overflow: saturate}
  residue: {bits: 24, overflow: saturate}
  error: {bits: 24, overflow: saturate}
parameters: [threshold, spike_exponent, state_exponent, cumulative_error, bias, activation]
voltage: residue
current: sigma
update: |
  scale = spike_exponent + state_exponent
  sigma = sigma + input
  now = sigma + (bias << scale)
  if activation == 1:
    now = max(now, 0)
  change = now - x + residue
  x = now
  measure = change
  if cumulative_error:
    measure = error + change
  sent = 0
  if abs(measure) >= threshold << scale:
    sent = change
  if cumulative_error:
    if sent != 0:
      measure = 0
    error = measure
  residue = change - sent
  spike sent >> state_exponent
