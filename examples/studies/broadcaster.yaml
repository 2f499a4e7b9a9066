# How late the scalar signal may come: its period and staleness against accuracy and energy on delayed XOR.
# One neuron on each core spreads the network over four tiles, so that the signal has a way to go.
format: 1
command: run
options:
  network: ../delayed-xor/network.yaml
  input: ../delayed-xor/input.csv
  target: ../delayed-xor/target.csv
  steps: 15000
  chip: loihi-like
  set: {mesh.width: 2, mesh.height: 2, core.neurons: 1, broadcast.integer_bits: 1}
sweep:
  broadcast.period: [1, 2, 4, 8]
  broadcast.staleness: [0, 1, 2, 4]
seeds: 5
objectives: {final_correct: max, energy_pj.total: min}
