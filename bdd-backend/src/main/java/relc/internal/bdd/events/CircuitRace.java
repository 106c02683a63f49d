package relc.internal.bdd.events;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Circuit;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.kernel.Amounts;
import relc.internal.bdd.kernel.Chances;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.race.Attempts;
import relc.internal.bdd.race.Boxes;
import relc.internal.bdd.race.Budget;
import relc.internal.bdd.race.Rounds;
import relc.internal.bdd.race.Way;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.pathset.PathSetFinder;

/**
 * Solves a circuit by whichever is sooner: one exact diagram, or boxes. An expected length always
 * takes boxes.
 */
public final class CircuitRace {
  private static final long FIRST_ALLOWANCE = 50_000;
  private static final double NODE_COST = 100;

  /** A formula that is to be exact if it fits may take this much work. */
  private static final double FITS = 1e9;

  private final Circuit circuit;
  private final boolean length;
  private final Job job;
  private final ExpressionBuilder builder;
  private final Boxes boxes;

  /** The literal of the event, if the diagram won. */
  private int exact = -1;

  private CircuitRace(
      Circuit circuit,
      boolean length,
      ExpressionBuilder builder,
      Events events,
      AccuracyTarget accuracy,
      double claim,
      Job job) {
    this.circuit = circuit;
    this.length = length;
    this.builder = builder;
    this.job = job;
    Rounds.Goal goal =
        length && circuit instanceof Circuit.Within within
            ? known ->
                0.9
                    * Math.max(
                        Value.NEGLIGIBLE,
                        accuracy.tolerance() - 2 * Value.ROUNDING * within.longest())
                    / Math.max(1, within.longest())
                    * known.works()
            : new Budget(accuracy, new Chances(1, 0, 0));
    boxes =
        new Boxes(
            PathSetFinder.of(circuit),
            circuit.variables(),
            accuracy.point().size(),
            events,
            goal,
            claim,
            job);
  }

  private void race(boolean bounded, boolean eager) {
    List<Way> ways = new ArrayList<>(bounded ? List.of(boxes) : List.of());
    if (!length && !(bounded && eager)) {
      ways.add(
          0,
          new Attempts(
              allowance -> exact = Composition.of(circuit, allowance, builder, job),
              FIRST_ALLOWANCE,
              NODE_COST));
    }
    try {
      if (!ways.isEmpty()) {
        Way.race(ways);
      }
    } catch (TooLargeException e) {
      throw bounded ? new ToleranceMissed(e, value(Rounds.best(List.of(boxes)))) : e;
    }
  }

  /** A small question about lengths is split to the end. */
  private static boolean isBounded(
      Circuit circuit, boolean length, @Nullable AccuracyTarget accuracy, double cheap) {
    return accuracy != null
        && !(length && cheap > 0 && circuit.variables().distinct().count() <= 16);
  }

  /** Up to a {@code cheap} amount of work, it is exact. */
  public static Formula compile(
      Circuit circuit,
      boolean length,
      int inputs,
      @Nullable AccuracyTarget accuracy,
      double cheap,
      Job job) {
    ExpressionBuilder builder = new ExpressionBuilder(inputs, job);
    AccuracyTarget target =
        accuracy != null ? accuracy : new AccuracyTarget(new Probabilities(inputs), 0);
    CircuitRace race =
        new CircuitRace(
            circuit,
            length,
            builder,
            new Events.Symbolic(builder, target.point()),
            target,
            target.prefersExact() && cheap > 0 ? FITS : cheap,
            job);
    race.race(isBounded(circuit, length, accuracy, cheap), cheap == 0);
    return race.formula();
  }

  public static Value evaluate(
      Circuit circuit, boolean length, AccuracyTarget accuracy, double cheap, Job job) {
    if (!isBounded(circuit, length, accuracy, cheap)) {
      return compile(circuit, length, accuracy.point().size(), accuracy, cheap, job)
          .evaluate(accuracy.point());
    }
    CircuitRace race =
        new CircuitRace(
            circuit,
            length,
            new ExpressionBuilder(accuracy.point().size(), job),
            new Events.Numeric(accuracy.point()),
            accuracy,
            cheap,
            job);
    race.race(true, cheap == 0);
    return race.exact >= 0
        ? race.formula().evaluate(accuracy.point())
        : race.value(race.boxes.last());
  }

  private Formula formula() {
    Function<Expression, Effort> effort =
        expression -> Effort.nodes(Diagram.BACKEND, expression.size());
    Boxes.Split split = exact >= 0 ? null : boxes.split(new Amounts.Symbolic(builder));
    if (split != null && length) {
      SortedMap<Double, Integer> masses = new TreeMap<>();
      split.byLength().forEach((at, mass) -> masses.put(at, mass.intValue()));
      return ((Circuit.Within) circuit)
          .expected(masses, (int) split.chances().leftOut(), builder, effort);
    }
    Expression expression =
        split == null
            ? builder.build(exact, ExpressionBuilder.not(exact))
            : builder.build(split.chances().literals());
    return new Formula.Probability(expression, effort.apply(expression));
  }

  private Value value(Chances chances) {
    Effort effort = Effort.nodes(Diagram.BACKEND, boxes.count());
    if (!length) {
      return chances.value(effort);
    }
    Chances last = boxes.last();
    if (last.works() + last.leftOut() == 0) {
      return Value.neverConnected(effort);
    }
    double mean =
        last.works() == 0
            ? 0
            : boxes.byLength().entrySet().stream()
                    .mapToDouble(mass -> mass.getKey() * mass.getValue())
                    .sum()
                / last.works();
    return Value.of(mean, effort)
        .within(
            Formula.HopCount.bounds(
                mean,
                last.leftOut() / (last.works() + last.leftOut()),
                boxes.byLength().isEmpty() ? 0 : boxes.byLength().firstKey().intValue(),
                ((Circuit.Within) circuit).longest()));
  }
}
