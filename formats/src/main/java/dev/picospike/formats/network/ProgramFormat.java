package dev.picospike.formats.network;

import dev.picospike.core.Names;
import dev.picospike.core.Numbers;
import dev.picospike.core.program.Program;
import dev.picospike.core.program.ProgramModel;
import dev.picospike.core.program.ProgramText;
import dev.picospike.core.words.StateWord;
import dev.picospike.fixedpoint.Overflow;
import dev.picospike.formats.text.Fields;
import dev.picospike.formats.text.Node;
import java.util.ArrayList;
import java.util.List;

/** A model that a network file defines under {@code models}, and the populations that use it. */
record ProgramFormat(Program program) implements ModelFormat<ProgramModel> {
  /** The values that a word of n bits holds. */
  private enum WordRange {
    TWOS_COMPLEMENT,
    LOIHI
  }

  /** Reads one item of {@code models}. */
  static Program readProgram(Node node) {
    Fields unnamed =
        new Fields(node, "a model")
            .allow("name", "state", "parameters", "ports", "voltage", "current", "update");
    String name = NetworkReader.name(unnamed);
    Fields fields = new Fields(node, "model " + Names.quote(name));
    List<StateWord> states = new ArrayList<>();
    if (fields.has("state")) {
      fields
          .node("state")
          .entries(fields.describe("state"))
          .forEach((key, word) -> states.add(readWord(key, word)));
    }
    List<String> parameters = names(fields, "parameters");
    NetworkReader.requireFreeKeys(
        parameters,
        "model " + Names.quote(name),
        fields.has("parameters") ? fields.node("parameters").origin() : node.origin());
    List<String> ports = names(fields, "ports");
    String text = fields.text("update");
    Node.Scalar update = (Node.Scalar) fields.node("update");
    return new Program(
        new Program.Declaration(
            name,
            List.copyOf(states),
            parameters,
            ports.isEmpty() ? Program.DEFAULT_PORTS : ports,
            recorded(fields, "voltage", "v", states),
            recorded(fields, "current", "u", states),
            node.origin()),
        new ProgramText(text, update.origin(), update.block()));
  }

  private static List<String> names(Fields fields, String key) {
    return fields.items(key).stream().map(item -> item.text(fields.describe(key))).toList();
  }

  private static StateWord readWord(String name, Node node) {
    Fields fields =
        new Fields(node, "state " + Names.quote(name))
            .allow("bits", "overflow", "range", "initial");
    StateWord word =
        new StateWord(
            name,
            fields.whole("bits", StateWord.MIN_BITS, StateWord.MAX_BITS),
            fields.choice("overflow", Overflow.WRAP),
            fields.choice("range", WordRange.TWOS_COMPLEMENT) == WordRange.LOIHI,
            0);
    return fields.has("initial")
        ? new StateWord(
            name,
            word.bits(),
            word.overflow(),
            word.loihiRange(),
            Numbers.whole(
                fields.text("initial"),
                word.min(),
                word.max(),
                fields.describe("initial"),
                fields.node("initial").origin()))
        : word;
  }

  private static String recorded(
      Fields fields, String key, String fallback, List<StateWord> states) {
    if (!fields.has(key)) {
      return fallback;
    }
    List<String> names = states.stream().map(StateWord::name).toList();
    if (!names.contains(fields.text(key))) {
      throw fields
          .node(key)
          .origin()
          .error(
              "there is no state " + Names.quote(fields.text(key)) + " to record.",
              Names.suggest(fields.text(key), names));
    }
    return fields.text(key);
  }

  /** Returns the item of {@code models} that defines this model. */
  Node definition() {
    Program.Declaration declared = program.declaration();
    Node.Mapping states = new Node.Mapping();
    for (StateWord word : declared.states()) {
      states.put(
          word.name(),
          new Node.Mapping()
              .put("bits", word.bits())
              .put("overflow", Names.of(word.overflow()))
              .put(
                  "range",
                  Names.of(word.loihiRange() ? WordRange.LOIHI : WordRange.TWOS_COMPLEMENT))
              .put("initial", word.initial()));
    }
    Node.Mapping node =
        new Node.Mapping()
            .put("name", name())
            .put("state", states)
            .put("parameters", Node.list(keys().stream().map(Node::of)))
            .put("ports", Node.list(declared.ports().stream().map(Node::of)));
    if (states.entries().containsKey(declared.voltageState())) {
      node.put("voltage", declared.voltageState());
    }
    if (states.entries().containsKey(declared.currentState())) {
      node.put("current", declared.currentState());
    }
    return node.put("update", program.source().text());
  }

  @Override
  public String name() {
    return program.declaration().name();
  }

  @Override
  public Class<ProgramModel> type() {
    return ProgramModel.class;
  }

  @Override
  public boolean describes(ProgramModel model) {
    return model.program().equals(program);
  }

  @Override
  public List<String> keys() {
    return program.declaration().parameters();
  }

  @Override
  public ProgramModel read(Fields fields, int size) {
    return new ProgramModel(program, PerNeuron.read(fields, keys(), size));
  }

  @Override
  public void write(ProgramModel model, Node.Mapping population) {
    PerNeuron.putAll(population, keys(), model.parameters());
  }
}
