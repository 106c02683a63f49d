package relc.internal.expr;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * An immutable DAG with one kind of node and no subtraction, so that a tiny result keeps its
 * digits.
 *
 * <p>Every slot holds two numbers, an event's probability and its complement. A literal names one
 * of them: {@code 2 * slot} the first, {@code 2 * slot + 1} the second, so {@code literal ^ 1} is
 * the other. The slots are three fixed constants, an input (p, q) for each component id, further
 * constants, and then the nodes, each after its operands. A node (f, g, h) holds
 *
 * <pre>
 *   x[f] * x[g]     + x[f ^ 1] * x[h]        and
 *   x[f] * x[g ^ 1] + x[f ^ 1] * x[h ^ 1]
 * </pre>
 *
 * <p>With an event f that is Shannon's expansion "if f then g else h", for the value and its
 * complement at once. With the constant (1, 1) as f it is a sum, and with (0, 0) as h a product;
 * the second number of such an amount means nothing.
 */
public final class Expression {
  /** The certain event, and the number 1. */
  public static final int ONE = 0;

  /** The impossible event, and the number 0. */
  public static final int ZERO = 1;

  /** The constant (1, 1), which as f makes a node the sum of g and h. */
  public static final int BOTH = 2;

  /** The constant (0, 0), which as h makes a node the product of f and g. */
  public static final int NOTHING = 4;

  static final int FIXED_SLOTS = 3;

  private final int inputs;
  private final double[] constants;
  private final int[] operands;
  private final int[] outputs;

  Expression(int inputs, double[] constants, int[] operands, int[] outputs) {
    this.inputs = inputs;
    this.constants = constants;
    this.operands = operands;
    this.outputs = outputs;
  }

  /** Returns the literal of a component's p; the other literal of that slot is its q. */
  public static int input(int component) {
    return 2 * (FIXED_SLOTS + component);
  }

  /** Returns the number of components, used or not. */
  public int inputs() {
    return inputs;
  }

  /** Returns the number of nodes. */
  public int size() {
    return operands.length / 3;
  }

  /** Returns the slot of node 0. */
  public int firstNodeSlot() {
    return FIXED_SLOTS + inputs + constants.length / 2;
  }

  public int slots() {
    return firstNodeSlot() + size();
  }

  /** Returns the component whose p or q a literal is, or -1. */
  public int component(int literal) {
    int id = literal / 2 - FIXED_SLOTS;
    return id >= 0 && id < inputs ? id : -1;
  }

  /** Returns the node that a literal belongs to, or a negative number. */
  public int node(int literal) {
    return literal / 2 - firstNodeSlot();
  }

  /** Returns the value of a literal that is neither an input nor a node. */
  public double constant(int literal) {
    if (literal < 2 * FIXED_SLOTS) {
      return literal == ONE || literal / 2 == BOTH / 2 ? 1 : 0;
    }
    return constants[literal - input(inputs)];
  }

  public int condition(int node) {
    return operands[3 * node];
  }

  public int high(int node) {
    return operands[3 * node + 1];
  }

  public int low(int node) {
    return operands[3 * node + 2];
  }

  /** Returns a node's condition and its two branches. */
  public int[] operands(int node) {
    return new int[] {condition(node), high(node), low(node)};
  }

  public int outputs() {
    return outputs.length;
  }

  /** Returns the literal of an output. */
  public int output(int index) {
    return outputs[index];
  }

  /** Returns the components that some output depends on. */
  public BitSet support() {
    BitSet used = new BitSet(inputs);
    for (int[] literals : List.of(operands, outputs)) {
      for (int literal : literals) {
        int component = component(literal);
        if (component >= 0) {
          used.set(component);
        }
      }
    }
    return used;
  }

  /**
   * Returns the components whose p is plainly a factor of an output, which is 0 without any of
   * them.
   */
  public BitSet factors(int output) {
    BitSet factors = new BitSet(inputs);
    BitSet seen = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(List.of(outputs[output]));
    while (!open.isEmpty()) {
      int literal = open.pop();
      int node = node(literal);
      if (literal % 2 == 0 && component(literal) >= 0) {
        factors.set(component(literal));
      } else if (literal % 2 == 0
          && node >= 0
          && !seen.get(node)
          && (low(node) == ZERO || low(node) == NOTHING)) {
        seen.set(node);
        open.push(condition(node));
        open.push(high(node));
      }
    }
    return factors;
  }

  int[] operands() {
    return operands;
  }
}
