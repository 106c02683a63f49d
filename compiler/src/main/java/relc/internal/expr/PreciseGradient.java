package relc.internal.expr;

import relc.internal.job.Job;

/**
 * The gradient of an expression in double-double arithmetic (Dekker, 1971), in linear time. A
 * derivative is the difference of two sums that each have the size of the output. For a component
 * deep in a redundant part it is 1e-15 of them or less, and plain doubles would give only noise.
 */
public final class PreciseGradient {
  /** A difference below this share of its two sums is within their rounding. */
  private static final double NOISE = 1e-28;

  private final Expression expression;
  private final Probabilities point;
  private final Job job;

  /** The high and the low part of each literal's value. */
  private final double[] x;

  public PreciseGradient(Expression expression, Probabilities point, Job job) {
    job.reserve(64L * expression.slots());
    this.expression = expression;
    this.point = point;
    this.job = job;
    x = new double[4 * expression.slots()];
    for (int literal = 0; literal < 2 * expression.firstNodeSlot(); literal++) {
      int id = expression.component(literal);
      if (id < 0) {
        x[2 * literal] = expression.constant(literal);
      } else {
        boolean up = literal % 2 == 0;
        setInput(literal, up ? point.p(id) : point.q(id), up ? point.q(id) : point.p(id));
      }
    }
    for (int node = 0; node < expression.size(); node++) {
      int f = expression.condition(node);
      for (int side = 0; side < 2; side++) {
        int literal = 2 * (expression.firstNodeSlot() + node) + side;
        addProduct(x, literal, x, f, expression.high(node) ^ side);
        addProduct(x, literal, x, f ^ 1, expression.low(node) ^ side);
      }
      check(node);
    }
  }

  /** Takes the larger of p and q from the smaller, so that the two add up to exactly 1. */
  private void setInput(int literal, double own, double other) {
    x[2 * literal] = own <= other ? own : 1 - other;
    x[2 * literal + 1] = own <= other ? 0 : (1 - x[2 * literal]) - other;
  }

  public double output(int index) {
    return x[2 * expression.output(index)];
  }

  /** Returns, by component id, the derivative of an output by p. */
  public double[] of(int output) {
    double[] adjoint = new double[x.length];
    adjoint[2 * expression.output(output)] = 1;
    for (int node = expression.size() - 1; node >= 0; node--) {
      int f = expression.condition(node);
      for (int side = 0; side < 2; side++) {
        int literal = 2 * (expression.firstNodeSlot() + node) + side;
        if (adjoint[2 * literal] != 0) {
          int g = expression.high(node) ^ side;
          int h = expression.low(node) ^ side;
          addProduct(adjoint, f, adjoint, literal, g);
          addProduct(adjoint, g, adjoint, literal, f);
          addProduct(adjoint, f ^ 1, adjoint, literal, h);
          addProduct(adjoint, h, adjoint, literal, f ^ 1);
        }
      }
      check(node);
    }
    double[] gradient = new double[expression.inputs()];
    for (int id = 0; id < gradient.length; id++) {
      int at = 2 * Expression.input(id);
      double difference = (adjoint[at] - adjoint[at + 2]) + (adjoint[at + 1] - adjoint[at + 3]);
      gradient[id] = Math.abs(difference) > NOISE * adjoint[at] ? difference : 0;
    }
    return point.fold(gradient);
  }

  /** Adds a[i] * x[j] to target[at]. No number is negative. */
  private void addProduct(double[] target, int at, double[] a, int i, int j) {
    double product = a[2 * i] * x[2 * j];
    double rest =
        Math.fma(a[2 * i], x[2 * j], -product) + a[2 * i] * x[2 * j + 1] + a[2 * i + 1] * x[2 * j];
    double old = target[2 * at];
    double sum = old + product;
    double added = sum - old;
    rest += (old - (sum - added)) + (product - added) + target[2 * at + 1];
    target[2 * at] = sum + rest;
    target[2 * at + 1] = rest - (target[2 * at] - sum);
  }

  private void check(int node) {
    if (node % 65_536 == 0) {
      job.check();
    }
  }
}
