# Steering as changes of values, with the weights of lif.yaml. Generate.java writes this file.
# The weights are even, so halving them loses nothing, and keeps the sums within 24 bits.
format: 1
populations:
  - {name: camera, shape: [1, 10, 16], model: input, graded: true}
  - {name: pixels, shape: [1, 10, 16], model: delta, threshold: 3}
  - {name: hidden, size: 32, model: sigma-delta, threshold: 377}
  - {name: angle, size: 1, model: sigma, output: true}
projections:
  - {name: camera_pixels, from: camera, to: pixels, pattern: one-to-one, weight: 1, sign: excitatory}
  - {name: pixels_hidden, from: pixels, to: hidden, matrix: pixels_hidden.csv, weight_exponent: -1}
  - {name: hidden_angle, from: hidden, to: angle, matrix: hidden_angle.csv, weight_exponent: -1}
