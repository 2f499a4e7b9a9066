package dev.picospike.core.chip;

import dev.picospike.core.Limits;
import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.Origin;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.fixedpoint.Rounding;
import dev.picospike.fixedpoint.WordFormat;
import dev.picospike.noc.Routing;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every setting that a chip has. Prices are apart, since a chip's units add to them. */
public final class ChipKeys {
  // Each key is declared with one of these, which says what it affects.
  private static final Reach NOTE = Reach.of(BehaviourScope.EVERY_NETWORK);
  private static final Reach COST = Reach.of(BehaviourScope.EVERY_NETWORK, Effect.COST);
  private static final Reach LAYOUT =
      Reach.of(BehaviourScope.EVERY_NETWORK, Effect.PLACEMENT, Effect.COST);
  private static final Reach NEURON_WORD =
      Reach.of(BehaviourScope.EVERY_NETWORK, Effect.BEHAVIOUR, Effect.COST);
  private static final Reach LEARNING_WORD =
      Reach.of(BehaviourScope.LEARNING_WORDS, Effect.BEHAVIOUR, Effect.PLACEMENT, Effect.COST);
  private static final Reach SIGNAL =
      Reach.of(BehaviourScope.LEARNING_SIGNAL, Effect.BEHAVIOUR, Effect.COST);
  private static final Reach IMPORT = Reach.of(BehaviourScope.IMPORTED_MODELS, Effect.BEHAVIOUR);
  private static final Reach UNITS =
      Reach.of(BehaviourScope.IMPORTED_MODELS, Effect.BEHAVIOUR, Effect.PLACEMENT, Effect.COST);

  private static final Map<String, ChipKey<?>> ALL = new LinkedHashMap<>();

  public static final ChipKey<String> NAME = text(NOTE, "name", "");
  public static final ChipKey<String> DESCRIPTION = text(NOTE, "description", "");
  public static final ChipKey<Integer> MESH_WIDTH =
      whole(LAYOUT.sizing(), "mesh.width", 1, 1024, "tiles along x");
  public static final ChipKey<Integer> MESH_HEIGHT =
      whole(LAYOUT.sizing(), "mesh.height", 1, 1024, "tiles along y");
  public static final ChipKey<Integer> CORES_PER_TILE =
      whole(LAYOUT.sizing(), "mesh.cores_per_tile", 1, 64, "cores that share a router");
  public static final ChipKey<Boolean> TORUS =
      flag(LAYOUT.sizing(), "mesh.torus", "whether the edges join");
  public static final ChipKey<Integer> BOARD_WIDTH =
      whole(LAYOUT, "board.width", 1, 256, "chips along x");
  public static final ChipKey<Integer> BOARD_HEIGHT =
      whole(LAYOUT, "board.height", 1, 256, "chips along y");
  public static final ChipKey<Long> CORE_NEURONS = limit(LAYOUT.sizing(), "core.neurons", "");
  public static final ChipKey<Long> CORE_SYNAPSE_BYTES =
      limit(LAYOUT.sizing(), "core.synapse_bytes", "weights, indices, delays and learning state");
  public static final ChipKey<Long> CORE_AXONS_IN = limit(LAYOUT.sizing(), "core.axons_in", "");
  public static final ChipKey<Long> CORE_AXONS_OUT = limit(LAYOUT.sizing(), "core.axons_out", "");
  public static final ChipKey<Long> CORE_WEIGHT_BITS =
      limit(LAYOUT.sizing(), "core.weight_bits", "with the sign");
  public static final ChipKey<Integer> CORE_MAX_DELAY =
      whole(LAYOUT.sizing(), "core.max_delay", 0, Limits.DELAY_STEPS, "steps");
  public static final ChipKey<Boolean> CORE_LEARNS =
      flag(LAYOUT.sizing(), "core.learns", "whether it has a learning engine");
  public static final ChipKey<Boolean> CORE_SKIP_ZERO_WEIGHTS =
      flag(LAYOUT, "core.skip_zero_weights", "whether a weight of 0 makes no synaptic event");

  static {
    sourced("core");
  }

