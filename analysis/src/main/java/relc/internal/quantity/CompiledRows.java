package relc.internal.quantity;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import relc.internal.backend.Formula;
import relc.internal.backend.Rows;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.LawReader;
import relc.internal.expr.Evaluator;
import relc.internal.job.Job;
import relc.internal.model.Failure;
import relc.internal.total.Mixture;

/**
 * A family of a quantity that needs rates, over the one formula of its rows' events. A frequency
 * and a mean life are linear in an event's probability, so a weighted sum of rows is the quantity
 * of their {@link Mixture}, and its gradient takes no more passes than that of one row.
 */
final class CompiledRows implements RateQuantity.OfLaws {
  private final RateQuantity quantity;
  private final LawReader reader;
  private final Total total;
  private final Job job;
  private final Map<Integer, CompiledMeasure> alone = new HashMap<>();

  CompiledRows(RateQuantity quantity, LawReader reader, Total total, Job job) {
    this.quantity = quantity;
    this.reader = reader;
    this.total = total;
    this.job = job;
  }

  @Override
  public LawReader reader() {
    return reader;
  }

  @Override
  public Formula formula() {
    return total;
  }

  @Override
  public Value evaluate(Failure[] laws) {
    List<Optional<Value>> shared = quantity.rows(total, reader, laws, job);
    List<Value> rows =
        IntStream.range(0, shared.size())
            .mapToObj(row -> shared.get(row).orElseGet(() -> row(row).evaluate(laws)))
            .toList();
    return new Rows(measure(), rows).whole();
  }

  @Override
  public Value differentiate(Failure[] laws, double[] gradient) {
    Value value = evaluate(laws);
    double[] weights = new Rows(measure(), value.rows()).shares();
    Arrays.setAll(
        weights,
        row -> weights[row] == 0 ? 0 : weights[row] * quantity.slope(value.rows().get(row)));
    double sum = Arrays.stream(weights).sum();
    Arrays.fill(gradient, 0);
    if (sum > 0 && Double.isFinite(sum)) {
      double scale = sum / quantity.slope(mixed(weights).differentiate(laws, gradient));
      Arrays.setAll(gradient, id -> scale * gradient[id]);
    }
    return value;
  }

  private CompiledMeasure row(int row) {
    return alone.computeIfAbsent(
        row,
        any -> {
          double[] weights = new double[measure().scope().size()];
          weights[row] = 1;
          return mixed(weights);
        });
  }

  private CompiledMeasure mixed(double[] weights) {
    Formula mixture = Mixture.of(total, weights, job);
    return quantity.over(mixture, new Evaluator(mixture.expression()), reader, job);
  }
}
