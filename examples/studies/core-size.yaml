# The core size that gives the least energy times delay.
format: 1
command: run
options: {network: ../vision/network.yaml, steps: 200, chip: loihi-like}
sweep:
  core.neurons: {from: 64, to: 1024, times: 2}
objectives: {energy_delay_pj_ns: min}
confirm: cycle
