package dev.picospike.cli;

import dev.picospike.core.Origin;
import dev.picospike.formats.fixtures.CameraFiles;
import dev.picospike.formats.fixtures.NirFiles;
import dev.picospike.formats.fixtures.NirFiles.Part;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.studies.fixtures.RandomNetworks;
import dev.picospike.testing.TestFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Good files for each parser, which mutations start from. */
final class FuzzSamples {
  static final String MEASUREMENTS =
      "result,energy_pj,time_ns\n" + "a,5e6,6e4\nb,5100000.5,61000\n".repeat(3);

  private static final String SANAFE_NETWORK =
      """
      network:
        groups:
          - {name: a, neurons: [0..3: {bias: 1}]}
          - {name: b, attributes: [reset_mode: soft, soma: {threshold: 2, leak_decay: 0.5}], neurons: [0]}
          - {name: c, neurons: [0: {spikes: [1, 0]}, 1: {rate: 0.5}, 2: {poisson: 0.1}]}
        edges:
          - a -> b: {type: conv2d, input_width: 2, input_height: 2, kernel_width: 2, kernel_height: 2, weight: [1, 2, 3, 4]}
          - a -> a: {type: sparse, source_target_pairs: [[0, 1]], delay: [2]}
          - c -> b: {type: dense, weight: [1, -2, 0.5]}
          - c.1 -> a.2: [weight: 3]
      mappings:
        - a.0..3: {core: 0.1}
      """;
  private static final String SANAFE_CHIP =
      """
      architecture:
        name: small
        attributes: {width: 2, height: 1, link_buffer_size: 4, sync_model: table, latency_sync: {1: 1e-7, 2: 2e-7}}
        tile:
          - name: t[0..1]
            attributes: {energy_east_hop: 1e-12, latency_east_hop: 1e-9, energy_west_hop: 1e-12, latency_west_hop: 1e-9,
              energy_north_hop: 2e-12, latency_north_hop: 2e-9, energy_south_hop: 2e-12, latency_south_hop: 2e-9}
            core:
              - name: c[0..2]
                attributes: {buffer_position: soma, max_neurons_supported: 16}
                axon_in: {name: i, attributes: {energy_message_in: 0, latency_message_in: 0}}
                synapse: [{name: s, attributes: {model: current_based, energy_process_spike: 3e-12, latency_process_spike: 1e-9}}]
                dendrite: [{name: d, attributes: {model: accumulator, energy_update: 0, latency_update: 0}}]
                soma:
                  - name: l
                    attributes: {model: leaky_integrate_fire, energy_access_neuron: 1e-12, latency_access_neuron: 1e-9,
                      energy_update_neuron: 1e-12, latency_update_neuron: 1e-9, energy_spike_out: 1e-12, latency_spike_out: 1e-9}
                axon_out: {name: o, attributes: {energy_message_out: 4e-12, latency_message_out: 1e-9}}
      """;
  private static final String IMAGES =
      """
      format: 1
      populations:
        - {name: in, shape: [2, 4, 4], model: input, period: 2, phase: 1}
        - {name: c, shape: [3, 2, 2], model: lif, current_decay: 4096, voltage_decay: 0, threshold: 3, reverse_reset_mode: soft}
        - {name: g, size: 2, model: glm, visible: true, sequential: true, bandwidth: 0.5}
      projections:
        - {name: k, from: in, to: c, pattern: convolution, kernel_size: 3, stride: 2, padding: 1, weight: 2, weight_exponent: -1}
        - {name: r, from: c, to: c, pattern: random, fan_out: 2, delay: {min: 0, max: 3}, weight: 1, release: 0.5}
        - {name: m, from: g, to: g, matrix: [[0, 1], [1, 0]], kernel: {type: difference, tau1: 4, tau2: 1, duration: 5}}
      learning: {rule: batch, rate: 0.1, sample_steps: 2, minibatch: 2, windows: [{from: 0, to: 9}]}
      mapping: [{population: c, neurons: 0..3, core: "1.1"}]
      """;

  private static final String CHIP =
      """
      format: 1
      mesh: {width: 2, height: 3, cores_per_tile: 2, torus: false}
      board: {width: 1, height: 2}
      core: {neurons: 4, axons_out: 64, max_delay: 9}
      neuron: {voltage_bits: 20, rounding: stochastic}
      learning: {weight_bits: 12, weight_integer_bits: 2, trace_bits: 12, sigmoid_bits: 8}
      broadcast: {bits: 6, period: 2, staleness: 1, wiring: tree, tile: 3}
      barrier: {time_ns: {1: 5, 2: 9}}
      units: {somas: ''}
      router: {vcs: 2, buffer: 4, multicast: true}
      prices: {spike: {energy_pj: 2}}
      """;
  private static final String SEARCH =
      """
      format: 1
      command: noc
      options: {mesh: 2x2}
      sweep: {rate: {from: 0.1, to: 0.3, step: 0.1}, vcs: {from: 1, to: 4, times: 2}}
      seeds: [1, 2]
      search: {method: evolve, budget: 4, seed: 1}
      objectives: {latency_cycles: min}
      """;

  private FuzzSamples() {}

