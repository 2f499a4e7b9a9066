# Two convolutions and a dense readout over a noisy event camera. The weights are random.
format: 1
populations:
  - {name: camera, shape: [2, 32, 32], model: input, probability: 0.02}
  - {name: edges, shape: [16, 16, 16], model: loihi-lif, current_decay: 4096, voltage_decay: 128, threshold: 700}
  - {name: shapes, shape: [32, 8, 8], model: loihi-lif, current_decay: 4096, voltage_decay: 128, threshold: 900}
  - {name: classes, size: 10, model: loihi-lif, current_decay: 2048, voltage_decay: 256, threshold: 900, output: true}
projections:
  - {name: conv1, from: camera, to: edges, pattern: convolution, kernel_size: 5, stride: 2, padding: 2, weight_exponent: 1, weight: {min: -40, max: 62}}
  - {name: conv2, from: edges, to: shapes, pattern: convolution, kernel_size: 3, stride: 2, padding: 1, weight_exponent: 1, weight: {min: -44, max: 60}}
  - {name: readout, from: shapes, to: classes, pattern: all-to-all, weight: {min: -40, max: 44}}
