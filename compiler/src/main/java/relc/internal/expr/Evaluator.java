package relc.internal.expr;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import relc.internal.graph.IntList;

/**
 * Works out an expression in one forward pass, and its gradient in one backward pass (reverse-mode
 * differentiation: Baur and Strassen, 1983). Both take time linear in the nodes. It holds scratch
 * space, so each thread needs its own.
 */
public final class Evaluator {
  private final Expression expression;
  private final double[] x;
  private double[] adjoint = new double[0];
  private Probabilities last = new Probabilities(0);

  public Evaluator(Expression expression) {
    this.expression = expression;
    this.x = new double[2 * expression.slots()];
    for (int literal = 0; literal < 2 * expression.firstNodeSlot(); literal++) {
      if (expression.component(literal) < 0) {
        x[literal] = expression.constant(literal);
      }
    }
  }

  /** Works out every node at a point. */
  public void run(Probabilities point) {
    last = point;
    point.copyTo(x, Expression.input(0));
    int[] operands = expression.operands();
    double[] x = this.x;
    for (int i = 0, at = 2 * expression.firstNodeSlot(); i < operands.length; i += 3, at += 2) {
      int f = operands[i];
      int g = operands[i + 1];
      int h = operands[i + 2];
      double yes = x[f];
      double no = x[f ^ 1];
      x[at] = yes * x[g] + no * x[h];
      x[at + 1] = yes * x[g ^ 1] + no * x[h ^ 1];
    }
  }

  /** Returns an output of the last run. */
  public double output(int index) {
    return x[expression.output(index)];
  }

  /**
   * Returns, by component id, the derivative by p of a weighted sum of the first outputs, at the
   * point of the last run, which must not have changed since. Each q moves as 1 - p.
   */
  public double[] gradient(double... weights) {
    if (adjoint.length == 0) {
      adjoint = new double[x.length];
    }
    double[] adjoint = this.adjoint;
    double[] x = this.x;
    int first = 2 * expression.firstNodeSlot();
    Arrays.fill(adjoint, 0, first, 0);
    for (int i = 0; i < weights.length; i++) {
      adjoint[expression.output(i)] += weights[i];
    }
    int[] operands = expression.operands();
    for (int i = operands.length - 3, at = x.length - 2; i >= 0; i -= 3, at -= 2) {
      int f = operands[i];
      int g = operands[i + 1];
      int h = operands[i + 2];
      double value = adjoint[at];
      double complement = adjoint[at + 1];
      // Cleared here, while the line is in the cache, for the next pass.
      adjoint[at] = 0;
      adjoint[at + 1] = 0;
      double yes = x[f];
      double no = x[f ^ 1];
      adjoint[f] += value * x[g] + complement * x[g ^ 1];
      adjoint[f ^ 1] += value * x[h] + complement * x[h ^ 1];
      adjoint[g] += value * yes;
      adjoint[g ^ 1] += complement * yes;
      adjoint[h] += value * no;
      adjoint[h ^ 1] += complement * no;
    }
    return last.fold(byInput(adjoint));
  }

  /** Returns the derivative by each p, given those by the literals of p and of q. */
  private double[] byInput(double[] byLiteral) {
    double[] gradient = new double[expression.inputs()];
    for (int id = 0; id < gradient.length; id++) {
      gradient[id] = byLiteral[Expression.input(id)] - byLiteral[Expression.input(id) + 1];
    }
    return gradient;
  }

  /**
   * Returns the derivative of every output along a direction in the p's, at the point of the last
   * run. It takes one forward pass.
   */
  public double[] along(double[] direction) {
    double[] slope = slopes(direction);
    return IntStream.range(0, expression.outputs())
        .mapToDouble(output -> slope[expression.output(output)])
        .toArray();
  }

  /**
   * Returns the gradient, by each variable's p, of an output's derivative {@link #along} a
   * direction: the Hessian times a vector, by a backward pass over that forward one (Pearlmutter,
   * 1994).
   */
  public double[] curvature(int output, double[] direction) {
    double[] slope = slopes(direction);
    double[] weight = new double[x.length];
    double[] weightSlope = new double[x.length];
    weight[expression.output(output)] = 1;
    for (int at = x.length - 1; at >= 2 * expression.firstNodeSlot(); at--) {
      int node = expression.node(at);
      // Each of the literal's two terms is a product a b.
      for (int term = 0; term < 2 && (weight[at] != 0 || weightSlope[at] != 0); term++) {
        int a = expression.condition(node) ^ term;
        int b = (term == 0 ? expression.high(node) : expression.low(node)) ^ (at & 1);
        weight[a] += weight[at] * x[b];
        weight[b] += weight[at] * x[a];
        weightSlope[a] += weightSlope[at] * x[b] + weight[at] * slope[b];
        weightSlope[b] += weightSlope[at] * x[a] + weight[at] * slope[a];
      }
    }
    return byInput(weightSlope);
  }

  /** Returns the derivative of every literal along a direction. */
  private double[] slopes(double[] direction) {
    double[] slope = new double[x.length];
    for (int id = 0; id < direction.length; id++) {
      slope[Expression.input(id)] = direction[id];
      slope[Expression.input(id) + 1] = -direction[id];
    }
    int[] operands = expression.operands();
    for (int i = 0, at = 2 * expression.firstNodeSlot(); i < operands.length; i += 3, at += 2) {
      int f = operands[i];
      for (int side = 0; side < 2; side++) {
        int g = operands[i + 1] ^ side;
        int h = operands[i + 2] ^ side;
        slope[at + side] =
            x[f] * slope[g] + x[f ^ 1] * slope[h] + (slope[f] * x[g] + slope[f ^ 1] * x[h]);
      }
    }
    return slope;
  }

  /**
   * Draws one product of an output that is above 0, each by its share of it in the last run. Lists
   * the components whose q is a factor, and returns the nodes visited.
   */
  public int draw(int output, RandomGenerator random, IntList down) {
    IntList open = new IntList();
    open.add(expression.output(output));
    int visits = 0;

    while (!open.isEmpty()) {
      int literal = open.removeLast();
      for (int node = expression.node(literal);
          node >= 0 && !isSure(literal);
          node = expression.node(literal)) {
        int f = expression.condition(node);
        int g = expression.high(node) ^ (literal & 1);
        int h = expression.low(node) ^ (literal & 1);
        double yes = x[f] * x[g];
        boolean holds = x[f ^ 1] * x[h] == 0 || random.nextDouble() * x[literal] < yes;
        int factor = holds ? f : f ^ 1;
        if (!isSure(factor)) {
          open.add(factor);
        }
        literal = holds ? g : h;
        visits++;
      }
      if (literal % 2 == 1 && expression.component(literal) >= 0) {
        down.add(expression.component(literal));
      }
    }
    return visits;
  }

  /** Returns whether a literal is a complement of exactly 1, whose terms need not be visited. */
  private boolean isSure(int literal) {
    return literal % 2 == 1 && x[literal] == 1;
  }
}
