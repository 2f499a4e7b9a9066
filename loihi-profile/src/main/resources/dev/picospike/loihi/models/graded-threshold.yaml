# Passes on an input that is past the threshold. activation is 0 for unit, and 1 for relu.
name: graded-threshold
parameters: [threshold, activation]
update: |
  size = input
  if activation == 0:
    size = abs(input)
  if size > threshold:
    spike input
