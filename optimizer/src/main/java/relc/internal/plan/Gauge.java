package relc.internal.plan;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Formula;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.measure.CompiledMeasure;
import relc.internal.measure.Measures;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;

/**
 * A compiled measure as a function of the parts fitted. It remembers its last point, because a
 * search often asks for the value, the bound and the gradient there in turn.
 */
final class Gauge {
  private final CompiledMeasure compiled;
  private final Probabilities asBuilt;
  private final int nodes;
  private final long size;
  private final double[] gradient;
  private Probabilities last;
  private @Nullable Value value;
  private boolean hasGradient;
  private @Nullable Evaluator outputs;

  Gauge(Model model, Measure measure, Measures measures) {
    compiled = measures.compile(model, measure, Role.withCandidates(model.network()));
    asBuilt = compiled.point(model.network());
    // The second term stands for the search's own work at each point.
    size = compiled.formula().expression().size() + 20L * asBuilt.size() + 200;
    gradient = new double[asBuilt.size()];
    last = asBuilt;
    nodes = model.network().nodes().size();
  }

  Measure measure() {
    return compiled.measure();
  }

  int nodes() {
    return nodes;
  }

  Formula formula() {
    return compiled.formula();
  }

  boolean isMonotone() {
    return compiled.isMonotone();
  }

  /** Returns whether the value is the probability of an event that no repair can spoil. */
  boolean isCoherent() {
    return isMonotone()
        && formula() instanceof Formula.Probability
        && measure().kind().isProbability()
        && measure().kind() != Measure.Kind.RRURF;
  }

  /** Returns the work of one evaluation. */
  long size() {
    return size;
  }

  /** Returns an evaluator for bounds that need more of the formula than its value. */
  Evaluator outputs() {
    if (outputs == null) {
      outputs = new Evaluator(formula().expression());
    }
    return outputs;
  }

  /** Returns the coordinates of a law in this measure's points. */
  Failure.Fixed chance(Failure law) {
    return law.steadyState().orElseThrow();
  }

  /** Returns the derivative of a part's p in this measure's points by its level. */
  double slope(Ramp ramp, double level) {
    return -1;
  }

  /** Returns the point at which each item has a law. */
  Probabilities point(Catalogue catalogue, IntFunction<Failure> laws) {
    Probabilities point = asBuilt.copy();
    for (int item = 0; item < catalogue.items(); item++) {
      Failure.Fixed chance = chance(laws.apply(item));
      point.set(catalogue.component(item), chance.p(), chance.q());
    }
    return point;
  }

  Value evaluate(Probabilities point, Allowance allowance) {
    if (value == null || !isLast(point)) {
      value = compiled.evaluate(point);
      last = point;
      hasGradient = false;
      allowance.charge(size);
    }
    return value;
  }

  /** Returns the derivative of the value by each component's p. The next call overwrites it. */
  double[] gradient(Probabilities point, Allowance allowance) {
    if (!hasGradient || !isLast(point)) {
      value = compiled.differentiate(point, gradient);
      last = point;
      hasGradient = true;
      allowance.charge(3 * size);
    }
    return gradient;
  }

  private boolean isLast(Probabilities point) {
    for (int id = 0; id < point.size(); id++) {
      if (point.q(id) != last.q(id) || point.p(id) != last.p(id)) {
        return false;
      }
    }
    return true;
  }
}
