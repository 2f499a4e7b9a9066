package dev.picospike.core.cost;

import dev.picospike.core.activity.LearningOperation;
import dev.picospike.core.chip.Datasheet;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.Price;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives each operation its line on a chip. */
public final class Tariff {
  private final Datasheet datasheet;
  private final CostSites sites;
  private final Map<String, PricedOperation> lines = new HashMap<>();

  public Tariff(Datasheet datasheet, CostSites sites) {
    this.datasheet = datasheet;
    this.sites = sites;
  }

  /** Returns what a neuron pays: its access, update and spike, then a message, then the hops. */
  public List<PricedOperation> sender(int site, String somaUnit) {
    boolean onChip = site != sites.io();
    List<PricedOperation> sender = new ArrayList<>();
    if (onChip) {
      sender.add(
          line(site, "", Operation.NEURON_ACCESS, somaUnit, Category.NEURON, Stage.SEND, null));
      sender.add(
          line(
              site,
              "",
              Operation.NEURON_UPDATE,
              somaUnit,
              Category.NEURON,
              Stage.SEND,
              Counter.NEURON_UPDATES));
      sender.add(
          line(site, "", Operation.SPIKE, somaUnit, Category.NEURON, Stage.SEND, Counter.SPIKES));
      sender.add(line(site, "", Operation.MESSAGE_OUT, "", Category.NETWORK, Stage.SEND, null));
    } else {
      PricedOperation unused =
          new PricedOperation("", Category.NETWORK, Stage.NONE, null, Price.FREE);
      sender.addAll(
          List.of(
              unused,
              unused,
              new PricedOperation(
                  "input_spike", Category.NETWORK, Stage.NONE, Counter.INPUT_SPIKES, Price.FREE)));
      sender.add(
          line(site, "input_", Operation.IO_MESSAGE, "", Category.NETWORK, Stage.SEND, null));
    }
    for (Operation hop : Operation.HOPS) {
      sender.add(
          line(
              site,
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
    int site = receiver.site();
    if (receiver.leavesChip()) {
      return line(
          site,
          "output_",
          Operation.IO_MESSAGE,
          "",
          Category.NETWORK,
          Stage.RECEIVE,
          Counter.OUTPUT_MESSAGES);
    }
    return line(
        site,
        receiver.fromInput() ? "input_" : "",
        Operation.MESSAGE_IN,
        "",
        Category.NETWORK,
        Stage.RECEIVE,
        receiver.fromInput() ? Counter.INPUT_MESSAGES : Counter.MESSAGES);
  }

  public PricedOperation synapse(Footprints.Receiver receiver) {
    int site = receiver.site();
    return line(
        site,
        "",
        receiver.operation(),
        receiver.unit(),
        Category.SYNAPSE,
        Stage.RECEIVE,
        Counter.SYNAPTIC_EVENTS);
  }

  PricedOperation work(int site, LearningOperation kind) {
    return switch (kind) {
      case SIGMOID -> line(site, "", Operation.SIGMOID, "", Category.NEURON, Stage.PREPARE, null);
      case FILTER_UPDATE ->
          line(
              site,
              "",
              Operation.FILTER_UPDATE,
              "",
              Category.SYNAPSE,
              Stage.PREPARE,
              Counter.TRACE_UPDATES);
      case KERNEL_PRODUCT ->
          line(site, "", Operation.KERNEL_PRODUCT, "", Category.SYNAPSE, Stage.PREPARE, null);
      case TRACE_UPDATE ->
          line(
              site,
              "",
              Operation.TRACE_UPDATE,
              "",
              Category.LEARNING,
              Stage.LEARN,
              Counter.TRACE_UPDATES);
      case ELIGIBILITY_UPDATE ->
          line(
              site,
              "",
              Operation.ELIGIBILITY_UPDATE,
              "",
              Category.LEARNING,
              Stage.LEARN,
              Counter.ELIGIBILITY_UPDATES);
      case WEIGHT_UPDATE ->
          line(
              site,
              "",
              Operation.WEIGHT_UPDATE,
              "",
              Category.LEARNING,
              Stage.LEARN,
              Counter.WEIGHT_UPDATES);
      case TARGET_SPIKE ->
          line(
              site,
              "target_",
              Operation.IO_MESSAGE,
              "",
              Category.NETWORK,
              Stage.PREPARE,
              Counter.INPUT_MESSAGES);
      case READOUT ->
          line(
              site,
              "readout_",
              Operation.IO_MESSAGE,
              "",
              Category.NETWORK,
              Stage.LEARN,
              Counter.OUTPUT_MESSAGES);
    };
  }

  PricedOperation broadcast(int site, Operation operation, Stage stage) {
    Counter counter =
        Operation.HOPS.contains(operation)
            ? Counter.BROADCAST_HOPS
            : operation == Operation.MESSAGE_IN ? Counter.BROADCAST_MESSAGES : null;
    return line(
        site,
        operation.priceName("").startsWith("broadcast_") ? "" : "broadcast_",
        operation,
        "",
        Category.BROADCAST,
        stage,
        counter);
  }

  private PricedOperation line(
      int site,
      String prefix,
      Operation operation,
      String unit,
      Category category,
      Stage stage,
      @Nullable Counter counter) {
    Price price = datasheet.price(operation, unit, sites.kindIndex(site));
    // Totals are kept by name, so a kind of core with a price of its own needs a name of its own.
    String name =
        prefix
            + operation.priceName(unit)
            + (price.equals(datasheet.price(operation, unit, 0))
                ? ""
                : ":" + sites.kind(site).name());
    return lines.computeIfAbsent(
        name + " " + stage, key -> new PricedOperation(name, category, stage, counter, price));
  }
}
