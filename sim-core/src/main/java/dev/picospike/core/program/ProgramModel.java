package dev.picospike.core.program;

import dev.picospike.core.chip.ChipWords;
import dev.picospike.core.chip.NeuronDesign;
import dev.picospike.core.delivery.Inbox;
import dev.picospike.core.model.BuildContext;
import dev.picospike.core.model.GroupFactory;
import dev.picospike.core.model.NeuronGroup;
import dev.picospike.core.network.LearningSettings;
import dev.picospike.core.words.NeuronWords;
import dev.picospike.core.words.WordGroup;
import dev.picospike.core.words.WordUpdate;
import java.util.List;

/**
 * A population of neurons that run a program.
 *
 * @param parameters in the program's order, each as one value for all neurons or as one for each
 */
public record ProgramModel(Program program, int[][] parameters) implements GroupFactory {
  @Override
  public boolean isGraded() {
    return program.isGraded();
  }

  @Override
  public List<String> ports() {
    return program.declaration().ports();
  }

  @Override
  public NeuronDesign design(String population) {
    return ProgramCost.of(population, program, parameters);
  }

  @Override
  public int memoryBits(ChipWords words, LearningSettings learning) {
    return design("").memoryBits();
  }

  @Override
  public boolean takesAnyOrder() {
    return true;
  }

  @Override
  public boolean wrapsConvolutions() {
    return true;
  }

  @Override
  public NeuronGroup build(int population, BuildContext context) {
    WordGroup.requireFixedPoint(population, context);
    Program.Declaration declared = program.declaration();
    String name = context.network().populations().get(population).name();
    CompiledUpdate compiled =
        compile(
            context.kernels().isVector(), context.network().populations().get(population).size());
    WordUpdate update =
        (words, step) -> {
          try {
            compiled.update(words, step, 0, words.size());
          } catch (ExactOperations.Fault fault) {
            throw program
                .source()
                .error(
                    fault.line,
                    "at step " + step + " of '" + name + "', " + fault.getMessage(),
                    "Keep its operands in range, with min and max or with narrower states.");
          }
        };
    return new WordGroup(
        new NeuronWords(population, context, declared.states(), parameters),
        update,
        declared.voltageState(),
        declared.currentState());
  }

  CompiledUpdate compile(boolean vector, int neurons) {
    CompiledUpdate exact =
        ProgramCompiler.compile(
            program, Specialiser.specialise(program, parameters, Inbox.SUM_BITS));
    LanePlan plan =
        vector && neurons >= LaneUpdate.LEAST_NEURONS ? LanePlan.of(program, parameters) : null;
    return plan == null ? exact : new LaneUpdate(program, plan, exact, neurons);
  }
}
