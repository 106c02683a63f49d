package relc.internal.lifetime;

import relc.internal.expr.Expression;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;

/**
 * The Hessian of an expression times a vector, by a forward pass of derivatives and a backward pass
 * over it (Pearlmutter, 1994). It takes time linear in the nodes.
 */
final class HessianProduct {
  private final double[] x;
  private final double[] dx;
  private final double[] adjoint;
  private final double[] dAdjoint;

  private HessianProduct(int literals) {
    x = new double[literals];
    dx = new double[literals];
    adjoint = new double[literals];
    dAdjoint = new double[literals];
  }

  /** Returns the gradient, by each p, of an output's derivative along a direction in p. */
  static double[] along(
      Expression expression, int output, Probabilities point, double[] direction, Job job) {
    job.reserve(64L * expression.slots());
    HessianProduct passes = new HessianProduct(2 * expression.slots());
    passes.forward(expression, point, direction);
    passes.backward(expression, output);
    double[] product = new double[direction.length];
    for (int id = 0; id < product.length; id++) {
      product[id] =
          passes.dAdjoint[Expression.input(id)] - passes.dAdjoint[Expression.input(id) + 1];
    }
    return product;
  }

  private void forward(Expression expression, Probabilities point, double[] direction) {
    for (int literal = 0; literal < 2 * expression.firstNodeSlot(); literal++) {
      int id = expression.component(literal);
      if (id < 0) {
        x[literal] = expression.constant(literal);
      } else {
        x[literal] = literal % 2 == 0 ? point.p(id) : point.q(id);
        dx[literal] = literal % 2 == 0 ? direction[id] : -direction[id];
      }
    }
    for (int at = 2 * expression.firstNodeSlot(); at < x.length; at++) {
      int node = expression.node(at);
      int f = expression.condition(node);
      int g = expression.high(node) ^ (at & 1);
      int h = expression.low(node) ^ (at & 1);
      x[at] = x[f] * x[g] + x[f ^ 1] * x[h];
      dx[at] = (dx[f] * x[g] + dx[f ^ 1] * x[h]) + (x[f] * dx[g] + x[f ^ 1] * dx[h]);
    }
  }

  private void backward(Expression expression, int output) {
    adjoint[expression.output(output)] = 1;
    for (int at = x.length - 1; at >= 2 * expression.firstNodeSlot(); at--) {
      if (adjoint[at] != 0 || dAdjoint[at] != 0) {
        int node = expression.node(at);
        pull(at, expression.condition(node), expression.high(node) ^ (at & 1));
        pull(at, expression.condition(node) ^ 1, expression.low(node) ^ (at & 1));
      }
    }
  }

  /** Passes the adjoints of a literal back to the two factors of one of its terms. */
  private void pull(int at, int a, int b) {
    adjoint[a] += adjoint[at] * x[b];
    adjoint[b] += adjoint[at] * x[a];
    dAdjoint[a] += dAdjoint[at] * x[b] + adjoint[at] * dx[b];
    dAdjoint[b] += dAdjoint[at] * x[a] + adjoint[at] * dx[a];
  }
}
