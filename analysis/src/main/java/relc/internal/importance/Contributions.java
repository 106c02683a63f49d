package relc.internal.importance;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relc.internal.backend.Derivation;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.definition.Estimator;
import relc.internal.definition.Laws;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Scope;
import relc.internal.quantity.Quantities;

/**
 * Importance for measures that need rates, and arithmetic on them: the value less what it would be
 * if a component never failed. Each operand says what it would be then, and the arithmetic is done
 * again.
 */
final class Contributions {
  /** A difference within this share of the value is rounding. */
  private static final double ROUNDING = 1e-15;

  private Contributions() {}

  /** Compiles each operand, and rates all that can fail. */
  static Importance of(Model model, Measure measure, Measures measures) {
    List<Improvements> operands =
        measure.operands().stream().map(own -> Improvements.of(model, own, measures)).toList();
    return rate(model, measure, operands, id -> Role.fails(model.network(), id), measures.job());
  }

  /**
   * Estimates each operand anew for each component, on the same samples. Of many components it
   * takes those whose failures most often end an operand's event.
   */
  static Importance estimate(
      Model model, Measure measure, Estimator estimator, double work, Job job) {
    Network network = model.network();
    Failure[] laws = Laws.of(network);

    List<Integer> failing =
        IntStream.range(0, laws.length).filter(id -> Role.fails(network, id)).boxed().toList();
    int count = Math.min(failing.size(), SampledSensitivities.MOST_ESTIMATED);
    double each = work / measure.operands().size() / 2;
    List<Improvements> operands = new ArrayList<>();
    double[] scores = new double[laws.length];
    for (Measure own : measure.operands()) {
      Estimator.OnSamples samples = estimator.onSamples(model, own, each / (count + 1), 0, job);
      Value now = samples.evaluate(laws);
      operands.add(
          new Improvements(now, id -> Improvements.anew(now, samples::evaluate, laws, id)));
      if (count < failing.size()) {
        addScores(scores, model, asChance(own, now), estimator, each, job);
      }
    }
    Set<Integer> rated =
        failing.stream()
            .sorted(Comparator.comparingDouble(id -> -scores[id]))
            .limit(count)
            .collect(Collectors.toSet());
    return rate(model, measure, operands, rated::contains, job);
  }

  /** Returns the probability of a measure's event, for a mean life at that time. */
  private static Measure asChance(Measure own, Value now) {
    boolean life =
        own.time().isEmpty() && Definition.of(own).spansLife() && !own.quantity().repairs();
    OptionalDouble time =
        life && Double.isFinite(now.value()) ? OptionalDouble.of(now.value()) : own.time();
    Scope mean = own.scope().withWorst(false);
    return new Measure(own.name(), own.event(), Quantities.RELIABILITY, time, mean, own.origin());
  }

  /** Adds how often each component's failure ends an event. */
  private static void addScores(
      double[] scores, Model model, Measure chance, Estimator estimator, double work, Job job) {
    Failure[] laws = Laws.of(model.network());
    Probabilities point = Laws.point(model.network(), chance);
    double[] birnbaum = new double[laws.length];
    estimator
        .onSamples(model, chance, work, 0, job)
        .differences(laws, birnbaum, new double[laws.length]);
    for (int id = 0; id < laws.length; id++) {
      scores[id] += birnbaum[id] * (laws[id].hasRate() ? laws[id].lambda() : point.q(id));
    }
  }

  private static Importance rate(
      Model model, Measure measure, List<Improvements> operands, IntPredicate rated, Job job) {
    Derivation derivation = Derivation.of(measure);
    List<Value> values = operands.stream().map(Improvements::now).toList();
    Value now = derivation.value(values);
    double whole = Improvements.level(now);
    double[] slopes =
        IntStream.range(0, values.size())
            .mapToDouble(
                i ->
                    derivation.slope(i, values).value()
                        * (values.get(i).complement().isPresent() == now.complement().isPresent()
                            ? 1
                            : -1))
            .toArray();
    IntFunction<Importance.Entry> entries =
        id -> {
          List<Improvements.Change> changes =
              operands.stream().map(operand -> operand.changes().apply(id)).toList();
          Value up = derivation.value(changes.stream().map(Improvements.Change::up).toList());
          double difference = Improvements.drop(now, up);
          // The chain rule keeps the digits of a small difference, wherever the two agree.
          double linear = 0;
          for (int i = 0; i < slopes.length; i++) {
            linear += slopes[i] * changes.get(i).drop();
          }
          double added =
              Double.isFinite(whole) && Math.abs(linear - difference) <= ROUNDING * Math.abs(whole)
                  ? linear
                  : difference;
          Value.Bounds range = Sensitivity.base(now).minus(Sensitivity.base(up));
          return Importance.Entry.adding(
              id,
              model.network().component(id),
              Value.of(added, now.effort()).within(now.isExact() && up.isExact() ? null : range),
              now);
        };
    return Importance.ranked(model.network(), measure, now, rated, entries, job);
  }
}
