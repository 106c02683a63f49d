package relc.internal.definition;

import java.util.Arrays;
import java.util.List;
import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.expr.Probabilities;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.source.InputException;

/**
 * A measure compiled once, as a function of one probability or of one failure law for each
 * component. It holds scratch space, and so is for one thread.
 *
 * <p>The methods that take a point throw an InputException for a measure that needs rates.
 */
public interface CompiledMeasure {
  LawReader reader();

  /** Returns the formula that the function rests on, or the first of several. */
  Formula formula();

  default List<Formula> formulas() {
    return List.of(formula());
  }

  default boolean isExact() {
    for (Formula formula : formulas()) {
      if (!formula.isExact()) {
        return false;
      }
    }
    return true;
  }

  default Measure measure() {
    return reader().measure();
  }

  /** Returns the probabilities of a network that has the same components as the one compiled. */
  default Probabilities point(Network network) {
    return reader().point(Laws.of(network));
  }

  Value evaluate(Probabilities point);

  /** Returns the value, and fills {@code gradient} with its derivative by each component's p. */
  Value differentiate(Probabilities point, double[] gradient);

  /**
   * Returns the value with a failure law for each component id; {@link Laws#of} gives those of a
   * network. A candidate that is not built, or a component taken out, has the law {@link
   * Laws#ABSENT}. Only the laws of components that were compiled as variables count.
   *
   * @throws InputException naming a component that matters and whose law lacks a needed rate
   */
  default Value evaluate(Failure[] laws) {
    return evaluate(reader().point(laws));
  }

  /**
   * Returns the value, and fills {@code gradient} with its derivative by each component's lambda,
   * with mu held, or by its q if its law has no rates. So a monotone measure has no positive entry.
   * If the measure needs rates the entry of a law without them is 0, and so are all entries where
   * the value is not finite.
   */
  default Value differentiate(Failure[] laws, double[] gradient) {
    Value value = differentiate(reader().point(laws), gradient);
    double[] slopes = reader().slopes(laws);
    Arrays.setAll(
        gradient, id -> Double.isFinite(value.value()) ? 0 - gradient[id] * slopes[id] : 0);
    return value;
  }
}
