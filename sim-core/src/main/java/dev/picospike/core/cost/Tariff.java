package dev.picospike.core.cost;

import dev.picospike.core.activity.LearningOperation;
import dev.picospike.core.chip.BufferPosition;
import dev.picospike.core.chip.Datasheet;
import dev.picospike.core.chip.NeuronDesign;
import dev.picospike.core.chip.Operation;
import dev.picospike.core.chip.Price;
import dev.picospike.core.chip.WeightWord;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Gives each operation its line on a chip. */
public final class Tariff {
  private final Datasheet datasheet;
  private final CostSites sites;
  private final Map<String, PricedOperation> lines = new HashMap<>();
  private final Map<Map.Entry<PricedOperation, String>, PricedOperation> variants = new HashMap<>();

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
      PricedOperation access = neuron(site, Operation.NEURON_ACCESS, soma, account.design());
      PricedOperation update = neuron(site, Operation.NEURON_UPDATE, soma, account.design());
      if (buffer.runsDendriteEachStep()) {
        access = plus(access, site, Operation.DENDRITE, account.units().dendrite());
      }
      sender.add(buffer.runsSomaEachStep() ? access : paidElsewhere(access));
      sender.add(buffer.runsSomaEachStep() ? update : paidElsewhere(update));
      sender.add(
          line(site, "", Operation.SPIKE, soma, Category.NEURON, Stage.SEND, Counter.SPIKES));
      sender.add(network(site, "", Operation.MESSAGE_OUT, Stage.SEND, null, account.graded()));
    } else {
      PricedOperation unused =
          new PricedOperation("", Category.NETWORK, Stage.NONE, null, Price.FREE);
      sender.addAll(
          List.of(
              unused,
              unused,
              new PricedOperation(
                  "input_spike", Category.NETWORK, Stage.NONE, Counter.INPUT_SPIKES, Price.FREE)));
      sender.add(network(site, "input_", Operation.IO_MESSAGE, Stage.SEND, null, account.graded()));
    }
    Operation.HOPS.forEach(hop -> sender.add(hop(account, sites.io(), hop)));
    return sender;
  }

  /** Returns one hop of a message from a sender to a site. */
  PricedOperation hop(Footprints.Account from, int to, Operation hop) {
    boolean onChip = from.site() != sites.io();
    return network(
        to,
        onChip ? "" : "input_",
        hop,
        Stage.NONE,
        onChip ? Counter.HOPS : Counter.INPUT_HOPS,
        from.graded());
  }

  /** Returns a neuron's access or update. A program has a line for each population. */
  private PricedOperation neuron(
      int site, Operation operation, String soma, @Nullable NeuronDesign design) {
    PricedOperation line =
        line(
            site,
            "",
            operation,
            soma,
            Category.NEURON,
            Stage.SEND,
            operation == Operation.NEURON_UPDATE ? Counter.NEURON_UPDATES : null);
    return design == null
        ? line
        : variant(
            line,
            site,
            design.population(),
            () -> datasheet.programPrice(operation, soma, sites.kindIndex(site), design));
  }

  private PricedOperation network(
      int site,
      String prefix,
      Operation operation,
      Stage stage,
      @Nullable Counter counter,
      boolean graded) {
    PricedOperation line = line(site, prefix, operation, "", Category.NETWORK, stage, counter);
    return graded ? graded(line, site, operation, "", WeightWord.usualFor(operation)) : line;
  }

  private PricedOperation graded(
      PricedOperation line, int site, Operation operation, String unit, WeightWord word) {
    return variant(
        line,
        site,
        "graded",
        () -> datasheet.gradedPrice(operation, unit, sites.kindIndex(site), word));
  }

  /** Returns a line at another price. That follows the core's parts, so its name gives the kind. */
  private PricedOperation variant(
      PricedOperation line, int site, String label, Supplier<Price> price) {
    String kind = sites.kindIndex(site) == 0 ? "" : ":" + sites.kind(site).name();
    String name = line.name() + (line.name().contains(kind) ? "" : kind) + "/" + label;
    return variants.computeIfAbsent(
        Map.entry(line, name),
        key ->
            new PricedOperation(name, line.category(), line.stage(), line.counter(), price.get()));
  }

  boolean hasOwnPrice(int site, Operation operation) {
    return sites.kindIndex(site) != 0
        && datasheet.price(operation, "", sites.kindIndex(site)).energyFemtojoules()
            != datasheet.price(operation).energyFemtojoules();
  }

  /** Returns what a message costs where it arrives. */
  public PricedOperation message(Footprints.Receiver receiver) {
    int site = receiver.site();
    if (receiver.leavesChip()) {
      return network(
          site,
          "output_",
          Operation.IO_MESSAGE,
          Stage.RECEIVE,
          Counter.OUTPUT_MESSAGES,
          receiver.graded());
    }
    return network(
        site,
        receiver.fromInput() ? "input_" : "",
        Operation.MESSAGE_IN,
        Stage.RECEIVE,
        receiver.fromInput() ? Counter.INPUT_MESSAGES : Counter.MESSAGES,
        receiver.graded());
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
    if (receiver.graded()) {
      event = graded(event, site, receiver.operation(), units.synapse(), receiver.word());
    }
    if (buffer.runsDendriteEachEvent()) {
      event = plus(event, site, Operation.DENDRITE, units.dendrite());
    }
    if (buffer.runsSomaEachEvent()) {
      event = plus(event, neuron(site, Operation.NEURON_ACCESS, units.soma(), receiver.design()));
      event = plus(event, neuron(site, Operation.NEURON_UPDATE, units.soma(), receiver.design()));
    }
    return event;
  }

  /** Adds to a line the work of another unit that always goes with it. */
  private PricedOperation plus(PricedOperation line, int site, Operation operation, String unit) {
    return plus(line, line(site, "", operation, unit, line.category(), line.stage(), null));
  }

  private static PricedOperation plus(PricedOperation line, PricedOperation other) {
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
