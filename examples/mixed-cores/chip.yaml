# Loihi with a learning engine in only four of its 128 cores.
format: 1
base: loihi
name: mixed-cores
core: {learns: false}
kinds:
  learner:
    tiles: 0..3
    cores: 0
    learns: true
    neurons: 256
    prices:
      neuron_access: {energy_pj: 60}