  public static final ChipKey<String> NEURON_MODEL =
      text(IMPORT, "neuron.model", "for SANA-FE groups: leaky_integrate_fire or truenorth");
  public static final ChipKey<Boolean> NEURON_DECIMALS =
      flag(IMPORT, "neuron.decimals", "false rounds SANA-FE's values to whole 64ths");
  public static final ChipKey<Integer> CURRENT_BITS =
      whole(NEURON_WORD.sizing(), "neuron.current_bits", 2, WordFormat.MAX_BITS, "");
  public static final ChipKey<Overflow> CURRENT_OVERFLOW =
      choice(NEURON_WORD, "neuron.current_overflow", Overflow.class, "wrap or saturate");
  public static final ChipKey<Integer> VOLTAGE_BITS =
      whole(NEURON_WORD.sizing(), "neuron.voltage_bits", 2, WordFormat.MAX_BITS, "");
  public static final ChipKey<Overflow> VOLTAGE_OVERFLOW =
      choice(NEURON_WORD, "neuron.voltage_overflow", Overflow.class, "wrap or saturate");
  public static final ChipKey<Rounding> ROUNDING =
      choice(
          NEURON_WORD,
          "neuron.rounding",
          Rounding.class,
          "of decays: toward-zero, floor, nearest or stochastic");
  public static final ChipKey<Integer> CLOCK_PICOSECONDS =
      whole(COST.sizing(), "router.cycle_ps", 1, 1_000_000, "the clock of cycle timing");
  public static final ChipKey<Integer> ROUTER_BUFFER =
      whole(COST.sizing(), "router.buffer", 0, 65_536, "flits in each virtual channel");
  public static final ChipKey<Integer> ROUTER_CHANNELS =
      whole(COST.sizing(), "router.vcs", 1, 32, "virtual channels");
  public static final ChipKey<Integer> ROUTER_CYCLES =
      whole(COST.sizing(), "router.cycles", 0, 1_000_000, "part of each hop's time");
  public static final ChipKey<Integer> ROUTER_PLANES =
      whole(COST.sizing(), "router.planes", 1, 16, "physical networks");
  public static final ChipKey<Routing> ROUTING =
      choice(COST, "router.routing", Routing.class, "xy, west-first or minimal");
  public static final ChipKey<Boolean> IN_ORDER =
      flag(COST, "router.in_order", "one plane and channel for each source");
  public static final ChipKey<Boolean> MULTICAST =
      flag(LAYOUT, "router.multicast", "one tree for each spike");
  public static final ChipKey<Integer> MESSAGE_BITS =
      whole(COST.sizing(), "router.message_bits", 1, 4096, "");
  public static final ChipKey<Integer> LINK_BITS =
      whole(COST.sizing(), "router.link_bits", 1, 4096, "the size of a flit");
  public static final ChipKey<Integer> FLIT_CYCLES =
      whole(COST, "router.flit_cycles", 1, 1_000_000, "from one flit to the next on a link");
  public static final ChipKey<Integer> CHIP_FLIT_CYCLES =
      whole(COST, "router.chip_flit_cycles", 1, 1_000_000, "the same between chips");

  static {
    sourced("router");
  }

  public static final ChipKey<Integer> WEIGHT_BITS =
      whole(
          LEARNING_WORD.sizing(),
          "learning.weight_bits",
          2,
          16,
          "the words of glm neurons, sign included");
  public static final ChipKey<Integer> WEIGHT_INTEGER_BITS =
      whole(
          LEARNING_WORD,
          "learning.weight_integer_bits",
          -8,
          15,
          "the word spans plus and minus 2^this");
  public static final ChipKey<Integer> TRACE_BITS =
      whole(LEARNING_WORD.sizing(), "learning.trace_bits", 2, 16, "");
  public static final ChipKey<Integer> TRACE_INTEGER_BITS =
      whole(LEARNING_WORD, "learning.trace_integer_bits", 1, 15, "");
  public static final ChipKey<Integer> ELIGIBILITY_BITS =
      whole(LEARNING_WORD.sizing(), "learning.eligibility_bits", 2, 20, "");
  public static final ChipKey<Integer> ELIGIBILITY_INTEGER_BITS =
      whole(LEARNING_WORD, "learning.eligibility_integer_bits", 0, 19, "");
  public static final ChipKey<Integer> POTENTIAL_BITS =
      whole(LEARNING_WORD.sizing(), "learning.potential_bits", 2, WordFormat.MAX_BITS, "");
  public static final ChipKey<Integer> POTENTIAL_INTEGER_BITS =
      whole(LEARNING_WORD, "learning.potential_integer_bits", 0, 14, "");
  public static final ChipKey<Integer> SIGMOID_BITS =
      whole(LEARNING_WORD.sizing(), "learning.sigmoid_bits", 2, 16, "the table has 2^this entries");

