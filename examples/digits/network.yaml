# Reads a noisy seven-segment digit from 8 by 8 pixels. Generate.java trains its weights, and writes its samples.
format: 1
populations:
  - {name: in, size: 64, model: input}
  - {name: hidden, size: 48, model: loihi-lif, current_decay: 4096, voltage_decay: 0, threshold: 500}
  - {name: out, size: 10, model: loihi-lif, current_decay: 4096, voltage_decay: 0, threshold: 300, output: true}
projections:
  - {name: in_hidden, from: in, to: hidden, matrix: in_hidden.csv}
  - {name: hidden_out, from: hidden, to: out, matrix: hidden_out.csv}
