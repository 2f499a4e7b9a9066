package dev.picospike.core.chip;

import static dev.picospike.core.chip.Actions.Memory.ACCUMULATORS;
import static dev.picospike.core.chip.Actions.Memory.AXONS_IN;
import static dev.picospike.core.chip.Actions.Memory.AXONS_OUT;
import static dev.picospike.core.chip.Actions.Memory.NEURONS;
import static dev.picospike.core.chip.Actions.Memory.SIGMOID_TABLE;
import static dev.picospike.core.chip.Actions.Memory.SYNAPSES;
import static dev.picospike.core.chip.Actions.NONE;
import static dev.picospike.core.chip.CoreCircuits.DECAY_BITS;

import dev.picospike.core.Numbers;
import dev.picospike.core.arithmetic.SpikeValues;
import dev.picospike.estimators.Adder;
import dev.picospike.estimators.Estimate;
import dev.picospike.estimators.Multiplier;
import dev.picospike.estimators.Pads;
import dev.picospike.estimators.Register;
import dev.picospike.estimators.Sram;
import dev.picospike.estimators.Technology;
import java.util.ArrayList;
import java.util.List;

/**
 * Each operation as actions of parts, on one kind of core. No source gives Loihi's own, so these
 * lists are assumed. They decide only how a price moves, never what it is at the reference.
 */
record OperationModel(ChipCircuits chip, CoreCircuits core) {
  // The words of Loihi's rule, which no key sets.
  private static final int RULE_TRACE_BITS = 7;
  private static final int RULE_TAG_BITS = 8;

  Actions actions(Operation operation, WeightWord word) {
    return actions(operation, word, chip.design().links());
  }

  /**
   * A graded spike's message is longer, and its synaptic event multiplies the weight by its value.
   */
  Actions gradedActions(Operation operation, WeightWord word) {
    Actions actions = actions(operation, word, chip.design().links().forSpikes(true));
    return Operation.OF_SYNAPSE.contains(operation)
        ? actions.multiplies(1, core.weightBits(word), SpikeValues.BITS)
        : actions;
  }

  /** Returns the access or the update of a neuron that is a program. */
  Actions actions(Operation operation, NeuronDesign design) {
    return operation == Operation.NEURON_ACCESS
        ? access(design.wordBits(), design.ports())
        : design.arithmetic().writes(NEURONS, design.wordBits());
  }

  private Actions actions(Operation operation, WeightWord word, Links links) {
    int flitBits = links.flitsPerMessage() * links.widthBits();
    return switch (operation) {
      case NEURON_ACCESS -> access(core.neuronBits(), 1);
      case NEURON_UPDATE ->
          NONE.multiplies(1, core.currentBits(), DECAY_BITS)
              .multiplies(1, core.voltageBits(), DECAY_BITS)
              .adds(1, core.currentBits())
              .adds(2, core.voltageBits())
              .writes(NEURONS, core.neuronBits());
      case SPIKE -> NONE.writes(NEURONS, core.neuronBits()).plus(lookUp(AXONS_OUT));
      case SYNAPSE_DENSE -> event(core.weightBits(word));
      case SYNAPSE_SPARSE -> event(core.weightBits(word) + core.indexBits());
      case SYNAPSE_CONVOLUTION -> event(core.weightBits(word)).adds(1, core.indexBits());
      case DENDRITE -> addToInput();
      case MESSAGE_OUT -> lookUp(AXONS_OUT).plus(toOrFromRouter(links));
      case MESSAGE_IN -> toOrFromRouter(links).plus(lookUp(AXONS_IN));
      case IO_MESSAGE -> toOrFromRouter(links);
      case HOP_EAST, HOP_WEST, HOP_NORTH, HOP_SOUTH ->
          NONE.and(new Actions.Route(links.flitsPerMessage()))
              .and(new Actions.Travel(flitBits, chip.tilesToAHop()));
      case HOP_CHIP -> NONE.and(new Actions.LeaveChip(flitBits));
      case BROADCAST_ADD ->
          NONE.adds(1, ChipCircuits.PARTIAL_SUM_BITS).and(new Actions.Latch(signalBits()));
      case BROADCAST_WIRE_BIT -> NONE.and(new Actions.Travel(1, chip.broadcastLinks()));
      case SIGMOID,
          FILTER_UPDATE,
          KERNEL_PRODUCT,
          TRACE_UPDATE,
          ELIGIBILITY_UPDATE,
          WEIGHT_UPDATE ->
          learning(operation, word);
    };
  }

