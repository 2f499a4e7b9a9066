package dev.picospike.core.program;

import dev.picospike.core.words.NeuronWords;
import dev.picospike.core.words.StateWord;
import java.util.Arrays;
import java.util.List;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes a specialised program as one JVM method: a loop over neurons that keeps each neuron's
 * variables in locals. It works from the checked tree, which holds only operators and numbers.
 */
final class ProgramCompiler {
  private static final String WORDS = Type.getInternalName(NeuronWords.class);
  private static final String EXACT = Type.getInternalName(ExactOperations.class);
  private static final String MATH = "java/lang/Math";

  // The method's first locals. A long takes two.
  private static final int WORDS_LOCAL = 1;
  private static final int STEP_LOCAL = 2;
  private static final int SLOT_LOCAL = 4;
  private static final int END_LOCAL = 5;
  private static final int SPIKE_LOCAL = 6;
  private static final int FIRST_VARIABLE_LOCAL = 8;

  private final MethodVisitor code;
  private final Program program;
  private final List<StateWord> states;
  private final int firstArrayLocal;
  private final int firstParameterLocal;
  private final int firstPortLocal;

  private ProgramCompiler(MethodVisitor code, Program program) {
    this.code = code;
    this.program = program;
    states = program.declaration().states();
    firstArrayLocal = FIRST_VARIABLE_LOCAL + 2 * (states.size() + program.temporaries());
    firstParameterLocal = firstArrayLocal + states.size();
    firstPortLocal = firstParameterLocal + program.declaration().parameters().size();
  }

  static CompiledUpdate compile(Program program, List<Statement> body) {
    GeneratedClass<CompiledUpdate> generated = new GeneratedClass<>(CompiledUpdate.class);
    new ProgramCompiler(generated.method("update", "(L" + WORDS + ";JII)V"), program).method(body);
    return generated.load();
  }

  private void method(List<Statement> body) {
    fetchArrays();
    Label top = new Label();
    Label done = new Label();
    Label silent = new Label();
    code.visitLabel(top);
    code.visitVarInsn(Opcodes.ILOAD, SLOT_LOCAL);
    code.visitVarInsn(Opcodes.ILOAD, END_LOCAL);
    code.visitJumpInsn(Opcodes.IF_ICMPGE, done);
    for (int state = 0; state < states.size(); state++) {
      loadElement(firstArrayLocal + state, states.get(state).isWide());
      code.visitVarInsn(Opcodes.LSTORE, FIRST_VARIABLE_LOCAL + 2 * state);
    }
    code.visitInsn(Opcodes.LCONST_0);
    code.visitVarInsn(Opcodes.LSTORE, SPIKE_LOCAL);
    body.forEach(this::statement);
    for (int state = 0; state < states.size(); state++) {
      storeState(state);
    }
    compare(SPIKE_LOCAL, 0, Opcodes.IFEQ, silent);
    code.visitVarInsn(Opcodes.ALOAD, WORDS_LOCAL);
    code.visitVarInsn(Opcodes.ILOAD, SLOT_LOCAL);
    code.visitVarInsn(Opcodes.LLOAD, SPIKE_LOCAL);
    callWords("send", "(IJ)V");
    code.visitLabel(silent);
    code.visitIincInsn(SLOT_LOCAL, 1);
    code.visitJumpInsn(Opcodes.GOTO, top);
    code.visitLabel(done);
    GeneratedClass.end(code);
  }

  private void fetchArrays() {
    for (int state = 0; state < states.size(); state++) {
      boolean wide = states.get(state).isWide();
      fetch(wide ? "wideState" : "state", state, wide ? "[J" : "[I", firstArrayLocal + state);
    }
    for (int parameter = 0; parameter < program.declaration().parameters().size(); parameter++) {
      fetch("parameter", parameter, "[I", firstParameterLocal + parameter);
    }
    for (int port = 0; port < program.declaration().ports().size(); port++) {
      fetch("inbox", port, "[I", firstPortLocal + 2 * port);
      code.visitVarInsn(Opcodes.ALOAD, WORDS_LOCAL);
      code.visitLdcInsn(port);
      code.visitVarInsn(Opcodes.LLOAD, STEP_LOCAL);
      callWords("inboxStart", "(IJ)I");
      code.visitVarInsn(Opcodes.ISTORE, firstPortLocal + 2 * port + 1);
    }
  }