  static {
    sourced("learning");
  }

  public static final ChipKey<Boolean> BROADCAST_ENABLED =
      flag(SIGNAL.sizing(), "broadcast.enabled", "");
  public static final ChipKey<Integer> BROADCAST_BITS =
      whole(SIGNAL.sizing(), "broadcast.bits", 1, 32, "the signal's word; 1 sends its sign");
  public static final ChipKey<Integer> BROADCAST_INTEGER_BITS =
      whole(SIGNAL, "broadcast.integer_bits", -8, 14, "");
  public static final ChipKey<Integer> BROADCAST_PERIOD =
      whole(SIGNAL, "broadcast.period", 1, 1_000_000, "steps between broadcasts");
  public static final ChipKey<Integer> BROADCAST_STALENESS =
      whole(SIGNAL.sizing(), "broadcast.staleness", 0, 1_000_000, "steps until a signal is used");
  public static final ChipKey<BroadcastWiring> BROADCAST_WIRING =
      choice(COST.sizing(), "broadcast.wiring", BroadcastWiring.class, "unicast, tree or wire");
  public static final ChipKey<Integer> BROADCAST_TILE =
      whole(COST, "broadcast.tile", 0, Integer.MAX_VALUE, "where the broadcaster sits");
  public static final ChipKey<BarrierTable> BARRIER =
      add(COST, "barrier.time_ns", "by tiles in use", BarrierTable::parse);

  static {
    sourced("barrier");
  }

  public static final ChipKey<Long> STATIC_MICROWATTS =
      add(COST, "static_power.milliwatts", "for each chip in use", ChipKeys::thousandths);

  static {
    sourced("static_power");
  }

  public static final ChipKey<Double> DIE_MM2 =
      add(COST, "die.area_mm2", "of one chip", TechnologyKeys::area);

  static {
    sourced("die");
  }

  public static final ChipKey<Scaling> SCALING =
      choice(
          COST,
          "technology.scaling",
          Scaling.class,
          "fixed, or physical: prices follow the design");
  public static final ChipKey<Integer> NODE_NM =
      add(COST.sizing(), "technology.node_nm", "", TechnologyKeys::node);
  public static final ChipKey<Double> VOLTS =
      add(COST.sizing(), "technology.volts", "", TechnologyKeys::volts);
  public static final ChipKey<Boolean> GATE_UNUSED_CORES =
      flag(
          COST.sizing(),
          "technology.gate_unused_cores",
          "whether a core with no neuron is switched off");
  public static final ChipKey<String> REFERENCE =
      add(
          COST,
          "technology.reference",
          "the design at which this file's figures hold, as it differs from Loihi's",
          ReferenceDesign::parse);

  public static final ChipKey<String> SOMA_UNITS =
      text(LAYOUT, "units.somas", "named units, as name=model; each has prices of its own");
  public static final ChipKey<String> SYNAPSE_UNITS = text(LAYOUT, "units.synapses", "named units");
  public static final ChipKey<String> DENDRITE_UNITS =
      text(UNITS, "units.dendrites", "named units, as name=model");
  public static final ChipKey<String> UNIT_RANGES =
      text(UNITS, "units.ranges", "the copies of a unit, as name=FIRST..LAST");
  public static final ChipKey<String> UNIT_NOISE =
      text(UNITS, "units.noise", "a soma unit's recorded noise, as name=BITS:FILE");
  public static final ChipKey<BufferPosition> BUFFER =
      choice(UNITS, "units.buffer", BufferPosition.class, "where input waits for the next step");

