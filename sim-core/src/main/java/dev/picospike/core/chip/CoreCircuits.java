package dev.picospike.core.chip;

import dev.picospike.core.chip.Actions.Memory;
import dev.picospike.estimators.Adder;
import dev.picospike.estimators.Circuit;
import dev.picospike.estimators.Multiplier;
import dev.picospike.estimators.Register;
import dev.picospike.estimators.Sram;
import dev.picospike.estimators.Technology;
import dev.picospike.fixedpoint.SigmoidTable;
import java.util.ArrayList;
import java.util.List;

/** The memories and the arithmetic of one kind of core. */
record CoreCircuits(CoreKind kind, ChipWords words, Technology technology) {
  /** Loihi's decays are fractions of 4096. */
  static final int DECAY_BITS = 12;

  /** Assumed: the word of the synapse memory. */
  private static final int SYNAPSE_WORD_BITS = 64;

  /** Loihi's 20 KB of routing tables, over its 8,192 axons. */
  private static final int AXON_ENTRY_BITS = 20;

  /** Assumed: a neuron's bias, its refractory count and the index of its other parameters. */
  static final int PARAMETER_BITS = 32;

  /** Assumed: neurons share their delay slots, so each needs one for this many steps. */
  private static final int STEPS_TO_A_DELAY_SLOT = 8;

  /** Assumed: the registers of each unit hold its operands this many times. */
  private static final int PIPELINE_STAGES = 4;

  Sram memory(Memory memory) {
    return switch (memory) {
      case SYNAPSES ->
          new Sram((double) kind.synapseMemory().bytes(), SYNAPSE_WORD_BITS, technology);
      case NEURONS -> Sram.ofWords((double) kind.neurons(), neuronBits(), technology);
      case ACCUMULATORS -> Sram.ofWords(kind.neurons() * delaySlots(), currentBits(), technology);
      case AXONS_IN -> Sram.ofWords((double) kind.axons().in(), AXON_ENTRY_BITS, technology);
      case AXONS_OUT -> Sram.ofWords((double) kind.axons().out(), AXON_ENTRY_BITS, technology);
      case SIGMOID_TABLE ->
          Sram.ofWords(1 << words.learning().sigmoidBits(), SigmoidTable.FRACTION_BITS, technology);
    };
  }

  static String name(Memory memory) {
    return switch (memory) {
      case SYNAPSES -> "synapse memory";
      case NEURONS -> "neuron memory";
      case ACCUMULATORS -> "accumulators";
      case AXONS_IN -> "table of axons in";
      case AXONS_OUT -> "table of axons out";
      case SIGMOID_TABLE -> "sigmoid table";
    };
  }

  int currentBits() {
    return words.neuron().current().bits();
  }

  int voltageBits() {
    return words.neuron().voltage().bits();
  }

  int neuronBits() {
    return currentBits() + voltageBits() + PARAMETER_BITS;
  }

  /** Returns the bits that name one neuron of the core. */
  int indexBits() {
    return Math.max(1, Long.SIZE - Long.numberOfLeadingZeros(kind.neurons() - 1));
  }

  /** Loihi's 9 bits are a word of 8 and a sign that a whole projection can share. */
  int weightBits(WeightWord word) {
    if (word.ofLearningEngine()) {
      return words.learning().weight().bits();
    }
    long full = Math.min(Integer.MAX_VALUE >> 8, kind.synapseMemory().weightBits() - 1);
    return word.bits() > 0 ? word.bits() : (int) Math.max(1, full);
  }

  private double delaySlots() {
    return Math.max(1, (kind.synapseMemory().maxDelaySteps() + 1.0) / STEPS_TO_A_DELAY_SLOT);
  }

  List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    for (Memory memory : Memory.values()) {
      if (memory != Memory.SIGMOID_TABLE || kind.learns()) {
        parts.add(new Part(name(memory), Part.Kind.MEMORY, 1, memory(memory)));
      }
    }
    parts.add(logic("synapse adder", 1, new Adder(currentBits(), technology)));
    parts.add(registers("synapse registers", weightBits(WeightWord.CORE) + currentBits()));
    parts.addAll(neuronUnit());
    if (kind.learns()) {
      addLearningEngine(parts);
    }
    return parts;
  }

  private void addLearningEngine(List<Part> parts) {
    ChipWords.LearningEngine learning = words.learning();
    int weight = learning.weight().bits();
    int trace = learning.trace().bits();
    int eligibility = learning.eligibility().bits();
    int potential = learning.potential().bits();
    int signal = words.signal().word().bits();
    parts.add(logic("kernel multiplier", 1, new Multiplier(weight, trace, technology)));
    parts.add(logic("trace multiplier", 1, new Multiplier(trace, DECAY_BITS, technology)));
    parts.add(logic("update multiplier", 1, new Multiplier(eligibility, signal, technology)));
    parts.add(logic("learning adders", 3, new Adder(potential, technology)));
    parts.add(registers("learning registers", weight + trace + eligibility + potential + signal));
  }

  /** Returns the logic of a neuron unit that is built for one program. */
  List<Part> neuronUnit(NeuronDesign design) {
    List<Part> parts = new ArrayList<>(List.of(registers("neuron registers", design.wordBits())));
    for (Actions.Action action : design.arithmetic().list()) {
      if (action instanceof Actions.Multiply product) {
        parts.add(
            logic(
                "multiplier",
                1,
                new Multiplier(product.leftBits(), product.rightBits(), technology)));
      } else if (action instanceof Actions.Add add) {
        parts.add(logic("adder", 1, new Adder(add.bits(), technology)));
      }
    }
    return parts;
  }

  /** Returns the logic of the built-in neuron's unit. */
  List<Part> neuronUnit() {
    return List.of(
        logic("current decay", 1, new Multiplier(currentBits(), DECAY_BITS, technology)),
        logic("voltage decay", 1, new Multiplier(voltageBits(), DECAY_BITS, technology)),
        logic("neuron adders", 4, new Adder(voltageBits(), technology)),
        registers("neuron registers", neuronBits()));
  }

  private Part registers(String name, int bits) {
    return logic(name, PIPELINE_STAGES, new Register(bits, technology));
  }

  private static Part logic(String name, int count, Circuit circuit) {
    return new Part(name, Part.Kind.LOGIC, count, circuit);
  }
}