  private void fetch(String method, int index, String type, int local) {
    code.visitVarInsn(Opcodes.ALOAD, WORDS_LOCAL);
    code.visitLdcInsn(index);
    callWords(method, "(I)" + type);
    code.visitVarInsn(Opcodes.ASTORE, local);
  }

  private void loadElement(int arrayLocal, boolean wide) {
    code.visitVarInsn(Opcodes.ALOAD, arrayLocal);
    code.visitVarInsn(Opcodes.ILOAD, SLOT_LOCAL);
    code.visitInsn(wide ? Opcodes.LALOAD : Opcodes.IALOAD);
    code.visitInsn(wide ? Opcodes.NOP : Opcodes.I2L);
  }

  private void storeState(int state) {
    boolean wide = states.get(state).isWide();
    code.visitVarInsn(Opcodes.ALOAD, firstArrayLocal + state);
    code.visitVarInsn(Opcodes.ILOAD, SLOT_LOCAL);
    code.visitVarInsn(Opcodes.LLOAD, FIRST_VARIABLE_LOCAL + 2 * state);
    code.visitInsn(wide ? Opcodes.NOP : Opcodes.L2I);
    code.visitInsn(wide ? Opcodes.LASTORE : Opcodes.IASTORE);
  }

  private int localOf(Expression variable) {
    return FIRST_VARIABLE_LOCAL + 2 * variable.place(states.size());
  }

  private void statement(Statement statement) {
    if (statement instanceof Statement.Assign assign) {
      push(assign.value());
      code.visitVarInsn(Opcodes.LSTORE, localOf(assign.target()));
      if (assign.target().operator() == Operator.STATE) {
        fit(assign.target(), assign.value().range());
      }
    } else if (statement instanceof Statement.Spike spike) {
      push(spike.value());
      code.visitVarInsn(Opcodes.LSTORE, SPIKE_LOCAL);
    } else if (statement instanceof Statement.If branch) {
      Label otherwise = new Label();
      Label end = new Label();
      jumpUnless(branch.condition(), otherwise);
      branch.then().forEach(this::statement);
      code.visitJumpInsn(Opcodes.GOTO, end);
      code.visitLabel(otherwise);
      branch.otherwise().forEach(this::statement);
      code.visitLabel(end);
    }
  }

  /** Fits a state to its word, unless the range shows that it always fits. */
  private void fit(Expression state, Range range) {
    StateWord word = states.get(state.index());
    if (range.within(word.min(), word.max())) {
      return;
    }
    Label outside = new Label();
    Label inside = new Label();
    compare(localOf(state), word.min(), Opcodes.IFLT, outside);
    compare(localOf(state), word.max(), Opcodes.IFLE, inside);
    code.visitLabel(outside);
    code.visitVarInsn(Opcodes.ALOAD, WORDS_LOCAL);
    code.visitVarInsn(Opcodes.LLOAD, localOf(state));
    code.visitLdcInsn(state.index());
    callWords("fit", "(JI)J");
    code.visitVarInsn(Opcodes.LSTORE, localOf(state));
    code.visitLabel(inside);
  }

  private void compare(int local, long constant, int jump, Label target) {
    code.visitVarInsn(Opcodes.LLOAD, local);
    code.visitLdcInsn(constant);
    code.visitInsn(Opcodes.LCMP);
    code.visitJumpInsn(jump, target);
  }

  private void jumpUnless(Expression condition, Label target) {
    Operator operator = condition.operator();
    if (operator == Operator.AND) {
      jumpUnless(condition.left(), target);
      jumpUnless(condition.right(), target);
      return;
    }
    push(operator.compares() || operator == Operator.NOT ? condition.left() : condition);
    push(operator.compares() ? condition.right() : Expression.constant(0));
    code.visitInsn(Opcodes.LCMP);
    code.visitJumpInsn(
        switch (operator) {
          case LESS -> Opcodes.IFGE;
          case AT_MOST -> Opcodes.IFGT;
          case GREATER -> Opcodes.IFLE;
          case AT_LEAST -> Opcodes.IFLT;
          case EQUAL, NOT -> Opcodes.IFNE;
          default -> Opcodes.IFEQ;
        },
        target);
  }

