package relc.internal.uncertainty;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Role;
import relc.internal.backend.Rows;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledFormula;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Definition;
import relc.internal.definition.Tuning;
import relc.internal.expr.Evaluator;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Answers;
import relc.internal.measure.Measures;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;

/**
 * A single measure or a family over the draws. All threads share one formula, which changes only
 * between their rounds, so that no value depends on which thread came first. Where no formula
 * serves, a draw is worked out as a model of its own.
 */
final class DrawnMeasure {
  /** A formula is made this much closer than its own draw needs, so that it serves the others. */
  private static final double FIRST_MARGIN = 10;

  /** And so much closer again each time that it has not. */
  private static final double MARGIN_GROWTH = 3;

  /** Beyond so many formulas, the few draws that still miss are cheaper alone. */
  private static final int MOST_FORMULAS = 8;

  /** A formula that is missed so many times over suits only draws like its own. */
  private static final double FAR_MISS = 1e4;

  /** Under a budget there are so many, which take half of it. */
  private static final int LIMITED_FORMULAS = 2;

  /** About the visits to a node in which a model is read and solved, for each component. */
  private static final double WORK_ALONE = 5000;

  /** And the visits in which a node is made. */
  private static final double WORK_TO_MAKE = 30;

  /** A draw that the formula missed, and by how many times. */
  private record Miss(double excess, int draw, Model model, Measure measure, List<Failure> laws) {}

  /** One thread's scratch space, and the measure over it at the time of its last draw. */
  private record Copy(Evaluator evaluator, CompiledMeasure compiled) {}

  private final Network network;
  private final Measure own;
  private final Measures measures;
  private final Map<Integer, Copy> copies = new ConcurrentHashMap<>();
  private @Nullable CompiledFormula formula;

  /** Whether the formula is read row by row, since the draws change the weights in its mean. */
  private boolean byRows;

  /** The nodes made for a draw alone; one that is sampled can use any amount of work. */
  private long nodesAlone;

  private int formulas;
  private boolean refinable;
  private boolean triedExact;
  private @Nullable Miss worst;

  /** Why it gave up, if it did. */
  volatile @Nullable TooLargeException stopped;

  /** Takes the measures with their share of any budget. */
  DrawnMeasure(Model model, Measure own, Measures measures, boolean reshaped) {
    this.network = model.network();
    this.own = own;
    this.measures = measures;
    refinable =
        !reshaped
            && !model.wireless().isSampled()
            && Definition.of(own.row(0)).basis() != Definition.Basis.NONE;
  }

  /** Returns about the visits to a node that a draw takes. */
  double work() {
    return stopped != null
        ? 0
        : formula == null
            ? WORK_ALONE * network.size() + WORK_TO_MAKE * nodesAlone
            : (double) formula.formula().expression().slots()
                * Definition.of(own).passes()
                * (Definition.of(own).spansLife() ? own.scope().size() : 1);
  }

  /** Returns the value of the measure as a draw has it, or nothing if that needs a new formula. */
  Optional<Value> at(
      int draw, int draws, int worker, Model model, Measure measure, Failure[] laws) {
    if (asksTheSame(measure)) {
      Optional<Value> value =
          Optional.ofNullable(formula)
              .filter(any -> byRows || !isReweighed(measure))
              .map(known -> read(known, worker, measure, laws));
      double excess =
          value
              .map(v -> measures.tolerance().excess(v, own.unit()))
              .orElse(Double.POSITIVE_INFINITY);
      if (excess > 1 && refinable) {
        note(new Miss(excess, draw, model, measure, List.of(laws)));
        return Optional.empty();
      }
      if (excess <= 1 || (value.isPresent() && measures.budget().isPresent())) {
        return value;
      }
    }
    Measures alone = measures.within(measures.tolerance().amount()).with(measures.job().alone());
    Model drawn = with(model, laws);
    try {
      Value value =
          measures.budget().isEmpty()
              ? alone.evaluate(drawn, measure)
              : new Answers(alone.withBudget(measures.budget().getAsDouble() / draws))
                  .of(drawn, List.of(measure))
                  .get(0)
                  .value();
      measures.job().check();
      if (draw < 0) {
        nodesAlone =
            value.isSampled() ? Long.MAX_VALUE : value.effort().counts().getOrDefault("nodes", 0L);
      }
      return Optional.of(value);
    } catch (TooLargeException e) {
      stopped = e.bare();
      return Optional.empty();
    }
  }

