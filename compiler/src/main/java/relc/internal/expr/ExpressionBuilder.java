package relc.internal.expr;

import static relc.internal.expr.Expression.BOTH;
import static relc.internal.expr.Expression.NOTHING;
import static relc.internal.expr.Expression.ONE;
import static relc.internal.expr.Expression.ZERO;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;

/** Makes an {@link Expression}, storing each subformula once. Methods take and give literals. */
public final class ExpressionBuilder {
  private static final int CONSTANT = -1;
  private static final int MOST_ENTRIES = 1 << 29;
  private static final int MOST_COMPARED = 20_000;

  private final int inputs;
  private final int firstSlot;
  private final Job job;

  /** Three ints for each slot after the inputs: a node's operands, or CONSTANT and its index. */
  private int[] entries = new int[3 * 64];

  private int size;
  private double[] constants = new double[8];
  private int constantCount;
  private final Map<Double, Integer> numbers = new HashMap<>();
  private int[] unique = new int[128];
  private int uniqueCount;

  /** Takes the number of components. */
  public ExpressionBuilder(int inputs, Job job) {
    this.inputs = inputs;
    this.firstSlot = Expression.FIXED_SLOTS + inputs;
    this.job = job;
  }

  /** Returns "if f then g else h" for an event f that is independent of g and h. */
  public int choose(int f, int g, int h) {
    if (g == h || f == ONE) {
      return g;
    }
    if (f == ZERO) {
      return h;
    }
    if (g == ONE && h == ZERO) {
      return f;
    }
    return g == ZERO && h == ONE ? not(f) : shared(f, g, h);
  }

  /** As {@link #choose}, but faster, for a caller that seldom asks for the same node twice. */
  public int chooseOnce(int f, int g, int h) {
    return g == h || f <= ZERO || (g <= ZERO && h <= ZERO) ? choose(f, g, h) : append(f, g, h);
  }

  /** Returns the event that two independent events both happen. */
  public int and(int a, int b) {
    return choose(a, b, ZERO);
  }

  /** Returns the event that at least one of two independent events happens. */
  public int or(int a, int b) {
    return choose(a, ONE, b);
  }

  public static int not(int event) {
    return event ^ 1;
  }

  /** Returns the sum of two amounts or of the probabilities of events. It has no complement. */
  public int plus(int a, int b) {
    return a == ZERO ? b : b == ZERO ? a : shared(BOTH, a, b);
  }

  /** Returns the product of two amounts or of the probabilities of events. It has no complement. */
  public int times(int a, int b) {
    return a == ZERO || b == ZERO ? ZERO : a == ONE ? b : b == ONE ? a : shared(a, b, NOTHING);
  }

  /** Returns a number. It has no complement. */
  public int number(double value) {
    return value == 0
        ? ZERO
        : value == 1 ? ONE : numbers.computeIfAbsent(value, v -> constant(v, 0));
  }

  /** Returns an event with a fixed probability and complement. */
  public int constant(double value, double complement) {
    if (2 * constantCount == constants.length) {
      constants = Arrays.copyOf(constants, 2 * constants.length);
    }
    constants[2 * constantCount] = value;
    constants[2 * constantCount + 1] = complement;
    return append(CONSTANT, constantCount++, 0);
  }

  /** Returns the number of nodes and constants made so far, needed or not. */
  public int size() {
    return size;
  }

  private int shared(int f, int g, int h) {
    int at = find(f, g, h);
    if (unique[at] != 0) {
      return unique[at];
    }
    int literal = append(f, g, h);
    unique[at] = literal;
    if (2 * ++uniqueCount > unique.length) {
      growUnique();
    }
    return literal;
  }

  private int find(int f, int g, int h) {
    int mask = unique.length - 1;
    long hash = ((f * 0x9E3779B97F4A7C15L + g) * 0xBF58476D1CE4E5B9L + h) * 0x94D049BB133111EBL;
    for (int at = (int) (hash >>> 32) & mask; ; at = (at + 1) & mask) {
      int entry = 3 * (unique[at] / 2 - firstSlot);
      if (unique[at] == 0
          || (entries[entry] == f && entries[entry + 1] == g && entries[entry + 2] == h)) {
        return at;
      }
    }
  }

