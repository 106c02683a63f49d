package relc.internal.bdd.logic;

import com.github.javabdd.BDD;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.expr.Expression;
import relc.internal.graph.IntList;
import relc.internal.job.Job;

/**
 * Reads an expression that is made of events alone as a Boolean function in JavaBDD, where inputs
 * may stand for events that are not independent. It costs one {@code ite} for each node.
 */
public final class BooleanReading {
  private BooleanReading() {}

  /** Returns the inputs in the order in which the diagram tests them, which keeps it small. */
  public static IntList inputOrder(Expression expression) {
    IntList order = new IntList();
    BitSet seen = new BitSet();
    BitSet conditions = new BitSet();
    for (int node = 0; node < expression.size(); node++) {
      conditions.set(expression.condition(node) / 2);
    }
    IntList waiting = new IntList();
    for (int i = expression.outputs() - 1; i >= 0; i--) {
      waiting.add(expression.output(i));
    }
    while (!waiting.isEmpty()) {
      int literal = waiting.removeLast();
      if (expression.node(literal) >= 0) {
        pushConditions(expression, literal, conditions, seen, waiting);
      } else if (expression.component(literal) >= 0 && !seen.get(literal / 2)) {
        seen.set(literal / 2);
        order.add(expression.component(literal));
      }
    }
    return order;
  }

  /**
   * Pushes the conditions of the diagram under a node, the top one last. Nodes are made bottom up.
   */
  private static void pushConditions(
      Expression expression, int root, BitSet conditions, BitSet seen, IntList waiting) {
    IntList slots = new IntList();
    IntList open = new IntList();
    open.add(root);
    while (!open.isEmpty()) {
      int literal = open.removeLast();
      int node = expression.node(literal);
      // A condition also stands as a branch where it alone decides, but belongs at its own level.
      if (node < 0
          ? expression.component(literal) >= 0
          : literal != root && conditions.get(literal / 2)) {
        waiting.add(literal);
      } else if (node >= 0 && !seen.get(literal / 2)) {
        seen.set(literal / 2);
        slots.add(node);
        open.add(expression.high(node));
        open.add(expression.low(node));
      }
    }
    int[] nodes = slots.toArray();
    Arrays.sort(nodes);
    for (int node : nodes) {
      waiting.add(expression.condition(node));
    }
  }

  /** Returns the function of each output, given the event that each input stands for. */
  public static List<BDD> read(Expression expression, Bdds bdds, IntFunction<BDD> inputs, Job job) {
    job.reserve(32L * expression.slots());
    int[] lastUse = new int[expression.slots()];
    for (int node = 0; node < expression.size(); node++) {
      for (int literal : expression.operands(node)) {
        lastUse[literal / 2] = node;
      }
    }
    for (int i = 0; i < expression.outputs(); i++) {
      lastUse[expression.output(i) / 2] = -1;
    }
    @Nullable BDD[] made = new BDD[expression.slots()];
    IntFunction<BDD> function =
        literal -> {
          BDD event = made[literal / 2];
          if (event == null) {
            event =
                literal <= Expression.ZERO
                    ? bdds.allUp()
                    : inputs.apply(expression.component(literal));
            made[literal / 2] = event;
          }
          return literal % 2 == 0 ? event.id() : event.not();
        };
    for (int node = 0; node < expression.size(); node++) {
      if (node % 4096 == 0) {
        job.progress("composing diagrams", (double) node / expression.size());
      }
      BDD condition = function.apply(expression.condition(node));
      BDD high = function.apply(expression.high(node));
      BDD low = function.apply(expression.low(node));
      made[expression.firstNodeSlot() + node] = condition.ite(high, low);
      condition.free();
      high.free();
      low.free();
      for (int literal : expression.operands(node)) {
        BDD done = made[literal / 2];
        if (lastUse[literal / 2] == node && done != null) {
          done.free();
          made[literal / 2] = null;
        }
      }
    }
    return IntStream.range(0, expression.outputs())
        .map(expression::output)
        .mapToObj(function)
        .toList();
  }
}
