package dev.picospike.core.chip;

import dev.picospike.estimators.Adder;
import dev.picospike.estimators.Circuit;
import dev.picospike.estimators.Crossbar;
import dev.picospike.estimators.FlitBuffer;
import dev.picospike.estimators.Register;
import dev.picospike.estimators.Technology;
import dev.picospike.estimators.Wire;
import dev.picospike.noc.Direction;
import java.util.ArrayList;
import java.util.List;

/**
 * The circuits of one chip: each kind of core, the routers, the links and the broadcaster.
 *
 * @param cores for each of {@link CoreLayout#kinds}
 * @param linkMm the side of a tile
 */
record ChipCircuits(ChipDesign design, List<CoreCircuits> cores, double linkMm) {
  /** The word in which the broadcaster adds what the cores report. */
  static final int PARTIAL_SUM_BITS = 32;

  /** Lays out the design for which a die's area is given. */
  static ChipCircuits ofReference(ChipDesign design, double dieMm2) {
    return new ChipCircuits(
        design, cores(design, design), Math.sqrt(dieMm2 / design.mesh().tilesPerChip()));
  }

  /** Lays out another design. Its links are longer as its tiles are larger. */
  ChipCircuits resized(ChipDesign other) {
    ChipCircuits unwired = new ChipCircuits(other, cores(other, design), 0);
    return new ChipCircuits(
        other, unwired.cores, linkMm * Math.sqrt(unwired.modelledTileMm2() / modelledTileMm2()));
  }

  private static List<CoreCircuits> cores(ChipDesign design, ChipDesign reference) {
    List<CoreCircuits> cores = new ArrayList<>();
    for (CoreKind kind : design.cores().kinds()) {
      cores.add(
          new CoreCircuits(
              bounded(kind, reference.cores().defaultKind()), design.words(), design.technology()));
    }
    return cores;
  }

  /** A limit that is written {@code unlimited} has no size, so it takes the reference's. */
  private static CoreKind bounded(CoreKind kind, CoreKind reference) {
    CoreKind.SynapseMemory memory = kind.synapseMemory();
    return new CoreKind(
        kind.name(),
        bounded(kind.neurons(), reference.neurons()),
        new CoreKind.SynapseMemory(
            bounded(memory.bytes(), reference.synapseMemory().bytes()),
            bounded(memory.weightBits(), reference.synapseMemory().weightBits()),
            memory.maxDelaySteps()),
        new CoreKind.AxonTables(
            bounded(kind.axons().in(), reference.axons().in()),
            bounded(kind.axons().out(), reference.axons().out())),
        kind.learns(),
        kind.units());
  }

  private static long bounded(long limit, long reference) {
    return limit == CoreKind.UNLIMITED ? reference : limit;
  }

  /** Returns whether any size is unlimited, and so was taken from the reference. */
  boolean hasStandIns() {
    return !cores.stream().map(CoreCircuits::kind).toList().equals(design.cores().kinds());
  }

  Technology technology() {
    return design.technology();
  }

  FlitBuffer buffer() {
    Router router = design.router();
    return new FlitBuffer(
        router.bufferFlits() * router.virtualChannels(), design.links().widthBits(), technology());
  }

  Crossbar crossbar() {
    return new Crossbar(ports(), design.links().widthBits(), technology());
  }

  Wire wire(int bits) {
    return new Wire(bits, linkMm, technology());
  }

  /** Returns the links that a wire of the broadcaster spans: half the mesh, each way. */
  double broadcastLinks() {
    return (design.mesh().width() + design.mesh().height()) / 2.0;
  }

  /** A torus is folded so that its links are equal, which makes each twice as long. */
  int tilesToAHop() {
    return design.mesh().torus() ? 2 : 1;
  }

  private int ports() {
    return Direction.COUNT + design.mesh().coresPerTile();
  }

