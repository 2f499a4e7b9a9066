# Eight cores on the left of the chip send to eight on the right, all through one row of links.
# Under --timing cycle, --set router.link_bits=4 makes those links the bottleneck.
format: 1
populations:
  - {name: left, size: 2048, model: input, on_chip: true, probability: 0.2}
  - {name: right, size: 2048, model: loihi-lif, current_decay: 4096, voltage_decay: 512, threshold: 2000}
projections:
  - {name: across, from: left, to: right, pattern: random, fan_out: 8, weight: 20}
mapping:
  - {population: left, neurons: 0..255, core: "0.0"}
  - {population: left, neurons: 256..511, core: "0.1"}
  - {population: left, neurons: 512..767, core: "0.2"}
  - {population: left, neurons: 768..1023, core: "0.3"}
  - {population: left, neurons: 1024..1279, core: "4.0"}
  - {population: left, neurons: 1280..1535, core: "4.1"}
  - {population: left, neurons: 1536..1791, core: "4.2"}
  - {population: left, neurons: 1792..2047, core: "4.3"}
  - {population: right, neurons: 0..255, core: "24.0"}
  - {population: right, neurons: 256..511, core: "24.1"}
  - {population: right, neurons: 512..767, core: "24.2"}
  - {population: right, neurons: 768..1023, core: "24.3"}
  - {population: right, neurons: 1024..1279, core: "28.0"}
  - {population: right, neurons: 1280..1535, core: "28.1"}
  - {population: right, neurons: 1536..1791, core: "28.2"}
  - {population: right, neurons: 1792..2047, core: "28.3"}
