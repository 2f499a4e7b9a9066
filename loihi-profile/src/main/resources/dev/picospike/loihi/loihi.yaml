format: 1
name: loihi
description: Intel Loihi, with prices fitted to board measurements
mesh: {width: 8, height: 4, cores_per_tile: 4, torus: false}
board: {width: 1, height: 1}
core:
  neurons: 1024
  synapse_bytes: 131072
  axons_in: 4096
  axons_out: 4096
  weight_bits: 9
  max_delay: 63
  learns: true
  skip_zero_weights: false
  provenance: published
  source: Davies et al., IEEE Micro 2018, at second hand
neuron:
  model: leaky_integrate_fire
  decimals: true
  current_bits: 24
  current_overflow: wrap
  voltage_bits: 24
  voltage_overflow: saturate
  rounding: toward-zero
router:
  cycle_ps: 100
  buffer: 16
  vcs: 1
  cycles: 3
  planes: 2
  routing: xy
  in_order: false
  multicast: false
  message_bits: 32
  link_bits: 32
  flit_cycles: 10
  chip_flit_cycles: 100
  provenance: assumed
  source: Loihi has two planes and no clock; 100 ps holds every published delay; the buffer is that of SANA-FE's Loihi file; the rest is assumed
learning:
  weight_bits: 16
  weight_integer_bits: 4
  trace_bits: 16
  trace_integer_bits: 6
  eligibility_bits: 20
  eligibility_integer_bits: 6
  potential_bits: 24
  potential_integer_bits: 9
  sigmoid_bits: 10
  provenance: assumed
  source: Loihi has no probabilistic neuron of this kind
broadcast: {enabled: true, bits: 16, integer_bits: 5, period: 1, staleness: 0, wiring: unicast, tile: 0}
barrier:
  time_ns: {1: 600, 2: 1000, 4: 1400, 29: 1800}
  provenance: measured
  source: "Boyle et al., IEEE TCAD 2025, doi 10.1109/TCAD.2025.3537971, fitted to a board"
static_power:
  milliwatts: 96.3
  provenance: measured
  source: a chip that is set up and idle, in 26 logged runs of a one-chip board, abr/power_benchmarks fce95c8
die:
  area_mm2: 60
  provenance: published
  source: Davies et al., IEEE Micro 2018, at second hand
technology: {scaling: fixed, node_nm: 14, volts: 0.75, gate_unused_cores: false, reference: ""}
units: {somas: "", synapses: "", dendrites: "", ranges: "", noise: "", buffer: before-soma}
prices:
  neuron_access: {energy_pj: 51.2, time_ns: 6.0, provenance: measured, source: "Boyle et al., IEEE TCAD 2025, doi 10.1109/TCAD.2025.3537971, fitted to a board"}
  neuron_update: {energy_pj: 21.6, time_ns: 3.7, provenance: measured, source: "Boyle et al., IEEE TCAD 2025, doi 10.1109/TCAD.2025.3537971, fitted to a board"}
  spike: {energy_pj: 69.3, time_ns: 30, provenance: measured, source: "Boyle et al., IEEE TCAD 2025, doi 10.1109/TCAD.2025.3537971, fitted to a board"}
  synapse_dense: {energy_pj: 35.5, time_ns: 3.8, provenance: measured, source: "Boyle et al., IEEE TCAD 2025, doi 10.1109/TCAD.2025.3537971, fitted to a board"}
  synapse_sparse: {energy_pj: 33.6, time_ns: 4.7, provenance: measured, source: "Boyle et al., IEEE TCAD 2025, doi 10.1109/TCAD.2025.3537971, fitted to a board"}
  synapse_convolution: {energy_pj: 24.0, time_ns: 3.1, provenance: measured, source: "Boyle et al., IEEE TCAD 2025, doi 10.1109/TCAD.2025.3537971, fitted to a board"}
  dendrite: {energy_pj: 0, time_ns: 0, provenance: derived, source: "part of each synapse's price"}
  message_out: {energy_pj: 111, time_ns: 5.1, provenance: measured, source: "Boyle et al., IEEE TCAD 2025, doi 10.1109/TCAD.2025.3537971, fitted to a board"}
  message_in: {energy_pj: 0, time_ns: 16, provenance: measured, source: "Boyle et al., IEEE TCAD 2025, doi 10.1109/TCAD.2025.3537971, fitted to a board"}
  hop_east: {energy_pj: 3.0, time_ns: 4.1, provenance: published, source: "Boyle et al., IEEE TCAD 2025"}
  hop_west: {energy_pj: 3.0, time_ns: 4.1, provenance: published, source: "Boyle et al., IEEE TCAD 2025"}
  hop_north: {energy_pj: 4.2, time_ns: 6.5, provenance: published, source: "Boyle et al., IEEE TCAD 2025"}
  hop_south: {energy_pj: 4.2, time_ns: 6.5, provenance: published, source: "Boyle et al., IEEE TCAD 2025"}
  hop_chip: {energy_pj: 42, time_ns: 65, provenance: assumed, source: ten north-south hops}
  io_message: {energy_pj: 111, time_ns: 5.1, provenance: assumed, source: one message out}
  sigmoid: {energy_pj: 21.6, time_ns: 3.7, provenance: assumed, source: one neuron update}
  filter_update: {energy_pj: 21.6, time_ns: 3.7, provenance: assumed, source: one neuron update}
  kernel_product: {energy_pj: 35.5, time_ns: 3.8, provenance: assumed, source: one dense synaptic event}
  trace_update: {energy_pj: 21.6, time_ns: 3.7, provenance: assumed, source: one neuron update}
  eligibility_update: {energy_pj: 120, time_ns: 6.1, provenance: assumed, source: one weight update}
  weight_update: {energy_pj: 120, time_ns: 6.1, provenance: published, source: "pairwise STDP in Davies et al., IEEE Micro 2018, table 2, at second hand"}
  broadcast_add: {energy_pj: 21.6, time_ns: 3.7, provenance: assumed, source: one neuron update}
  broadcast_wire_bit: {energy_pj: 0.638, time_ns: 29.4, provenance: assumed, source: "half the mesh (4 east-west and 2 north-south hops), over 32 bits"}