  /** Returns all that lies outside the cores of one chip. */
  private List<Part> sharedParts() {
    List<Part> parts = new ArrayList<>(routers());
    int wires = Direction.COUNT * tilesToAHop() * design.router().planes();
    parts.add(network("links", tiles() * wires, wire(design.links().widthBits())));
    ChipWords.Signal signal = design.words().signal();
    if (!signal.enabled()) {
      return parts;
    }
    int bits = signal.word().bits();
    BroadcastWiring wiring = design.broadcaster().wiring();
    double units = wiring == BroadcastWiring.TREE ? tiles() + 1 : 1;
    parts.add(network("broadcast adders", units, new Adder(PARTIAL_SUM_BITS, technology())));
    parts.add(
        network("broadcast registers", units, new Register(PARTIAL_SUM_BITS + bits, technology())));
    if (signal.stalenessSteps() > 0) {
      parts.add(
          network("broadcast queue", signal.stalenessSteps(), new Register(bits, technology())));
    }
    if (wiring == BroadcastWiring.WIRE) {
      parts.add(
          network(
              "broadcast wires",
              design.mesh().coresPerChip() * broadcastLinks(),
              wire(PARTIAL_SUM_BITS + bits)));
    }
    return parts;
  }

  private List<Part> routers() {
    double routers = tiles() * design.router().planes();
    long stageBits = (long) design.links().widthBits() * design.router().pipelineCycles();
    return List.of(
        network("router buffers", routers * ports(), buffer()),
        network("crossbars", routers, crossbar()),
        network("router registers", routers, new Register(stageBits, technology())),
        network(
            "message registers",
            2.0 * design.mesh().coresPerChip(),
            new Register(design.links().messageBits(), technology())));
  }

  private double tiles() {
    return design.mesh().tilesPerChip();
  }

  /** Returns the mean over a chip's tiles, as all tiles of a mesh have one pitch. */
  private double modelledTileMm2() {
    List<Part> parts = coreParts(coresByKind(1));
    parts.addAll(routers());
    return modelledMm2(parts).total() / tiles();
  }

  static PartTotals modelledMm2(List<Part> parts) {
    PartTotals area = PartTotals.ZERO;
    for (Part part : parts) {
      area = area.plus(part.modelledMm2());
    }
    return area;
  }

  /** Returns the parts of so many chips, but of only so many cores of each kind. */
  List<Part> parts(int chips, long[] coresByKind) {
    List<Part> parts = coreParts(coresByKind);
    addCopies(parts, sharedParts(), chips, "");
    return parts;
  }

  private List<Part> coreParts(long[] coresByKind) {
    List<Part> parts = new ArrayList<>();
    for (int kind = 0; kind < coresByKind.length; kind++) {
      CoreKind core = cores.get(kind).kind();
      if (coresByKind[kind] > 0) {
        addCopies(
            parts,
            cores.get(kind).parts(),
            coresByKind[kind],
            core.isDefault() ? "" : " of '" + core.name() + "'");
      }
    }
    return parts;
  }

  /** Returns every part of so many whole chips. */
  List<Part> parts(int chips) {
    return parts(chips, coresByKind(chips));
  }

  long[] coresByKind(int chips) {
    long[] coresByKind = new long[cores.size()];
    for (int kind = 0; kind < coresByKind.length; kind++) {
      coresByKind[kind] =
          cores.get(kind).kind().exists()
              ? (long) chips * design.cores().countPerChip(design.cores().kinds().get(kind))
              : 0;
    }
    return coresByKind;
  }

  private static void addCopies(List<Part> all, List<Part> parts, long copies, String suffix) {
    for (Part part : parts) {
      all.add(
          new Part(
              part.name() + suffix, part.kind(), part.count() * (double) copies, part.circuit()));
    }
  }

  private static Part network(String name, double count, Circuit circuit) {
    return new Part(name, Part.Kind.NETWORK, count, circuit);
  }
}
