format: 1
base: loihi
name: loihi2
description: Intel Loihi 2, with Loihi's prices scaled to one measured run; a calibration, not a validation
# Each energy is Loihi's times 0.838, and each time Loihi's times 0.0704. With those two factors PilotNet LIF, as it is
# placed by default, takes the 68.3 uJ of dynamic energy and the 152.8 us a step that were measured on the chip.
core:
  neurons: 8192
  synapse_bytes: 196608
  axons_in: 32768
  axons_out: 32768
  skip_zero_weights: true
  provenance: assumed
  source: neurons and memory are from Intel's brief of 2021, at second hand; four axons a neuron, as on Loihi, are assumed
router:
  cycle_ps: 7
  provenance: assumed
  source: Loihi's routers, faster by the factor of all times
barrier:
  time_ns: {1: 42.24, 2: 70.4, 4: 98.56, 29: 126.72}
  provenance: derived
  source: &scaled Loihi's, scaled to one run of PilotNet LIF in lava-nc/lava-dl d825ac5; a calibration on one point, not a validation
static_power:
  milliwatts: 232.1
  provenance: measured
  source: the run of PilotNet LIF in lava-nc/lava-dl d825ac5
die:
  area_mm2: 31
  provenance: published
  source: Intel's brief of 2021, at second hand
# The process is Intel 4, taken as 7 nm. The supply is not published, and stays Loihi's.
technology: {node_nm: 7, reference: self}
prices:
  neuron_access: {energy_pj: 42.906, time_ns: 0.422, provenance: derived, source: *scaled}
  neuron_update: {energy_pj: 18.101, time_ns: 0.26, provenance: derived, source: *scaled}
  spike: {energy_pj: 58.073, time_ns: 2.112, provenance: derived, source: *scaled}
  synapse_dense: {energy_pj: 29.749, time_ns: 0.268, provenance: derived, source: *scaled}
  synapse_sparse: {energy_pj: 28.157, time_ns: 0.331, provenance: derived, source: *scaled}
  synapse_convolution: {energy_pj: 20.112, time_ns: 0.218, provenance: derived, source: *scaled}
  message_out: {energy_pj: 93.018, time_ns: 0.359, provenance: derived, source: *scaled}
  message_in: {energy_pj: 0, time_ns: 1.126, provenance: derived, source: *scaled}
  hop_east: {energy_pj: 2.514, time_ns: 0.289, provenance: derived, source: *scaled}
  hop_west: {energy_pj: 2.514, time_ns: 0.289, provenance: derived, source: *scaled}
  hop_north: {energy_pj: 3.52, time_ns: 0.458, provenance: derived, source: *scaled}
  hop_south: {energy_pj: 3.52, time_ns: 0.458, provenance: derived, source: *scaled}
  hop_chip: {energy_pj: 35.196, time_ns: 4.576, provenance: assumed, source: *scaled}
  io_message: {energy_pj: 93.018, time_ns: 0.359, provenance: assumed, source: *scaled}
  sigmoid: {energy_pj: 18.101, time_ns: 0.26, provenance: assumed, source: *scaled}
  filter_update: {energy_pj: 18.101, time_ns: 0.26, provenance: assumed, source: *scaled}
  kernel_product: {energy_pj: 29.749, time_ns: 0.268, provenance: assumed, source: *scaled}
  trace_update: {energy_pj: 18.101, time_ns: 0.26, provenance: assumed, source: *scaled}
  eligibility_update: {energy_pj: 100.56, time_ns: 0.429, provenance: assumed, source: *scaled}
  weight_update: {energy_pj: 100.56, time_ns: 0.429, provenance: derived, source: *scaled}
  broadcast_add: {energy_pj: 18.101, time_ns: 0.26, provenance: assumed, source: *scaled}
  broadcast_wire_bit: {energy_pj: 0.535, time_ns: 2.07, provenance: assumed, source: *scaled}
