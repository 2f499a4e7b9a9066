package dev.picospike.core.program;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes a lane plan as a row of short loops over arrays. The JIT turns a loop into vector
 * instructions reliably only if it is small and has one store, so each loop computes one node, and
 * leaves it in a scratch array for the next.
 */
final class LaneCompiler {
  /** The most that one loop may hold, where an operation counts 1. Measured on JDK 17 and 25. */
  private static final int LOOP_BUDGET = 22;

  /** A load takes the JIT several nodes. */
  private static final int LOAD_COST = 3;

  /** A node that costs less than this is computed again by each loop that needs it. */
  private static final int WORTH_STORING = 10;

  private static final String DESCRIPTOR = "([[II)V";
  private static final int ARRAYS_LOCAL = 1;
  private static final int LENGTH_LOCAL = 2;
  private static final int LANE_LOCAL = 3;
  private static final int OUTPUT_LOCAL = 4;

  /** The compiled loops. */
  interface Loops {
    void run(int[][] arrays, int length);
  }

  /**
   * Loops, with the number of arrays that they need.
   *
   * @param results the array of each of the plan's results
   * @param reads the plan's input arrays that the loops use
   */
  record Compiled(Loops loops, int arrays, int[] results, BitSet reads) {}

  private final List<LaneGraph.Node> nodes;

  /** For each node, the array that holds it, or -1. */
  private final int[] arrayOf;

  private final BitSet reads = new BitSet();
  private int arrays;

  private LaneCompiler(LanePlan plan) {
    nodes = plan.graph().nodes();
    arrays = plan.inputArrays();
    arrayOf =
        nodes.stream()
            .mapToInt(node -> node.opcode() == LaneGraph.LOAD ? node.left() : -1)
            .toArray();
    int[] uses = new int[nodes.size()];
    Arrays.stream(plan.results()).forEach(result -> uses[result]++);
    for (int node = nodes.size() - 1; node >= 0; node--) {
      if (uses[node] > 0 && nodes.get(node).hasOperands()) {
        uses[nodes.get(node).left()]++;
        uses[nodes.get(node).right()]++;
      } else if (uses[node] > 0 && arrayOf[node] >= 0) {
        reads.set(arrayOf[node]);
      }
    }
    Arrays.stream(plan.results()).forEach(this::store);
    for (int node = 0; node < nodes.size(); node++) {
      if (uses[node] > 0 && nodes.get(node).hasOperands()) {
        limitLoop(node);
        if (uses[node] > 1 && cost(node) >= WORTH_STORING) {
          store(node);
        }
      }
    }
  }

  static Compiled compile(LanePlan plan) {
    LaneCompiler compiler = new LaneCompiler(plan);
    GeneratedClass<Loops> generated = new GeneratedClass<>(Loops.class);
    MethodVisitor run = generated.method("run", DESCRIPTOR);
    for (int node = 0; node < compiler.nodes.size(); node++) {
      if (compiler.arrayOf[node] >= plan.inputArrays()) {
        compiler.write(generated.method("loop" + node, DESCRIPTOR), node);

        run.visitVarInsn(Opcodes.ALOAD, 0);
        run.visitVarInsn(Opcodes.ALOAD, ARRAYS_LOCAL);
        run.visitVarInsn(Opcodes.ILOAD, LENGTH_LOCAL);
        run.visitMethodInsn(
            Opcodes.INVOKEVIRTUAL, generated.name(), "loop" + node, DESCRIPTOR, false);
      }
    }
    GeneratedClass.end(run);
    return new Compiled(
        generated.load(),
        compiler.arrays,
        Arrays.stream(plan.results()).map(result -> compiler.arrayOf[result]).toArray(),
        compiler.reads);
  }

  private void store(int node) {
    if (arrayOf[node] < 0) {
      arrayOf[node] = arrays++;
    }
  }

