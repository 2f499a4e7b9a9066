# Sends the change of its input, once that has reached the threshold. limit_bits is 0 for no limit.
name: delta
state:
  x: {bits: 24, overflow: saturate}
  residue: {bits: 24, overflow: saturate}
  error: {bits: 24, overflow: saturate}
parameters: [threshold, spike_exponent, state_exponent, cumulative_error, limit_bits]
voltage: residue
current: x
update: |
  scale = spike_exponent + state_exponent
  now = input << scale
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
  if limit_bits:
    limit = 1 << (limit_bits - 1)
    sent = max(-limit << scale, min((limit - 1) << scale, sent))
  residue = change - sent
  spike sent >> state_exponent
