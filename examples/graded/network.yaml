# A signal is sent as its changes, and rebuilt from them. Run it with --input input.csv.
format: 1
populations:
  - {name: signal, size: 1, model: input, graded: true}
  - {name: changes, size: 1, model: delta, threshold: 10}
  - {name: rebuilt, size: 1, model: sigma}
projections:
  - {name: encode, from: signal, to: changes, pattern: one-to-one, weight: 1, exact_weights: true}
  - {name: decode, from: changes, to: rebuilt, pattern: one-to-one, weight: 1, exact_weights: true}
