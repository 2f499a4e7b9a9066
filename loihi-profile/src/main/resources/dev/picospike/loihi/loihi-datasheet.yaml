format: 1
base: loihi
name: loihi-datasheet
description: Intel Loihi, with the prices that were simulated before it was made
barrier:
  time_ns: {1: 113, 2: 124.4, 3: 135.7, 4: 147.1, 5: 158.4, 6: 169.8, 7: 181.1, 8: 192.5, 9: 203.8, 10: 215.2, 11: 226.5, 12: 237.9, 13: 249.3, 14: 260.6, 15: 272, 16: 283.3, 17: 294.7, 18: 306, 19: 317.4, 20: 328.7, 21: 340.1, 22: 351.5, 23: 362.8, 24: 374.2, 25: 385.5, 26: 396.9, 27: 408.2, 28: 419.6, 29: 430.9, 30: 442.3, 31: 453.6, 32: 465}
  provenance: derived
  source: a straight line from 113 ns (1 tile) to 465 ns (32), Davies et al., IEEE Micro 2018
prices:
  neuron_access:
    energy_pj: 52
    time_ns: 5.3
    provenance: published
    source: &table Davies et al., IEEE Micro 2018, table 2, at second hand
  neuron_update: {energy_pj: 29, time_ns: 3.1, provenance: derived, source: "an active neuron (81 pJ, 8.4 ns) less an idle one"}
  spike: {energy_pj: 0, time_ns: 0, provenance: assumed, source: not given; taken to be part of the active neuron}
  synapse_dense: &synapse {energy_pj: 23.6, time_ns: 3.5, provenance: published, source: *table}
  synapse_sparse: *synapse
  synapse_convolution: *synapse
  message_out: {energy_pj: 1.7, time_ns: 2.1, provenance: published, source: *table}
  message_in: {energy_pj: 0, time_ns: 0, provenance: derived, source: the price of a message within a tile covers both ends}
  hop_east: &x {energy_pj: 3.0, time_ns: 4.1, provenance: published, source: *table}
  hop_west: *x
  hop_north: &y {energy_pj: 4.0, time_ns: 6.5, provenance: published, source: *table}
  hop_south: *y
  hop_chip: {energy_pj: 40, time_ns: 65, provenance: assumed, source: ten north-south hops}
  io_message: {energy_pj: 1.7, time_ns: 2.1, provenance: assumed, source: one message out}
  sigmoid: &update {energy_pj: 29, time_ns: 3.1, provenance: assumed, source: one neuron update}
  filter_update: *update
  kernel_product: {energy_pj: 23.6, time_ns: 3.5, provenance: assumed, source: one synaptic event}
  trace_update: *update
  broadcast_add: *update
  broadcast_wire_bit: {energy_pj: 0.625, time_ns: 29.4, provenance: assumed, source: "half the mesh (4 east-west and 2 north-south hops), over 32 bits"}
