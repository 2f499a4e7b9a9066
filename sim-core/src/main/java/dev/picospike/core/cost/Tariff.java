package dev.picospike.core.cost;

import dev.picospike.core.activity.LearningOperation;
import dev.picospike.core.chip.BufferPosition;
import dev.picospike.core.chip.Datasheet;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.Price;
import dev.picospike.core.chip.WeightWord;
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
  public List<PricedOperation> sender(Footprints.Account account) {
    int site = account.site();
    String soma = account.units().soma();
    boolean onChip = site != sites.io();
    List<PricedOperation> sender = new ArrayList<>();
    if (onChip) {
      BufferPosition buffer = sites.kind(site).units().buffer();
      PricedOperation access =
          line(site, "", Operation.NEURON_ACCESS, soma, Category.NEURON, Stage.SEND, null);
      PricedOperation update =
          line(
              site,
              "",
              Operation.NEURON_UPDATE,
              soma,
              Category.NEURON,
              Stage.SEND,
              Counter.NEURON_UPDATES);
      if (buffer.runsDendriteEachStep()) {
        access = plus(access, site, Operation.DENDRITE, account.units().dendrite());
      }
      sender.add(buffer.runsSomaEachStep() ? access : paidElsewhere(access));
      sender.add(buffer.runsSomaEachStep() ? update : paidElsewhere(update));
      sender.add(
          line(site, "", Operation.SPIKE, soma, Category.NEURON, Stage.SEND, Counter.SPIKES));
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
    Operation.HOPS.forEach(hop -> sender.add(hop(site, sites.io(), hop)));
    return sender;
  }

  /** Returns one hop of a message between two sites. */
  PricedOperation hop(int from, int to, Operation hop) {
    boolean onChip = from != sites.io();
    return line(
        to,
        onChip ? "" : "input_",
        hop,
        "",
        Category.NETWORK,
        Stage.NONE,
        onChip ? Counter.HOPS : Counter.INPUT_HOPS);
  }

  boolean hasOwnPrice(int site, Operation operation) {
    return datasheet.price(operation, "", sites.kindIndex(site)).energyFemtojoules()
        != datasheet.price(operation).energyFemtojoules();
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

  /** Returns what a synaptic event costs in all the units that come before the core's buffer. */
  public PricedOperation synapse(Footprints.Receiver receiver) {
    int site = receiver.site();
    Footprints.Units units = receiver.units();
    BufferPosition buffer = sites.kind(site).units().buffer();
    PricedOperation event =
        line(
            site,
            "",
            receiver.operation(),
            units.synapse(),
            receiver.word(),
            Category.SYNAPSE,
            Stage.RECEIVE,
            Counter.SYNAPTIC_EVENTS);
    if (buffer.runsDendriteEachEvent()) {
      event = plus(event, site, Operation.DENDRITE, units.dendrite());
    }
    if (buffer.runsSomaEachEvent()) {
      event =
          plus(
              plus(event, site, Operation.NEURON_ACCESS, units.soma()),
              site,
              Operation.NEURON_UPDATE,
              units.soma());
    }
    return event;
  }

  /** Adds to a line the work of another unit that always goes with it. */
  private PricedOperation plus(PricedOperation line, int site, Operation operation, String unit) {
    PricedOperation other = line(site, "", operation, unit, line.category(), line.stage(), null);
    if (other.price().energyFemtojoules() == 0 && other.price().timePicoseconds() == 0) {
      return line;
    }
    return new PricedOperation(
        line.name() + "+" + other.name(),
        line.category(),
        line.stage(),
        line.counter(),
        line.price().plus(other.price()));
  }

  /** Returns a line that is still counted, though each synaptic event has paid for it. */
  private static PricedOperation paidElsewhere(PricedOperation line) {
    return new PricedOperation(
        line.name() + ":with_events", line.category(), line.stage(), line.counter(), Price.FREE);
  }

  /** Returns a line of learning, whose weights are kept in some word. */
  PricedOperation work(int site, LearningOperation kind, WeightWord word) {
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
              word,
              Category.LEARNING,
              Stage.LEARN,
              Counter.ELIGIBILITY_UPDATES);
      case WEIGHT_UPDATE ->
          line(
              site,
              "",
              Operation.WEIGHT_UPDATE,
              "",
              word,
              Category.LEARNING,
              Stage.LEARN,
              Counter.WEIGHT_UPDATES);
      case FEEDBACK_PRODUCT ->
          line(
              site,
              "feedback_",
              Operation.KERNEL_PRODUCT,
              "",
              Category.LEARNING,
              Stage.LEARN,
              null);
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

  /** Returns a message or a hop between the cores that share a softmax. */
  PricedOperation softmax(int site, Operation operation) {
    Stage stage = Operation.HOPS.contains(operation) ? Stage.NONE : Stage.PREPARE;
    return line(site, "softmax_", operation, "", Category.LEARNING, stage, null);
  }

  PricedOperation broadcast(int site, Operation operation, Stage stage) {
    Counter counter =
        Operation.HOPS.contains(operation)
            ? Counter.BROADCAST_HOPS
            : operation == Operation.MESSAGE_IN ? Counter.BROADCAST_MESSAGES : null;
    return line(
        Operation.HOPS.contains(operation) ? sites.io() : site,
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
    return line(
        site, prefix, operation, unit, WeightWord.usualFor(operation), category, stage, counter);
  }

  private PricedOperation line(
      int site,
      String prefix,
      Operation operation,
      String unit,
      WeightWord word,
      Category category,
      Stage stage,
      @Nullable Counter counter) {
    int kind = sites.kindIndex(site);
    String plain = prefix + operation.priceName(unit);
    return lines.computeIfAbsent(
        plain + " " + operation + " " + kind + " " + word.label() + " " + stage,
        key -> {
          Price price = datasheet.price(operation, unit, kind, word);
          Price usual = datasheet.price(operation, unit, kind);
          // Totals are kept by name, so a kind of core or a word with a price of its own needs a
          // name of its own.
          boolean asDefaultKind =
              price.equals(datasheet.price(operation, unit, 0, word))
                  && usual.equals(datasheet.price(operation, unit, 0));
          String name =
              plain
                  + (asDefaultKind ? "" : ":" + sites.kind(site).name())
                  + (price.equals(usual) ? "" : "/" + word.label());
          return new PricedOperation(name, category, stage, counter, price);
        });
  }
}
