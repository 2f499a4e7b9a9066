# Loihi, with room for uniformly random synapses. Those pass its 4,096 axons in and out twenty times
# over, and its 128 KB of synapse memory twice.
format: 1
base: loihi
name: loihi-roomy
core: {synapse_bytes: unlimited, axons_in: unlimited, axons_out: unlimited, provenance: assumed, source: Loihi's neurons; its other limits lifted}
