format: 1
base: loihi
name: truenorth
description: IBM TrueNorth, with an idle power and one price for each synaptic event
mesh: {width: 64, height: 64, cores_per_tile: 1}
core:
  neurons: 256
  synapse_bytes: unlimited
  axons_in: 256
  axons_out: unlimited
  weight_bits: unlimited
  provenance: published
  source: the neurons and axons in as quoted for the chip; its other limits are not modelled
neuron: {model: truenorth, current_bits: 30, current_overflow: saturate, voltage_bits: 30}
router: {planes: 1, provenance: assumed, source: no figures; Loihi's are used}
barrier: {time_ns: 1000000, provenance: published, source: "the tick of 1 ms at which its power was measured, at second hand"}
static_power:
  milliwatts: 64.4
  provenance: derived
  source: &loads "a line through the lowest and highest measured loads at 0.8 V, Akopyan et al., IEEE TCAD 2015, fig. 17, at second hand"
die: {area_mm2: 430, provenance: published, source: "Akopyan et al., IEEE TCAD 2015, at second hand"}
technology:
  node_nm: 28
  volts: 0.8
  reference: >-
    mesh.width=64; mesh.height=64; mesh.cores_per_tile=1; core.neurons=256; core.synapse_bytes=8192;
    core.axons_in=256; core.axons_out=256; core.weight_bits=2; neuron.current_bits=30;
    neuron.voltage_bits=30; router.planes=1; technology.node_nm=28; technology.volts=0.8
prices:
  neuron_access: &included {energy_pj: 0, time_ns: 0, provenance: derived, source: part of the idle power or of the price of a synaptic event}
  neuron_update: *included
  spike: *included
  message_out: *included
  message_in: *included
  hop_east: *included
  hop_west: *included
  hop_north: *included
  hop_south: *included
  io_message: {energy_pj: 0, time_ns: 0, provenance: assumed, source: one message out}
  synapse_dense: &event {energy_pj: 2.3, time_ns: 0, provenance: derived, source: *loads}
  synapse_sparse: *event
  synapse_convolution: *event
  weight_update: {energy_pj: 120, time_ns: 6.1, provenance: assumed, source: TrueNorth does not learn; Loihi's price is used}
