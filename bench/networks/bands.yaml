# A large image from off the chip, through one thin convolution. The input port scans the image, so
# the cores that hold its bands of rows get their work one after another.
format: 1
populations:
  - {name: image, shape: [1, 48, 48], model: input, probability: 0.15}
  - {name: blurred, shape: [2, 48, 48], model: loihi-lif, current_decay: 4096, voltage_decay: 256, threshold: 900}
projections:
  - {name: blur, from: image, to: blurred, pattern: convolution, kernel_size: 5, padding: 2, weight: 20}
