format: 1
classifier: {classes: [cat, dog], columns: [width, height], code: rate, fields: 1, peak_rate: 0.5, steps: 32, decode: likelihood, onset: 8, teacher_period: 1, lows: [0, 0], highs: [5, 5]}
populations:
  - {name: input, size: 2, model: input}
  - {name: output, size: 2, model: glm, visible: true, bandwidth: 1, sequential: false, plastic: true, bias: [-0.00634765625, 0.0087890625]}
projections:
  - {name: input_output, from: input, to: output, kernel: [{type: filter, taps: [0.2350061948308091], keep: 0.8824969025845955}], plastic: true, matrix: model.input_output.csv, delay: 0}