  private Actions learning(Operation operation, WeightWord word) {
    ChipWords.LearningEngine words = core.words().learning();
    boolean engine = word.ofLearningEngine();
    int weight = core.weightBits(word);
    int trace = engine ? words.trace().bits() : RULE_TRACE_BITS;
    int eligibility = engine ? words.eligibility().bits() : RULE_TAG_BITS;
    int potential = words.potential().bits();
    return switch (operation) {
      case SIGMOID ->
          NONE.multiplies(1, potential, DECAY_BITS).plus(lookUp(SIGMOID_TABLE)).adds(1, potential);
      case FILTER_UPDATE -> decay(words.trace().bits());
      case TRACE_UPDATE -> decay(RULE_TRACE_BITS);
      case KERNEL_PRODUCT ->
          NONE.reads(SYNAPSES, weight + trace).multiplies(1, weight, trace).adds(1, potential);
      case ELIGIBILITY_UPDATE -> accumulate(eligibility, trace, DECAY_BITS);
      default -> accumulate(weight, eligibility, engine ? signalBits() : RULE_TRACE_BITS);
    };
  }

  private Actions event(int bits) {
    return NONE.reads(SYNAPSES, bits).plus(addToInput());
  }

  private Actions access(int wordBits, int ports) {
    return NONE.reads(NEURONS, wordBits)
        .updates(ACCUMULATORS, (double) ports * core.currentBits())
        .adds(1, core.voltageBits());
  }

  private Actions addToInput() {
    return NONE.updates(ACCUMULATORS, core.currentBits()).adds(1, core.currentBits());
  }

  private Actions decay(int bits) {
    return NONE.updates(SYNAPSES, bits).multiplies(1, bits, DECAY_BITS).adds(1, bits);
  }

  /** Adds to a stored word the product of another stored word and a factor. */
  private Actions accumulate(int sumBits, int operandBits, int factorBits) {
    return NONE.reads(SYNAPSES, sumBits + operandBits)
        .multiplies(1, operandBits, factorBits)
        .adds(1, sumBits)
        .writes(SYNAPSES, sumBits);
  }

  private Actions lookUp(Actions.Memory table) {
    return NONE.reads(table, core.memory(table).wordBits());
  }

  /** The router lies in the middle of its tile, half a link from a core. */
  private Actions toOrFromRouter(Links links) {
    int bits = links.messageBits();
    return NONE.and(new Actions.Latch(bits)).and(new Actions.Travel(bits, 0.5));
  }

  private int signalBits() {
    return core.words().signal().word().bits();
  }

  Estimate estimate(Actions actions) {
    Estimate sum = Estimate.NOTHING;
    for (Actions.Action action : actions.list()) {
      sum = sum.plus(estimate(action));
    }
    return sum;
  }

  /** Returns each action in words, with its estimate. */
  List<Datasheet.Term> terms(Actions actions) {
    List<Datasheet.Term> terms = new ArrayList<>();
    for (Actions.Action action : actions.list()) {
      terms.add(new Datasheet.Term(describe(action), estimate(action)));
    }
    return terms;
  }

  private Estimate estimate(Actions.Action action) {
    Technology technology = chip.technology();
    if (action instanceof Actions.Access access) {
      Sram memory = core.memory(access.memory());
      return (access.writes() ? memory.write() : memory.read())
          .times(access.bits() / memory.wordBits());
    } else if (action instanceof Actions.Add add) {
      return new Adder(add.bits(), technology).add().times(add.count());
    } else if (action instanceof Actions.Multiply product) {
      return new Multiplier(product.leftBits(), product.rightBits(), technology)
          .multiply()
          .times(product.count());
    } else if (action instanceof Actions.Latch latch) {
      return new Register(latch.bits(), technology).write();
    } else if (action instanceof Actions.Route route) {
      // A hop's time is that of the head flit. The timing models add the flits behind it.
      Estimate flit = chip.buffer().pass().plus(chip.crossbar().traverse());
      return new Estimate(route.flits() * flit.energyPicojoules(), flit.delayNanoseconds());
    } else if (action instanceof Actions.Travel travel) {
      return chip.wire(travel.bits()).send().times(travel.links());
    }
    return new Pads(((Actions.LeaveChip) action).bits(), technology).send();
  }

  private String describe(Actions.Action action) {
    if (action instanceof Actions.Access access) {
      return "%s %s bits of the %s"
          .formatted(
              access.writes() ? "write" : "read",
              Numbers.rounded(access.bits(), 6),
              CoreCircuits.name(access.memory()));
    } else if (action instanceof Actions.Add add) {
      return "add " + add.bits() + " bits" + times(add.count());
    } else if (action instanceof Actions.Multiply product) {
      return "multiply %s by %s bits%s"
          .formatted(product.leftBits(), product.rightBits(), times(product.count()));
    } else if (action instanceof Actions.Latch latch) {
      return "latch " + latch.bits() + " bits";
    } else if (action instanceof Actions.Route route) {
      return "pass a flit through a buffer and a crossbar" + times(route.flits());
    } else if (action instanceof Actions.Travel travel) {
      return "send %s %s over %s mm"
          .formatted(
              travel.bits(),
              travel.bits() == 1 ? "bit" : "bits",
              Numbers.rounded(travel.links() * chip.linkMm(), 3));
    }
    return "send " + ((Actions.LeaveChip) action).bits() + " bits through the pads";
  }

  private static String times(double count) {
    return count == 1 ? "" : ", " + Numbers.rounded(count, 6) + " times";
  }
}
