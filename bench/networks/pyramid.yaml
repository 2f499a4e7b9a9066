# An image on the chip, and three convolutions that halve it.
format: 1
populations:
  - {name: image, shape: [4, 32, 32], model: input, on_chip: true, probability: 0.1}
  - {name: half, shape: [8, 16, 16], model: loihi-lif, current_decay: 4096, voltage_decay: 256, threshold: 500}
  - {name: quarter, shape: [8, 8, 8], model: loihi-lif, current_decay: 4096, voltage_decay: 256, threshold: 600}
  - {name: eighth, shape: [16, 4, 4], model: loihi-lif, current_decay: 4096, voltage_decay: 256, threshold: 700, output: true}
projections:
  - {name: a, from: image, to: half, pattern: convolution, kernel_size: 3, stride: 2, padding: 1, weight: {min: -10, max: 50}}
  - {name: b, from: half, to: quarter, pattern: convolution, kernel_size: 3, stride: 2, padding: 1, weight: {min: -10, max: 40}}
  - {name: c, from: quarter, to: eighth, pattern: convolution, kernel_size: 3, stride: 2, padding: 1, weight: {min: -10, max: 40}}
