# The vector signal's word, feedback and wiring against accuracy, training energy and area, on ten digits.
# Put the USPS files zip.train.gz and zip.test.gz beside this file.
# The network takes nine small cores, whose synapse memory is the least power of two that holds it.
format: 1
command: classify
options:
  train: zip.train.gz
  test: zip.test.gz
  hidden: 128
  signal: vector
  weight-bits: 8
  steps: 16
  epochs: 2
  chip: loihi-like
  set:
    mesh.width: 2
    mesh.height: 2
    core.neurons: 16
    core.axons_in: 512
    core.axons_out: 512
    core.synapse_bytes: 8192
sweep:
  feedback: [symmetric, sign, random]
  broadcast.bits: [1, 4, 16]
  broadcast.wiring: [unicast, tree, wire]
seeds: 3
objectives: {accuracy: max, energy_per_training_sample_pj: min, area_mm2.total: min}
