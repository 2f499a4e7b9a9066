package dev.picospike.core.cost;

import dev.picospike.core.chip.Price;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** Counts of operations, with their prices. Energies are summed exactly and rounded once. */
public record Tally(List<Item> items) {
  /** One operation's count. */
  public record Item(PricedOperation line, long count) {
    Item plus(Item other) {
      return new Item(line, count + other.count);
    }

    public double energyPicojoules() {
      return picojoules(femtojoules());
    }

    private BigInteger femtojoules() {
      return at(line.price().energyFemtojoules());
    }

    private BigInteger at(long femtojoulesEach) {
      return BigInteger.valueOf(count).multiply(BigInteger.valueOf(femtojoulesEach));
    }
  }

  static Tally of(Collection<Item> items) {
    return new Tally(
        items.stream()
            .sorted(
                Comparator.comparing((Item item) -> item.line().category())
                    .thenComparing(item -> item.line().name()))
            .toList());
  }

  /** Returns this plus another, times a sign. */
  public Tally plus(Tally other, int sign) {
    Map<String, Item> merged = new HashMap<>();
    items.forEach(item -> merged.put(item.line().name(), item));
    other.items.forEach(
        item ->
            merged.merge(
                item.line().name(), new Item(item.line(), sign * item.count()), Item::plus));
    merged.values().removeIf(item -> item.count() == 0);
    return of(merged.values());
  }

  public long count(Counter counter) {
    return count(line -> line.counter() == counter);
  }

  /** Returns the messages that spikes sent. A multicast tree is one message. */
  public long messagesSent() {
    return count(line -> line.category() == Category.NETWORK && line.stage() == Stage.SEND);
  }

  /** Returns the messages of spikes that reached a core, and so not those that left the chip. */
  public long messagesReceived() {
    return count(
        line ->
            line.category() == Category.NETWORK
                && line.stage() == Stage.RECEIVE
                && line.counter() != Counter.OUTPUT_MESSAGES);
  }

  private long count(Predicate<PricedOperation> chosen) {
    return items.stream().filter(item -> chosen.test(item.line())).mapToLong(Item::count).sum();
  }

  public double energyPicojoules() {
    return energyPicojoules(line -> true);
  }

  public double energyPicojoules(Category category) {
    return energyPicojoules(line -> line.category() == category);
  }

  public double energyPicojoules(Predicate<PricedOperation> chosen) {
    return picojoules(
        items.stream()
            .filter(item -> chosen.test(item.line()))
            .map(Item::femtojoules)
            .reduce(BigInteger.ZERO, BigInteger::add));
  }

  /** Returns the energy at another figure of each price, such as the low end of its range. */
  public double energyPicojoulesAt(ToLongFunction<Price> femtojoulesEach) {
    return picojoules(
        items.stream()
            .map(item -> item.at(femtojoulesEach.applyAsLong(item.line().price())))
            .reduce(BigInteger.ZERO, BigInteger::add));
  }

  private static double picojoules(BigInteger femtojoules) {
    return new BigDecimal(femtojoules, 3).doubleValue();
  }
}
