# What narrower weights cost in accuracy, and save in energy.
format: 1
command: evaluate
options: {network: ../digits/network.yaml, samples: ../digits/samples, chip: loihi-like}
sweep:
  weight-bits: [2, 3, 4, 6, 8]
objectives: {accuracy: max, energy_per_inference_pj: min}
