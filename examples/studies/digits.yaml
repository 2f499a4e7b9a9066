# Ten digits under the vector signal, for each kind of neuron and feedback, with 8-bit weights.
# Put the USPS files zip.train.gz and zip.test.gz beside this file.
format: 1
command: classify
options: {train: zip.train.gz, test: zip.test.gz, hidden: 128, signal: vector, weight-bits: 8}
sweep:
  neuron: [lif, glm]
  feedback: [symmetric, sign, random]
seeds: 3
objectives: {accuracy: max, energy_per_training_sample_pj: min}
