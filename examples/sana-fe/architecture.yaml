# Two tiles of two cores, in SANA-FE's format. The prices are assumed, in joules and seconds.
architecture:
  name: pair
  attributes: {width: 2, height: 1, link_buffer_size: 4}
  tile:
    - name: "tile[0..1]"
      attributes:
        energy_east_hop: 3.0e-12
        latency_east_hop: 4.0e-9
        energy_west_hop: 3.0e-12
        latency_west_hop: 4.0e-9
        energy_north_hop: 3.0e-12
        latency_north_hop: 4.0e-9
        energy_south_hop: 3.0e-12
        latency_south_hop: 4.0e-9
      core:
        - name: "core[0..1]"
          attributes: {buffer_position: soma, max_neurons_supported: 16}
          axon_in: [{name: in, attributes: {energy_message_in: 1.0e-12, latency_message_in: 10.0e-9}}]
          axon_out: [{name: out, attributes: {energy_message_out: 20.0e-12, latency_message_out: 5.0e-9}}]
          synapse:
            - {name: plain, attributes: {model: current_based, energy_process_spike: 25.0e-12, latency_process_spike: 4.0e-9}}
          dendrite:
            - {name: sum, attributes: {model: accumulator, energy_update: 0, latency_update: 0}}
          soma:
            - name: lif
              attributes:
                model: leaky_integrate_fire
                energy_access_neuron: 50.0e-12
                latency_access_neuron: 6.0e-9
                energy_update_neuron: 20.0e-12
                latency_update_neuron: 4.0e-9
                energy_spike_out: 60.0e-12
                latency_spike_out: 30.0e-9
