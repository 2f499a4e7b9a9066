package dev.picospike.core.program;

import java.util.ArrayList;
import java.util.List;
import org.agrona.collections.Object2IntHashMap;
import org.objectweb.asm.Opcodes;

/**
 * Straight-line 32-bit operations, each of which a processor can do on many lanes at once. A node
 * goes by its index, and comes after its operands. A mask is a node that is 0 or -1.
 */
final class LaneGraph {
  /** A node that reads an array. Its left is the array's index. */
  static final int LOAD = -1;

  /** A node whose left is its value. */
  static final int CONSTANT = -2;

  /** An operation, as one of the two kinds above or as the JVM's opcode. */
  record Node(int opcode, int left, int right) {
    boolean hasOperands() {
      return opcode >= 0;
    }
  }

  private final List<Node> nodes = new ArrayList<>();
  private final Object2IntHashMap<Node> indices = new Object2IntHashMap<>(-1);

  List<Node> nodes() {
    return nodes;
  }

  int load(int array) {
    return intern(new Node(LOAD, array, 0));
  }

  int constant(long value) {
    return intern(new Node(CONSTANT, (int) value, 0));
  }

  boolean is(int node, long value) {
    return nodes.get(node).equals(new Node(CONSTANT, (int) value, 0));
  }

  int add(int left, int right) {
    return is(left, 0) ? right : is(right, 0) ? left : operation(Opcodes.IADD, left, right);
  }

  int subtract(int left, int right) {
    return is(right, 0) ? left : operation(Opcodes.ISUB, left, right);
  }

  int multiply(int left, int right) {
    return is(left, 0) ? left : is(right, 0) ? right : operation(Opcodes.IMUL, left, right);
  }

  int and(int left, int right) {
    if (is(left, 0) || is(right, -1)) {
      return left;
    }
    return is(right, 0) || is(left, -1) ? right : operation(Opcodes.IAND, left, right);
  }

  int or(int left, int right) {
    return is(left, 0) ? right : is(right, 0) ? left : operation(Opcodes.IOR, left, right);
  }

  int xor(int left, int right) {
    return is(left, 0) ? right : is(right, 0) ? left : operation(Opcodes.IXOR, left, right);
  }

  int shiftLeft(int value, int count) {
    return count == 0 || is(value, 0) ? value : operation(Opcodes.ISHL, value, constant(count));
  }

  int shiftRight(int value, int count) {
    return count == 0 || is(value, 0) ? value : operation(Opcodes.ISHR, value, constant(count));
  }

  int negate(int value) {
    return subtract(constant(0), value);
  }

  int not(int mask) {
    return xor(mask, constant(-1));
  }

  /** Returns the mask of the lanes that are below 0. */
  int negative(int value) {
    return shiftRight(value, Integer.SIZE - 1);
  }

  int nonZero(int value) {
    return negative(or(value, negate(value)));
  }

  int abs(int value) {
    return subtract(xor(value, negative(value)), negative(value));
  }

  int select(int mask, int then, int otherwise) {
    return then == otherwise ? then : xor(otherwise, and(mask, xor(then, otherwise)));
  }

  private int operation(int opcode, int left, int right) {
    return intern(new Node(opcode, left, right));
  }

  private int intern(Node node) {
    if (!indices.containsKey(node)) {
      indices.put(node, nodes.size());
      nodes.add(node);
    }
    return indices.getValue(node);
  }
}
