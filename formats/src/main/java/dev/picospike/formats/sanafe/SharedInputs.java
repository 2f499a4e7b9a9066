package dev.picospike.formats.sanafe;

import dev.picospike.core.input.InputModel;
import dev.picospike.core.network.NeuronModel;
import dev.picospike.core.network.Population;
import dev.picospike.formats.sanafe.Seating.Member;
import dev.picospike.formats.text.InputFiles;
import dev.picospike.loihi.MixedModel;
import java.util.Arrays;
import java.util.List;

/**
 * In SANA-FE an input unit holds one spike list, one rate and one probability. Neurons that share a
 * unit on a core all use the last that was set, and take turns at the list's entries.
 */
record SharedInputs(List<Population> populations, InputFiles files) {
  /** Rewrites the generators of the neurons that the file's own mapping makes share. */
  void apply(Seating seating) {
    seating
        .sharers(Seat::isInput, Seat::soma)
        .forEach(
            (unit, members) -> {
              if (members.size() > 1) {
                share(members);
                files.note(
                    members
                        .get(1)
                        .origin()
                        .say(
                            members.size()
                                + " neurons share the input unit "
                                + unit
                                + ". As in SANA-FE they take turns at the last spike list given,"
                                + " and all use the last rate. Give each its own core, or its own"
                                + " index of a unit with a range."));
              }
            });
  }

  private InputModel modelOf(Member member) {
    NeuronModel model = populations.get(member.group().index).model();
    return model instanceof MixedModel mixed ? mixed.inputs() : (InputModel) model;
  }

  private void share(List<Member> members) {
    Member listed = Seating.lastToSet(members, "spikes");
    Member regular = Seating.lastToSet(members, "rate");
    Member random = Seating.lastToSet(members, "poisson");
    int[] entries = modelOf(listed).spikeSteps()[listed.neuron()];
    for (int place = 0; place < members.size(); place++) {
      InputModel model = modelOf(members.get(place));
      int neuron = members.get(place).neuron();
      int turn = place;
      model.spikeSteps()[neuron] =
          Arrays.stream(entries)
              .filter(entry -> entry % members.size() == turn)
              .map(entry -> entry / members.size())
              .toArray();
      model.periods()[neuron] = modelOf(regular).periods()[regular.neuron()];
      model.phases()[neuron] = modelOf(regular).phases()[regular.neuron()];
      model.probabilities()[neuron] = modelOf(random).probabilities()[random.neuron()];
    }
  }
}
