package dev.picospike.studies.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.picospike.core.activity.PopulationActivity;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.engine.Engine;
import dev.picospike.core.machine.KernelChoice;
import dev.picospike.core.machine.Machine;
import dev.picospike.core.machine.MachineOptions;
import dev.picospike.core.machine.Stimulus;
import dev.picospike.core.mapping.Placer;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.network.NetworkSpec;
import dev.picospike.core.timing.StepTime;
import dev.picospike.core.timing.TimingMode;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.studies.fixtures.RandomNetworks;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class IndependentCheckTest {
  private static final int STEPS = 25;

  @Property(seed = "1", tries = 60)
  void theEngineAndTheLedgerAgreeWithAPlainInterpreter(@ForAll long seed, @ForAll boolean vector) {
    Random random = new Random(seed);
    NetworkSpec network = RandomNetworks.read(RandomNetworks.yaml(random));
    List<String> settings = new ArrayList<>(RandomNetworks.arithmetic(random, 3));
    settings.addAll(
        List.of(
            "core.neurons=" + (40 + random.nextInt(60)),
            "mesh.height=" + (2 + random.nextInt(4)),
            "prices.hop_west.energy_pj=7",
            "prices.hop_south.energy_pj=11"));
    Chip chip = RandomNetworks.chip(settings);
    IndependentInterpreter plain =
        new IndependentInterpreter(network, chip, Placer.place(network, chip).coreOf());
    Machine machine =
        new Machine(
            network,
            chip,
            MachineOptions.DEFAULT.withKernel(vector ? KernelChoice.VECTOR : KernelChoice.SCALAR));
    Engine engine = machine.engine();
    for (int step = 0; step < STEPS; step++) {
      machine.step(Stimulus.NONE);
      List<IndependentInterpreter.Neuron> fired = plain.step(step);
      for (int population = 0; population < plain.populations.size(); population++) {
        List<IndependentInterpreter.Neuron> neurons = plain.populations.get(population);
        PopulationActivity activity = engine.activity().population(population);
        NeuronGroup group = engine.group(population);
        assertThat(Arrays.stream(activity.spikes(), 0, activity.spikeCount()).sorted().toArray())
            .isEqualTo(
                neurons.stream()
                    .filter(fired::contains)
                    .mapToInt(neuron -> neuron.index)
                    .toArray());
        assertThat(neurons)
            .allMatch(
                neuron ->
                    group.voltage(neuron.index) == neuron.voltage
                        && group.current(neuron.index) == neuron.current);
      }
    }
    assertThat(
            engine.overflows().stream()
                .mapToLong(own -> own.count(Overflow.WRAP) + own.count(Overflow.SATURATE))
                .sum())
        .isEqualTo(plain.overflows);
    assertThat(machine.meter().costs().dynamicPicojoules()).isEqualTo(plain.femtojoules / 1e3);
    assertThat(machine.meter().picoseconds()).isEqualTo(plain.picoseconds);
  }

  @Property(seed = "2", tries = 30)
  void kernelsAndTimingModelsAgreeUnderStochasticRounding(@ForAll long seed) {
    Random random = new Random(seed);
    NetworkSpec network = RandomNetworks.read(RandomNetworks.yaml(random));
    Chip chip =
        RandomNetworks.chip(
            List.of(
                "neuron.rounding=stochastic",
                "core.neurons=50",
                "router.buffer=" + (1 + random.nextInt(4)),
                "router.link_bits=" + (8 << random.nextInt(3)),
                "router.cycle_ps=" + (50 + random.nextInt(2000))));
    Machine analytic =
        new Machine(network, chip, MachineOptions.DEFAULT.withKernel(KernelChoice.SCALAR));
    Machine cycle =
        new Machine(
            network,
            chip,
            MachineOptions.DEFAULT.withKernel(KernelChoice.VECTOR).withTiming(TimingMode.CYCLE));
    for (int step = 0; step < STEPS; step++) {
      analytic.step(Stimulus.NONE);
      cycle.step(Stimulus.NONE);
      // Stalls are an estimate under analytic timing, but the cores' own work is a bound.
      StepTime estimated = analytic.meter().stepTime();
      assertThat(cycle.meter().stepTime().picoseconds())
          .isGreaterThanOrEqualTo(estimated.picoseconds() - estimated.stallPicoseconds());
    }
    assertThat((double) analytic.meter().picoseconds() / cycle.meter().picoseconds())
        .isBetween(0.5, 2.0);
    assertThat(cycle.meter().costs().tally()).isEqualTo(analytic.meter().costs().tally());
  }
}