  static List<byte[]> of(FuzzTarget target) {
    return switch (target) {
      case YAML ->
          texts(SANAFE_NETWORK, SANAFE_CHIP, "# a\na: &b\n- - 'c d' # e\n  - {f: \"g\"}\nh:\n");
      case NETWORK ->
          Stream.concat(
                  texts(
                      IMAGES,
                      RandomNetworks.yaml(new Random(5)).replaceAll("\\[\\d+(, \\d+){5,}]", "2"))
                      .stream(),
                  Stream.of(stored("network-1.yaml"), stored("graded-1/network.yaml")))
              .toList();
      case PROGRAM -> FuzzPrograms.samples();
      case SANAFE_NETWORK -> texts(SANAFE_NETWORK);
      case NETLIST ->
          texts(
              "g 2 spikes=[1,0] rate=0.5\n"
                  + "g 3 threshold=1 leak_decay=0.5\n"
                  + "n 1.0 {bias: 2}\n"
                  + "e 0.0->1.2 w=3 d=1\n"
                  + "& 0@0.0\n"
                  + "& 1.0..2@1.1\n");
      case NIR -> graphs();
      case NETX -> FuzzValues.netxSamples();
      case VALUES -> FuzzValues.samples();
      case CHIP -> texts(CHIP);
      case SANAFE_CHIP -> texts(SANAFE_CHIP);
      case RULE -> texts("2^-2*x1*y0 - 3*u2*(y1-4)*sgn(w+1) + x0*t*r1");
      case TABLES ->
          texts(
              "step,population,neuron\n0,in,3\n5,in,31\n",
              "title\nPre;Post;Weight;Delay\n0;2;3,0;1\n\n1;\"0\";-4;0\n",
              "1\t2\t3\n4\t5\t6\n",
              "sep=|\nstep|reward\n3|0,5\n");
      case EVENTS ->
          List.of(
              texts("t;x;y;p\n0,5;1;2;1\n2;3;3;0\n").get(0),
              new byte[] {1, 2, 0, 0, 9, 3, 0, -128, 4, 0});
      case DAT, EVT2, EVT3, AEDAT3, NPY ->
          FuzzRecordings.samples(CameraFiles.valueOf(target.name()));
      case AEDAT2 -> FuzzRecordings.samples(CameraFiles.AEDAT2_DAVIS, CameraFiles.AEDAT2_DVS128);
      case AEDAT4 ->
          FuzzRecordings.samples(
              CameraFiles.AEDAT4, CameraFiles.AEDAT4_LZ4, CameraFiles.AEDAT4_ZSTD);
      case SHD -> FuzzRecordings.labelledSet();
      case UNSIGNED_EVENTS ->
          FuzzRecordings.samples(CameraFiles.NMNIST, CameraFiles.CSV, CameraFiles.SECONDS);
      case DATA_SET ->
          Stream.concat(
                  texts(
                      "title\nlabel,a,b\n1,0.5,2\n0,1,3\n",
                      "1 1:0.5 3:2\n-1 2:1\n",
                      "cat 1 2\ndog 3 4\n")
                      .stream(),
                  Stream.of(new byte[] {0, 0, 8, 2, 0, 0, 0, 2, 0, 0, 0, 2, 1, 2, 3, 4}))
              .toList();
      case SERIES -> texts("value\n1,5\n2\n3,25\n", "time,value\n0,1.5\n1,2\n");
      case STUDY -> List.of(stored("study-1.yaml"), stored("mapping-1.yaml"), texts(SEARCH).get(0));
      case MEASUREMENTS -> List.of(texts(MEASUREMENTS).get(0), stored("summary-1.json"));
      case JOURNAL -> List.of(stored("sweep-1/points.jsonl"));
      case TRACE -> List.of(stored("activity-1.trace"));
      case CHECKPOINT -> List.of(stored("state-1.checkpoint"));
    };
  }

  static byte[] stored(String name) {
    return new InputFiles()
        .bytes(TestFiles.ROOT.resolve("cli/src/test/resources/stored").resolve(name), Origin.NONE);
  }

  private static List<byte[]> texts(String... texts) {
    return Arrays.stream(texts).map(text -> text.getBytes(StandardCharsets.UTF_8)).toList();
  }

  private static List<byte[]> graphs() {
    return List.of(
        graph(
            new long[] {2},
            new Part("Affine", "weight", new double[][] {{1, 2}}, "bias", new double[] {1}),
            new Part("Delay", "delay", 2.0),
            new Part("CubaLIF", "tau_syn", 2.0, "tau_mem", 4.0, "r", 1.0, "v_threshold", 1.0)),
        graph(
            new long[] {1, 4, 4},
            new Part(
                "Conv2d",
                "weight",
                new double[][][][] {{{{1, 2}, {3, 4}}}},
                "stride",
                1L,
                "padding",
                1L,
                "dilation",
                2L,
                "groups",
                1L),
            new Part("SumPool2d", "kernel_size", 2L, "stride", 2L, "padding", 0L),
            new Part("Flatten", "start_dim", 0L),
            new Part("Scale", "scale", 0.5, "metadata", Map.of("dt", 1.0)),
            new Part("LI", "r", 1.0, "tau", 2.0, "v_leak", 0.0),
            new Part("IF", "r", 1.0, "v_threshold", 1.0)));
  }

  private static byte[] graph(long[] shape, Part... parts) {
    Path file = TestFiles.write(TestFiles.ROOT.resolve("cli/target/fuzz/sample.nir"), "");
    return new InputFiles().bytes(NirFiles.chain(file, shape, parts), Origin.NONE);
  }
}
