package relc.internal.emit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import relc.internal.backend.Formula;
import relc.internal.expr.Expression;
import relc.internal.job.Job;

/**
 * An expression as plain numbers, for a short loop in any language to work out. It has the layout
 * of {@link Expression}, with an input for each of the subject's components and no others. The
 * outputs are a probability and its complement, or the total and the weighted sum of a hop count;
 * and then the probability that is left out.
 */
public final class NodeTable {
  private static final int LINE_LENGTH = 72;

  private final Subject subject;
  private final Expression expression;
  private final int[] slotOfInput;
  private final int dropped;

  /** The nodes in the order of the table, and the place of each node in that order. */
  private final int[] order;

  private final int[] place;
  private final List<Integer> levelSizes;

  private NodeTable(Subject subject, int[] levels, Job job) {
    this.subject = subject;
    expression = subject.expression();
    // The text is held several times over on its way to a file.
    job.reserve(120L * expression.size());
    dropped = expression.inputs() - subject.components().size();
    slotOfInput = new int[expression.inputs()];
    for (int i = 0; i < subject.components().size(); i++) {
      slotOfInput[subject.components().get(i)] = Expression.input(i) / 2;
    }
    int[] next = new int[Arrays.stream(levels).max().orElse(-1) + 1];
    for (int level : levels) {
      next[level]++;
    }
    levelSizes = Arrays.stream(next).boxed().toList();
    Arrays.parallelPrefix(next, Integer::sum);
    order = new int[levels.length];
    place = new int[levels.length];
    for (int node = levels.length - 1; node >= 0; node--) {
      place[node] = --next[levels[node]];
      order[place[node]] = node;
    }
  }

  /** Keeps the nodes in the back end's order. */
  public static NodeTable of(Subject subject, Job job) {
    return new NodeTable(subject, new int[subject.expression().size()], job);
  }

  /** Sorts the nodes into levels that each need only earlier ones, for a language of vectors. */
  static NodeTable byLevel(Subject subject, Job job) {
    Expression expression = subject.expression();
    int[] levels = new int[expression.size()];
    for (int node = 0; node < levels.length; node++) {
      for (int literal : expression.operands(node)) {
        int operand = expression.node(literal);
        levels[node] = Math.max(levels[node], operand < 0 ? 0 : levels[operand] + 1);
      }
    }
    return new NodeTable(subject, levels, job);
  }

  List<Integer> levelSizes() {
    return levelSizes;
  }

  /** Returns the numbers that stand between the inputs and the nodes. */
  public List<Double> constants() {
    return IntStream.range(Expression.input(expression.inputs()), 2 * expression.firstNodeSlot())
        .mapToObj(expression::constant)
        .toList();
  }

  public List<Integer> outputs() {
    return List.of(
        moved(expression.output(0)),
        moved(expression.output(1)),
        subject.formula().isExact() ? Expression.ZERO : moved(expression.output(Formula.LEFT_OUT)));
  }

  List<Integer> allOutputs() {
    return IntStream.range(0, expression.outputs())
        .mapToObj(output -> moved(expression.output(output)))
        .toList();
  }

  /** Returns the fewest and the most hops that a state which is left out can have. */
  List<Integer> span() {
    return subject.formula() instanceof Formula.HopCount hops
        ? List.of(hops.shortest(), hops.longest())
        : List.of(0, 0);
  }

  /** Returns the positions of the components without which a hop count is undefined. */
  public List<Integer> required() {
    return subject.formula() instanceof Formula.HopCount hops
        ? hops.required().stream().map(subject::position).toList()
        : List.of();
  }

  /** Returns short lines that hold f, g and h of each node in turn, each followed by a space. */
  public List<String> lines(Job job) {
    List<String> lines = new ArrayList<>();
    StringBuilder line = new StringBuilder();
    for (int node : order) {
      line.append(moved(expression.condition(node))).append(' ');
      line.append(moved(expression.high(node))).append(' ');
      line.append(moved(expression.low(node))).append(' ');
      if (line.length() > LINE_LENGTH || place[node] == order.length - 1) {
        lines.add(line.toString());
        line.setLength(0);
        job.check();
      }
    }
    return lines;
  }

  private int moved(int literal) {
    int node = expression.node(literal);
    int component = expression.component(literal);
    if (node >= 0) {
      return 2 * (expression.firstNodeSlot() - dropped + place[node]) + literal % 2;
    }
    if (component >= 0) {
      return 2 * slotOfInput[component] + literal % 2;
    }
    return literal < Expression.input(0) ? literal : literal - 2 * dropped;
  }
}
