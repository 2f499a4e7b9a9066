# Core size, synapse memory, buffer depth and mesh height against energy, time and area.
# Every design shares one run.
format: 1
command: run
options: {network: ../vision/network.yaml, steps: 200, chip: loihi-like, set: {mesh.width: 4}}
sweep:
  core.neurons: {from: 64, to: 1024, times: 2}
  core.synapse_bytes: [32768, 131072, 524288]
  router.buffer: [1, 4, 16, 64]
  mesh.height: [1, 2, 4, 8]
objectives: {energy_pj.total: min, chip_time_ns: min, area_mm2.total: min}
confirm: cycle