  private void growUnique() {
    job.check();
    job.reserve(8L * unique.length);
    int[] old = unique;
    unique = new int[2 * old.length];
    for (int literal : old) {
      if (literal != 0) {
        int entry = 3 * (literal / 2 - firstSlot);
        unique[find(entries[entry], entries[entry + 1], entries[entry + 2])] = literal;
      }
    }
  }

  private int append(int f, int g, int h) {
    if (3 * size == entries.length) {
      if (size >= MOST_ENTRIES / 2) {
        throw new TooLargeException("the expression has more than " + size + " nodes", null);
      }
      int grown = size + size / 2;
      job.reserve(12L * grown);
      entries = Arrays.copyOf(entries, 3 * grown);
    }
    entries[3 * size] = f;
    entries[3 * size + 1] = g;
    entries[3 * size + 2] = h;
    return 2 * (firstSlot + size++);
  }

  /** Returns the expression with these outputs, and only the nodes that they need. */
  public Expression build(int... outputs) {
    job.reserve(16L * size);
    int[] slotOf = new int[size];
    for (int output : outputs) {
      mark(slotOf, output);
    }
    int usedConstants = 0;
    int usedNodes = 0;
    for (int i = size - 1; i >= 0; i--) {
      if (slotOf[i] != 0 && entries[3 * i] == CONSTANT) {
        usedConstants++;
      } else if (slotOf[i] != 0) {
        usedNodes++;
        for (int k = 0; k < 3; k++) {
          mark(slotOf, entries[3 * i + k]);
        }
      }
    }
    double[] keptConstants = new double[2 * usedConstants];
    int[] operands = new int[3 * usedNodes];
    for (int i = 0, constant = 0, node = 0; i < size; i++) {
      if (slotOf[i] != 0 && entries[3 * i] == CONSTANT) {
        System.arraycopy(constants, 2 * entries[3 * i + 1], keptConstants, 2 * constant, 2);
        slotOf[i] = firstSlot + constant++;
      } else if (slotOf[i] != 0) {
        for (int k = 0; k < 3; k++) {
          operands[3 * node + k] = moved(slotOf, entries[3 * i + k]);
        }
        slotOf[i] = firstSlot + usedConstants + node++;
      }
    }
    int[] movedOutputs = new int[outputs.length];
    for (int i = 0; i < outputs.length; i++) {
      movedOutputs[i] = moved(slotOf, outputs[i]);
    }
    return new Expression(inputs, keptConstants, operands, movedOutputs);
  }

  private void mark(int[] slotOf, int literal) {
    if (literal / 2 >= firstSlot) {
      slotOf[literal / 2 - firstSlot] = 1;
    }
  }

  private int moved(int[] slotOf, int literal) {
    return literal / 2 < firstSlot ? literal : 2 * slotOf[literal / 2 - firstSlot] + (literal & 1);
  }

  /** Returns x[f] * x[g] + x[f ^ 1] * x[h] as a node of its own, whatever the three stand for. */
  public int node(int f, int g, int h) {
    if (size % 262_144 == 0) {
      job.check();
    }
    return append(f, g, h);
  }

  /**
   * Copies another expression over the same inputs, and returns the literals of its outputs. What a
   * small one has in common with earlier ones is stored once.
   */
  public int[] include(Expression other) {
    return include(other, Expression::input);
  }

  /** The same, with independent events in place of its inputs. */
  public int[] include(Expression other, IntUnaryOperator events) {
    int[] literals = new int[other.slots()];
    for (int slot = 0; slot < other.firstNodeSlot(); slot++) {
      int literal = 2 * slot;
      if (slot < Expression.FIXED_SLOTS) {
        literals[slot] = literal;
      } else if (other.component(literal) >= 0) {
        literals[slot] = events.applyAsInt(other.component(literal));
      } else {
        double value = other.constant(literal);
        double complement = other.constant(literal + 1);
        literals[slot] =
            complement == 0 && value != 0 ? number(value) : constant(value, complement);
      }
    }
    for (int node = 0; node < other.size(); node++) {
      int f = copied(literals, other.condition(node));
      int g = copied(literals, other.high(node));
      int h = copied(literals, other.low(node));
      literals[other.firstNodeSlot() + node] =
          other.size() <= MOST_COMPARED ? shared(f, g, h) : node(f, g, h);
    }
    return IntStream.range(0, other.outputs())
        .map(output -> copied(literals, other.output(output)))
        .toArray();
  }

  private static int copied(int[] literals, int literal) {
    return literals[literal / 2] ^ (literal & 1);
  }
}
