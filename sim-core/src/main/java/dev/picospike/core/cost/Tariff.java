package dev.picospike.core.cost;

import dev.picospike.core.activity.LearningOperation;
import dev.picospike.core.chip.ChipSpec;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.Price;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each operation its line on a chip. */
public final class Tariff {
  private final ChipSpec chip;
  private final Map<String, PricedOperation> lines = new HashMap<>();

  public Tariff(ChipSpec chip) {
    this.chip = chip;
  }

  /** Returns what a neuron pays: its access, update and spike, then a message, then the hops. */
  public List<PricedOperation> sender(boolean onChip, String somaUnit) {
    List<PricedOperation> sender = new ArrayList<>();
    if (onChip) {
      sender.add(line("", Operation.NEURON_ACCESS, somaUnit, Category.NEURON, Stage.SEND, null));
      sender.add(
          line(
              "",
              Operation.NEURON_UPDATE,
              somaUnit,
              Category.NEURON,
              Stage.SEND,
              Counter.NEURON_UPDATES));
      sender.add(line("", Operation.SPIKE, somaUnit, Category.NEURON, Stage.SEND, Counter.SPIKES));
      sender.add(line("", Operation.MESSAGE_OUT, "", Category.NETWORK, Stage.SEND, null));
    } else {
      PricedOperation unused =
          new PricedOperation("", Category.NETWORK, Stage.NONE, null, Price.FREE);
      sender.addAll(
          List.of(
              unused,
              unused,
              new PricedOperation(
                  "input_spike", Category.NETWORK, Stage.NONE, Counter.INPUT_SPIKES, Price.FREE)));
      sender.add(line("input_", Operation.IO_MESSAGE, "", Category.NETWORK, Stage.SEND, null));
    }
    for (Operation hop : Operation.HOPS) {
      sender.add(
          line(
              onChip ? "" : "input_",
              hop,
              "",
              Category.NETWORK,
              Stage.NONE,
              onChip ? Counter.HOPS : Counter.INPUT_HOPS));
    }
    return sender;
  }

  /** Returns what a message costs where it arrives. */
  public PricedOperation message(Footprints.Receiver receiver) {
    if (receiver.leavesChip()) {
      return line(
          "output_",
          Operation.IO_MESSAGE,
          "",
          Category.NETWORK,
          Stage.RECEIVE,
          Counter.OUTPUT_MESSAGES);
    }
    return line(
        receiver.fromInput() ? "input_" : "",
        Operation.MESSAGE_IN,
        "",
        Category.NETWORK,
        Stage.RECEIVE,
        receiver.fromInput() ? Counter.INPUT_MESSAGES : Counter.MESSAGES);
  }

  public PricedOperation synapse(Footprints.Receiver receiver) {
    return line(
        "",
        receiver.operation(),
        receiver.unit(),
        Category.SYNAPSE,
        Stage.RECEIVE,
        Counter.SYNAPTIC_EVENTS);
  }

  PricedOperation work(LearningOperation kind) {
    return switch (kind) {
      case SIGMOID -> line("", Operation.SIGMOID, "", Category.NEURON, Stage.PREPARE, null);
      case FILTER_UPDATE ->
          line(
              "",
              Operation.FILTER_UPDATE,
              "",
              Category.SYNAPSE,
              Stage.PREPARE,
              Counter.TRACE_UPDATES);
      case KERNEL_PRODUCT ->
          line("", Operation.KERNEL_PRODUCT, "", Category.SYNAPSE, Stage.PREPARE, null);
      case TRACE_UPDATE ->
          line(
              "",
              Operation.TRACE_UPDATE,
              "",
              Category.LEARNING,
              Stage.LEARN,
              Counter.TRACE_UPDATES);
      case ELIGIBILITY_UPDATE ->
          line(
              "",
              Operation.ELIGIBILITY_UPDATE,
              "",
              Category.LEARNING,
              Stage.LEARN,
              Counter.ELIGIBILITY_UPDATES);
      case WEIGHT_UPDATE ->
          line(
              "",
              Operation.WEIGHT_UPDATE,
              "",
              Category.LEARNING,
              Stage.LEARN,
              Counter.WEIGHT_UPDATES);
      case TARGET_SPIKE ->
          line(
              "target_",
              Operation.IO_MESSAGE,
              "",
              Category.NETWORK,
              Stage.PREPARE,
              Counter.INPUT_MESSAGES);
      case READOUT ->
          line(
              "readout_",
              Operation.IO_MESSAGE,
              "",
              Category.NETWORK,
              Stage.LEARN,
              Counter.OUTPUT_MESSAGES);
    };
  }

  PricedOperation broadcast(Operation operation, Stage stage) {
    Counter counter =
        Operation.HOPS.contains(operation)
            ? Counter.BROADCAST_HOPS
            : operation == Operation.MESSAGE_IN ? Counter.BROADCAST_MESSAGES : null;
    return line(
        operation.priceName("").startsWith("broadcast_") ? "" : "broadcast_",
        operation,
        "",
        Category.BROADCAST,
        stage,
        counter);
  }

  private PricedOperation line(
      String prefix,
      Operation operation,
      String unit,
      Category category,
      Stage stage,
      @Nullable Counter counter) {
    String name = prefix + operation.priceName(unit);
    return lines.computeIfAbsent(
        name + " " + stage,
        key -> new PricedOperation(name, category, stage, counter, chip.price(operation, unit)));
  }
}