  /** Leaves an expression's value on the stack, as a long. */
  private void push(Expression node) {
    switch (node.operator()) {
      case CONSTANT -> code.visitLdcInsn(node.value());
      case STATE, TEMPORARY -> code.visitVarInsn(Opcodes.LLOAD, localOf(node));
      case PARAMETER -> loadElement(firstParameterLocal + node.index(), false);
      case STEP -> code.visitVarInsn(Opcodes.LLOAD, STEP_LOCAL);
      case INPUT -> pushInput(firstPortLocal + 2 * node.index());
      case RANDOM -> pushRandom(node);
      case AND, OR -> pushEither(node);
      case NOT, LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL -> pushTruth(node);
      default -> pushArithmetic(node);
    }
  }

  private void pushInput(int arrayLocal) {
    code.visitVarInsn(Opcodes.ALOAD, arrayLocal);
    code.visitVarInsn(Opcodes.ILOAD, arrayLocal + 1);
    code.visitVarInsn(Opcodes.ILOAD, SLOT_LOCAL);
    // An inbox word holds twice the sum.
    emit(Opcodes.IADD, Opcodes.IALOAD, Opcodes.ICONST_1, Opcodes.ISHR, Opcodes.I2L);
  }

  private void pushRandom(Expression node) {
    push(node.left());
    code.visitVarInsn(Opcodes.ALOAD, WORDS_LOCAL);
    code.visitVarInsn(Opcodes.LLOAD, STEP_LOCAL);
    code.visitLdcInsn(node.index());
    code.visitVarInsn(Opcodes.ILOAD, SLOT_LOCAL);
    code.visitLdcInsn(node.line());
    callStatic(EXACT, "random", "(JL" + WORDS + ";JIII)J");
  }

  /** As in Python, {@code and} and {@code or} give the operand that decides. */
  private void pushEither(Expression node) {
    Label decided = new Label();
    push(node.left());
    emit(Opcodes.DUP2, Opcodes.LCONST_0, Opcodes.LCMP);
    code.visitJumpInsn(node.operator() == Operator.AND ? Opcodes.IFEQ : Opcodes.IFNE, decided);
    code.visitInsn(Opcodes.POP2);
    push(node.right());
    code.visitLabel(decided);
  }

  private void pushTruth(Expression node) {
    Label no = new Label();
    Label end = new Label();
    jumpUnless(node, no);
    code.visitInsn(Opcodes.LCONST_1);
    code.visitJumpInsn(Opcodes.GOTO, end);
    code.visitLabel(no);
    code.visitInsn(Opcodes.LCONST_0);
    code.visitLabel(end);
  }

  private void pushArithmetic(Expression node) {
    for (Expression operand : node.operands()) {
      push(operand);
    }
    if (node.range().mayFail()) {
      code.visitInsn(node.operands().size() == 1 ? Opcodes.LCONST_0 : Opcodes.NOP);
      code.visitLdcInsn(node.operator().ordinal());
      code.visitLdcInsn(node.line());
      callStatic(EXACT, "checked", "(JJII)J");
      return;
    }
    switch (node.operator()) {
      case NEGATE -> emit(Opcodes.LNEG);
      case ADD -> emit(Opcodes.LADD);
      case SUBTRACT -> emit(Opcodes.LSUB);
      case MULTIPLY -> emit(Opcodes.LMUL);
      case BIT_AND -> emit(Opcodes.LAND);
      case BIT_OR -> emit(Opcodes.LOR);
      case SHIFT_LEFT -> emit(Opcodes.L2I, Opcodes.LSHL);
      case SHIFT_RIGHT -> emit(Opcodes.L2I, Opcodes.LSHR);
      case TRUNCATE -> {
        emit(Opcodes.L2I);
        callStatic(EXACT, "truncateWithin", "(JI)J");
      }
      case SIGN -> callStatic(EXACT, "sign", "(J)J");
      case ABS -> callStatic(MATH, "abs", "(J)J");
      case MIN -> callStatic(MATH, "min", "(JJ)J");
      case MAX -> callStatic(MATH, "max", "(JJ)J");
      default -> throw new IllegalStateException(node.operator() + " is not arithmetic");
    }
  }

  private void emit(int... opcodes) {
    Arrays.stream(opcodes).forEach(code::visitInsn);
  }

  private void callWords(String method, String descriptor) {
    code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, WORDS, method, descriptor, false);
  }

  private void callStatic(String owner, String method, String descriptor) {
    code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, method, descriptor, false);
  }
}
