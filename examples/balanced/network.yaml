# Excitatory and inhibitory neurons that hold each other in balance, driven by random input.
format: 1
populations:
  - {name: drive, size: 200, model: input, probability: 0.05}
  - {name: exc, size: 3200, model: loihi-lif, current_decay: 1024, voltage_decay: 256, threshold: 1500, refractory: 2}
  - {name: inh, size: 800, model: loihi-lif, current_decay: 1024, voltage_decay: 256, threshold: 1500, refractory: 2}
projections:
  - {name: drive_exc, from: drive, to: exc, pattern: random, probability: 0.1, sign: excitatory, weight: {min: 20, max: 60}}
  - {name: exc_exc, from: exc, to: exc, pattern: random, fan_out: 40, sign: excitatory, weight: {min: 5, max: 25}, delay: {min: 0, max: 3}}
  - {name: exc_inh, from: exc, to: inh, pattern: random, fan_out: 20, sign: excitatory, weight: {min: 20, max: 60}}
  - {name: inh_exc, from: inh, to: exc, pattern: random, fan_out: 80, sign: inhibitory, weight: {min: -90, max: -30}}
