format: 1
command: run
options: {network: network-1.yaml, steps: 20}
sweep: {core.neurons: [1, 8]}
objectives: {energy_pj.total: min}