  /** Gives a node's operands loops of their own, the dearer first, until its own loop is small. */
  private void limitLoop(int node) {
    int left = nodes.get(node).left();
    int right = nodes.get(node).right();
    boolean leftIsDearer = arrayOf[right] >= 0 || (arrayOf[left] < 0 && cost(left) >= cost(right));
    for (int operand : leftIsDearer ? new int[] {left, right} : new int[] {right, left}) {
      if (cost(node) > LOOP_BUDGET && nodes.get(operand).hasOperands()) {
        store(operand);
      }
    }
  }

  /** Returns the nodes that a loop must load or compute before a node, leaving out constants. */
  private BitSet needs(int node) {
    BitSet needed = new BitSet();
    needed.set(node);
    for (int next = node; next >= 0; next = needed.previousSetBit(next - 1)) {
      if (nodes.get(next).hasOperands() && (next == node || arrayOf[next] < 0)) {
        needed.set(nodes.get(next).left(), !isConstant(nodes.get(next).left()));
        needed.set(nodes.get(next).right(), !isConstant(nodes.get(next).right()));
      }
    }
    needed.clear(node);
    return needed;
  }

  private int cost(int node) {
    return 1 + needs(node).stream().map(needed -> arrayOf[needed] < 0 ? 1 : LOAD_COST).sum();
  }

  private boolean isConstant(int node) {
    return nodes.get(node).opcode() == LaneGraph.CONSTANT;
  }

  private void write(MethodVisitor code, int output) {
    int[] needed = needs(output).stream().toArray();
    fetchArray(code, output, OUTPUT_LOCAL);
    for (int node : needed) {
      if (arrayOf[node] >= 0) {
        fetchArray(code, node, localOf(node, needed) - 1);
      }
    }
    Label top = new Label();
    Label done = new Label();
    code.visitInsn(Opcodes.ICONST_0);
    code.visitVarInsn(Opcodes.ISTORE, LANE_LOCAL);
    code.visitLabel(top);
    code.visitVarInsn(Opcodes.ILOAD, LANE_LOCAL);
    code.visitVarInsn(Opcodes.ILOAD, LENGTH_LOCAL);
    code.visitJumpInsn(Opcodes.IF_ICMPGE, done);
    for (int node : needed) {
      if (arrayOf[node] >= 0) {
        code.visitVarInsn(Opcodes.ALOAD, localOf(node, needed) - 1);
        code.visitVarInsn(Opcodes.ILOAD, LANE_LOCAL);
        code.visitInsn(Opcodes.IALOAD);
      } else {
        compute(code, node, needed);
      }
      code.visitVarInsn(Opcodes.ISTORE, localOf(node, needed));
    }
    code.visitVarInsn(Opcodes.ALOAD, OUTPUT_LOCAL);
    code.visitVarInsn(Opcodes.ILOAD, LANE_LOCAL);
    compute(code, output, needed);
    code.visitInsn(Opcodes.IASTORE);
    code.visitIincInsn(LANE_LOCAL, 1);
    code.visitJumpInsn(Opcodes.GOTO, top);
    code.visitLabel(done);
    GeneratedClass.end(code);
  }

  /** Returns the local of a node's value. The local before it holds the node's array. */
  private static int localOf(int node, int[] needed) {
    return OUTPUT_LOCAL + 2 + 2 * Arrays.binarySearch(needed, node);
  }

  private void fetchArray(MethodVisitor code, int node, int local) {
    code.visitVarInsn(Opcodes.ALOAD, ARRAYS_LOCAL);
    code.visitLdcInsn(arrayOf[node]);
    code.visitInsn(Opcodes.AALOAD);
    code.visitVarInsn(Opcodes.ASTORE, local);
  }

  private void compute(MethodVisitor code, int node, int[] needed) {
    LaneGraph.Node described = nodes.get(node);
    for (int operand :
        isConstant(node) ? new int[] {node} : new int[] {described.left(), described.right()}) {
      if (isConstant(operand)) {
        code.visitLdcInsn(nodes.get(operand).left());
      } else {
        code.visitVarInsn(Opcodes.ILOAD, localOf(operand, needed));
      }
    }
    if (described.hasOperands()) {
      code.visitInsn(described.opcode());
    }
  }
}