  /** A time and weights may differ, but not a limit, an amount or the members. */
  private boolean asksTheSame(Measure measure) {
    return measure.quantity().equals(own.quantity())
        && measure.isWorst() == own.isWorst()
        && measure.scope().size() == own.scope().size()
        && (measure.scope().equals(own.scope())
            ? measure.event().equals(own.event())
            : IntStream.range(0, own.scope().size())
                .allMatch(i -> measure.row(i).event().equals(own.row(i).event())));
  }

  private boolean isReweighed(Measure measure) {
    return !measure.scope().equals(own.scope())
        && IntStream.range(0, own.scope().size())
            .anyMatch(
                row ->
                    Math.abs(measure.share(row) - own.share(row))
                        > Value.ROUNDING * own.share(row));
  }

  /** The worst row is asked for where all rows are wanted. */
  private Measure asked(Measure measure, boolean rows) {
    return own.withWorst(rows || own.isWorst()).at(measure.time());
  }

  private Value read(CompiledFormula shared, int worker, Measure measure, Failure[] laws) {
    Copy copy = copies.get(worker);
    if (copy == null || !copy.compiled.measure().time().equals(measure.time())) {
      Evaluator evaluator =
          copy == null ? new Evaluator(shared.formula().expression()) : copy.evaluator;
      CompiledFormula mine = new CompiledFormula(shared.formula(), evaluator, shared.support());
      copy = new Copy(evaluator, mine.as(network, asked(measure, byRows), measures.job().alone()));
      copies.put(worker, copy);
    }
    Value value = copy.compiled.evaluate(laws);
    if (byRows && value.rows().isEmpty() && shared.formula() instanceof Total total) {
      value = value.withRows(total.rows(total.parts().get(0), copy.evaluator));
    }
    return byRows ? new Rows(measure, value.rows()).total() : value;
  }

  private synchronized void note(Miss miss) {
    if (worst == null
        || miss.excess > worst.excess
        || (miss.excess == worst.excess && miss.draw < worst.draw)) {
      worst = miss;
    }
  }

  /** Compiles for the draw that was missed by most, if any was. No thread may be at work. */
  void refine(Job turn) {
    Miss miss = worst;
    worst = null;
    if (miss == null) {
      return;
    }
    boolean far = formula != null && miss.excess > FAR_MISS;
    double tolerance =
        measures.tolerance().amount() / FIRST_MARGIN / Math.pow(MARGIN_GROWTH, formulas++);
    refinable = formulas < (measures.budget().isPresent() ? LIMITED_FORMULAS : MOST_FORMULAS);
    boolean rows = byRows || isReweighed(miss.measure);
    Measures closer =
        measures
            .with(turn)
            .within(tolerance)
            .limited(measures.budget().orElse(Double.POSITIVE_INFINITY) / 2 / LIMITED_FORMULAS);
    Failure[] laws = miss.laws.toArray(Failure[]::new);
    Model model = with(miss.model, laws);
    Measure asked = asked(miss.measure, rows);
    Definition definition = Definition.of(asked);
    try {
      CompiledMeasure made = null;
      if (!triedExact && (far || definition.spansLife())) {
        triedExact = true;
        AccuracyTarget target =
            definition.firstAccuracy(closer.accuracy(model.network(), asked), model.network());
        made = closer.compile(model, asked, Role.asBuilt(network), target.preferringExact());
      }
      if (made == null || !made.isExact()) {
        made = closer.compile(model, asked, Role.asBuilt(network));
      }
      // It compiles again until it meets its tolerance there.
      made.evaluate(laws);
      if (made.formulas().size() > 1) {
        refinable = false;
        return;
      }
      turn.reserve(Tuning.BYTES_A_SLOT * made.formula().expression().slots() * turn.threads());
      formula = CompiledFormula.of(made.formula());
      byRows = rows;
      copies.clear();
    } catch (TooLargeException e) {
      // A single value needs much less than a formula.
      refinable = false;
      stopped = e.isTimeout() ? e.bare() : stopped;
    }
  }

  private static Model with(Model model, Failure[] laws) {
    Map<Integer, Component> changed = new HashMap<>();
    for (int id = 0; id < laws.length; id++) {
      Component component = model.network().component(id);
      if (component.canFail() && !component.isCandidate()) {
        changed.put(id, component.with(laws[id], component.buildCost()));
      }
    }
    return model.withNetwork(model.network().replacing(changed));
  }
}
