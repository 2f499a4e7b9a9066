# Neurons per core, mesh shape and buffer depth against energy and time. Every point shares one run.
format: 1
command: run
options: {network: ../vision/network.yaml, steps: 200, timing: cycle}
sweep:
  core.neurons: {from: 64, to: 1024, times: 2}
  mesh.height: [2, 4, 8, 16]
  router.buffer: [1, 2, 4, 16]
objectives: {energy_pj.total: min, chip_time_ns: min}
