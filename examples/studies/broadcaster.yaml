# The learning signal's word, period, staleness and wiring against accuracy and energy on delayed XOR.
# One neuron on each core spreads the network over four tiles, so that the signal has a way to go.
format: 1
command: run
options:
  network: ../delayed-xor/network.yaml
  input: ../delayed-xor/input.csv
  target: ../delayed-xor/target.csv
  steps: 15000
  set: {core.neurons: 1, broadcast.integer_bits: 1}
sweep:
  broadcast.bits: [1, 2, 4, 16]
  broadcast.period: [1, 2, 4, 8]
  broadcast.staleness: [0, 1, 2, 4]
  broadcast.wiring: [unicast, tree, wire]
seeds: 5
objectives: {final_correct: max, energy_pj.total: min}