  static final String PRICES = "prices.";

  private static final long MAX_THOUSANDTHS = 1_000_000_000_000L;

  private ChipKeys() {}

  /** What a key affects, and in which networks it can change behaviour. */
  private record Reach(Set<Effect> effects, BehaviourScope scope) {
    static Reach of(BehaviourScope scope, Effect... effects) {
      return new Reach(Set.of(effects), scope);
    }

    /** Returns this reach for a key that also sets the size of a part. */
    Reach sizing() {
      Set<Effect> more = EnumSet.of(Effect.PARTS);
      more.addAll(effects);
      return new Reach(Set.copyOf(more), scope);
    }

    <T> ChipKey<T> key(String name, String meaning, ChipKey.Parser<T> parser) {
      return new ChipKey<>(name, meaning, effects, scope, parser);
    }
  }

  /** Returns the key with this name, a price's or a kind's included, or null. */
  public static @Nullable ChipKey<?> find(String name) {
    if (name.startsWith(KindKeys.PREFIX)) {
      return KindKeys.find(name);
    }
    if (!name.startsWith(PRICES)) {
      return ALL.get(name);
    }
    return switch (name.substring(name.lastIndexOf('.') + 1)) {
      case "energy_pj", "time_ns" -> amount(name);
      case "provenance" -> provenance(name);
      case "source" -> note(name);
      default -> null;
    };
  }

  public static List<String> names() {
    return List.copyOf(ALL.keySet());
  }

  static ChipKey<Long> amount(String name) {
    return COST.key(name, "", ChipKeys::thousandths);
  }

  static ChipKey<Provenance> provenance(String name) {
    return NOTE.key(
        name, "", (text, key, origin) -> Names.parse(Provenance.class, text, key, origin));
  }

  static ChipKey<String> note(String name) {
    return NOTE.key(name, "", (text, key, origin) -> text);
  }

  /** Reads picojoules as femtojoules, nanoseconds as picoseconds, milliwatts as microwatts. */
  static long thousandths(String text, String name, Origin origin) {
    BigDecimal value = Numbers.decimal(text, name, origin).movePointRight(3);
    if (value.signum() < 0
        || value.compareTo(BigDecimal.valueOf(MAX_THOUSANDTHS)) > 0
        || value.stripTrailingZeros().scale() > 0) {
      throw origin.error(
          name + " cannot be " + text.strip() + ".",
          "Give a value from 0 to 1e9, with at most three decimals.");
    }
    return value.longValueExact();
  }

  private static <T> ChipKey<T> add(
      Reach reach, String name, String meaning, ChipKey.Parser<T> parser) {
    ChipKey<T> key = reach.key(name, meaning, parser);
    ALL.put(name, key);
    return key;
  }

  private static void sourced(String section) {
    ALL.put(section + ".provenance", provenance(section + ".provenance"));
    ALL.put(section + ".source", note(section + ".source"));
  }

  private static ChipKey<String> text(Reach reach, String name, String meaning) {
    return add(reach, name, meaning, (text, key, origin) -> text);
  }

  private static ChipKey<Integer> whole(
      Reach reach, String name, int min, int max, String meaning) {
    return add(
        reach,
        name,
        meaning,
        (text, key, origin) -> (int) Numbers.whole(text, min, max, key, origin));
  }

  private static ChipKey<Long> limit(Reach reach, String name, String meaning) {
    return add(
        reach,
        name,
        meaning,
        (text, key, origin) ->
            text.equals("unlimited")
                ? CoreKind.UNLIMITED
                : Numbers.whole(text, 1, 1L << 40, key, origin));
  }

  private static ChipKey<Boolean> flag(Reach reach, String name, String meaning) {
    return add(reach, name, meaning, Numbers::flag);
  }

  private static <E extends Enum<E>> ChipKey<E> choice(
      Reach reach, String name, Class<E> type, String meaning) {
    return add(reach, name, meaning, (text, key, origin) -> Names.parse(type, text, key, origin));
  }
}
