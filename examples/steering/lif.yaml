# Steering as rates of spikes. Generate.java writes this file. Run it with --reset-interval.
format: 1
populations:
  - {name: pixels, shape: [1, 10, 16], model: loihi-lif, current_decay: 4096, voltage_decay: 0, threshold: 64, reset_mode: soft}
  - {name: hidden, size: 32, model: loihi-lif, current_decay: 4096, voltage_decay: 0, threshold: 1180, reset_mode: soft}
  - {name: angle, size: 1, model: loihi-lif, current_decay: 4096, voltage_decay: 0, threshold: never, output: true}
projections:
  - {name: pixels_hidden, from: pixels, to: hidden, matrix: pixels_hidden.csv}
  - {name: hidden_angle, from: hidden, to: angle, matrix: hidden_angle.csv}
