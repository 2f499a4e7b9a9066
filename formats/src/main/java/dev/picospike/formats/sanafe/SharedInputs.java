package dev.picospike.formats.sanafe;

import dev.picospike.core.Origin;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.NamedUnits;
import dev.picospike.core.input.InputModel;
import dev.picospike.core.network.CoreAssignment;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.loihi.MixedModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * In SANA-FE an input unit holds one spike list, one rate and one probability. Neurons that share a
 * unit on a core all use the last that was set, and take turns at the list's entries.
 */
record SharedInputs(List<Group> groups, List<Population> populations, Chip chip, InputFiles files) {
  private record Member(Group group, InputModel model, int neuron, Origin origin) {}

  /** Rewrites the generators of the neurons that the file's own mapping makes share. */
  void apply(List<CoreAssignment> mapping) {
    Map<String, String> somas = chip.units().somaModels();
    Map<String, List<Member>> units = new LinkedHashMap<>();
    for (CoreAssignment run : mapping) {
      Population population = populations.get(run.population());
      NeuronModel model =
          population.model() instanceof MixedModel mixed ? mixed.inputs() : population.model();
      for (int neuron = run.first();
          model instanceof InputModel input && neuron <= run.last();
          neuron++) {
        String unit = population.somaUnits().get(neuron);
        if (NamedUnits.SHARED_INPUT.equals(somas.get(unit))) {
          units
              .computeIfAbsent(
                  run.tile() + "." + run.core() + " share the input unit " + unit,
                  unused -> new ArrayList<>())
              .add(new Member(groups.get(run.population()), input, neuron, run.origin()));
        }
      }
    }
    units.forEach(
        (unit, members) -> {
          if (members.size() > 1) {
            share(members);
            files.note(
                members
                    .get(1)
                    .origin()
                    .say(
                        members.size()
                            + " neurons on core "
                            + unit
                            + ". As in SANA-FE they take turns at the last spike list given, and"
                            + " all use the last rate. Give each its own core, or use a unit with a"
                            + " range, for one each."));
          }
        });
  }

  private static void share(List<Member> members) {
    Function<String, Member> last =
        attribute ->
            members.stream()
                .filter(member -> member.group().has(attribute, member.neuron()))
                .reduce((first, second) -> second)
                .orElse(members.get(0));
    Member listed = last.apply("spikes");
    Member regular = last.apply("rate");
    Member random = last.apply("poisson");
    int[] entries = listed.model().spikeSteps()[listed.neuron()];
    for (int place = 0; place < members.size(); place++) {
      Member member = members.get(place);
      int turn = place;
      member.model().spikeSteps()[member.neuron()] =
          Arrays.stream(entries)
              .filter(entry -> entry % members.size() == turn)
              .map(entry -> entry / members.size())
              .toArray();
      member.model().periods()[member.neuron()] = regular.model().periods()[regular.neuron()];
      member.model().phases()[member.neuron()] = regular.model().phases()[regular.neuron()];
      member.model().probabilities()[member.neuron()] =
          random.model().probabilities()[random.neuron()];
    }
  }
}
