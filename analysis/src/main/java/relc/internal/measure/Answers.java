package relc.internal.measure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.definition.TooLargeHints;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;
import relc.internal.total.SampledTotals;

/**
 * Gives every measure an answer, whatever becomes of the others. With a {@link Measures#budget}
 * that is the best to be had. Else it is within the tolerance, or says why it was stopped and holds
 * what was reached. For one thread.
 */
public final class Answers {

  /** The share of a budget in which the easy measures are told from the hard ones. */
  private static final double QUICK_LOOK = 0.05;

  /** The share for the formulas of a sweep; each new structure gets half of what is left. */
  private static final double FORMULAS = 0.5;

  /** Under a budget, fewer points than this are not worth a formula. */
  private static final int FEWEST_POINTS = 5;

  private final Measures measures;

  private final double points;
  private final @Nullable CachedMeasures cache;
  private double pointsLeft;

  /** Answers for one model. */
  public Answers(Measures measures) {
    this(measures, 1, null);
  }

  private Answers(Measures measures, double points, @Nullable CachedMeasures cache) {
    this.measures = measures;
    this.points = points;
    this.cache = cache;
    pointsLeft = points;
  }

  /** Answers for so many variants of a model, which share formulas and give no rows. */
  public static Answers ofVariants(Measures measures, double points) {
    boolean few = measures.budget().isPresent() && points < FEWEST_POINTS;
    return new Answers(measures, points, few ? null : new CachedMeasures());
  }

  /** Returns an answer for each measure. Arithmetic follows from the answers for its operands. */
  public List<Answer> of(Model model, List<Measure> asked) {
    List<Measure> parts =
        asked.stream()
            .flatMap(measure -> measure.operands().stream())
            .map(this::source)
            .distinct()
            .toList();
    Map<Measure, Answer> found =
        measures.budget().isPresent()
            ? best(model, parts, measures.budget().getAsDouble())
            : proved(model, parts);
    List<Answer> answers = asked.stream().map(measure -> derive(model, measure, found)).toList();
    pointsLeft--;
    return answers;
  }

  /** Returns an answer for each measure by one strategy, such as a fixed number of samples. */
  public List<Answer> by(Model model, List<Measure> asked, BiFunction<Measure, Job, Value> work) {
    List<Answer> answers = new ArrayList<>();
    for (Measure measure : asked) {
      double left = pointsLeft * asked.size() - answers.size();
      answers.add(turn(model, measure, left, false, job -> work.apply(measure, job)));
    }
    pointsLeft--;
    return answers;
  }

  /** A worst row is taken from the rows of the mean, where those are kept. */
  private Measure source(Measure operand) {
    return cache == null ? operand.withWorst(false) : operand;
  }

  private Map<Measure, Answer> proved(Model model, List<Measure> parts) {
    Map<Measure, Answer> found = new HashMap<>();
    Map<Measure, Value> together = new HashMap<>();
    for (Measure part : parts) {
      Measures.requireSound(model, part);
    }
    for (Measure part : parts) {
      Function<Job, Value> work =
          job -> {
            Measures own = measures.with(showing(job, part));
            if (cache != null) {
              return cache.evaluate(own, model, part);
            }
            if (!together.containsKey(part)) {
              List<Measure> group = parts.stream().filter(other -> isShared(part, other)).toList();
              Iterator<Value> values = own.evaluateAll(model, group).iterator();
              group.forEach(member -> together.put(member, values.next()));
            }
            return Objects.requireNonNull(together.get(part));
          };
      found.put(part, turn(model, part, pointsLeft * parts.size() - found.size(), true, work));
    }
    return found;
  }

  /** One pass over a routing DAG gives the packets of every source. */
  private static boolean isShared(Measure one, Measure other) {
    return Objects.equals(one, other)
        || (Definition.of(one).experiment() == Definition.Experiment.PACKET
            && !one.isTotal()
            && !other.isTotal()
            && one.quantity().equals(other.quantity()));
  }

  /** A back end's bounds are the measure's only if it is asked for just that. */
  private static Job showing(Job job, Measure measure) {
    return measure.isTotal() || !ClosedForms.exists(measure)
        ? job
        : job.showing((low, high) -> Descriptions.soFar(measure, low, high));
  }

  private Answer turn(
      Model model, Measure measure, double left, boolean proves, Function<Job, Value> work) {
    Job job = Turns.next(measures.job(), left);
    try {
      if (job.secondsLeft() < 0) {
        throw proves
            ? TooLargeHints.added(measure, job.timedOut(), Optional.empty())
            : job.timedOut();
      }
      return new Answer(work.apply(job));
    } catch (TooLargeException e) {
      BestEffort effort = new BestEffort(measures, model, measure);
      ToleranceMissed.reached(e).ifPresent(effort::add);
      return salvage(measure, effort, e, left, proves);
    } finally {
      job.reached("");
    }
  }

  /** Nobody should wait and leave with no number. A measure that never had its turn may be easy. */
  private Answer salvage(
      Measure measure, BestEffort effort, TooLargeException cause, double left, boolean proves) {
    if (effort.wantsSamples() && !effort.isProved()) {
      Measures brief = Turns.overtime(measures, left);
      Job job = brief.job();
      double work = brief.budget().orElseThrow();
      if (proves && effort.best().isEmpty() && cause.isTimeout()) {
        effort.spend(work, job);
      } else {
        effort.sampleOnly(work, job);
      }
    }
    return new Answer(
        effort.best().orElseGet(() -> Value.unknown(measure)),
        Optional.of(cause).filter(any -> !effort.isProved()));
  }

  private Map<Measure, Answer> best(Model model, List<Measure> parts, double budget) {
    Job job = measures.job();
    Map<Measure, BestEffort> efforts = new LinkedHashMap<>();
    for (Measure part : parts) {
      BestEffort effort = new BestEffort(measures, model, part);
      efforts.put(part, effort);
      if (cache != null) {
        double share =
            FORMULAS / parts.size() * Math.pow(2, -1.0 - cache.compiled() / (double) parts.size());
        effort.proveOnly(
            budget * Math.max(share, FORMULAS / points / parts.size()),
            job.within(job.secondsLeft() * FORMULAS / parts.size()),
            own -> cache.fromFormula(own, model, part));
      } else if (parts.size() > 1) {
        double share = QUICK_LOOK / parts.size();
        effort.proveOnly(
            budget * share / points,
            job.within(job.secondsLeft() * share / pointsLeft),
            own -> Optional.of(own.evaluate(model, part)));
      }
    }
    long hard = efforts.values().stream().filter(effort -> !effort.isProved()).count();
    double work = budget * (cache != null ? 1 - FORMULAS : 1) / points / hard;
    Map<Measure, Answer> found = new HashMap<>();
    for (Map.Entry<Measure, BestEffort> entry : efforts.entrySet()) {
      Measure part = entry.getKey();
      BestEffort effort = entry.getValue();
      if (!effort.isProved()) {
        effort.spend(work, showing(job.within(job.secondsLeft() / pointsLeft / hard--), part));
      }
      TooLargeException cause = effort.failure().orElseGet(job::timedOut).bare();
      cause = cause.about(part.describe(), cause.hint());
      Answer last = salvage(part, effort, cause, pointsLeft * (double) (hard + 1), true);
      found.put(
          part, last.value().isUnknown() || job.isStopped() ? last : new Answer(last.value()));
      job.reached("");
    }
    return found;
  }

  private Answer derive(Model model, Measure measure, Map<Measure, Answer> found) {
    List<Answer> sources =
        measure.operands().stream()
            .map(operand -> Objects.requireNonNull(found.get(source(operand))))
            .toList();
    if (!measure.isDerived() && !measure.isWorst()) {
      return sources.get(0);
    }
    Optional<TooLargeException> stopped =
        sources.stream().flatMap(source -> source.stopped().stream()).findFirst();
    if (sources.stream().anyMatch(source -> source.value().isUnknown())) {
      return new Answer(Value.unknown(measure), stopped);
    }
    List<Value> operands = new ArrayList<>();
    boolean refinable = true;
    for (Measure operand : measure.operands()) {
      Value value = sources.get(operands.size()).value();
      refinable &= !value.isSampled() && measures.tolerance().isMet(value, operand.unit());
      operands.add(
          source(operand).equals(operand)
              ? value
              : SampledTotals.total(operand, value.rows()).withRows(List.of()));
    }
    Value value = SampledTotals.derive(measure, operands);
    return refinable && !measures.tolerance().isMet(value, measure.unit())
        ? refine(model, measure, value)
        : new Answer(value, stopped);
  }

  /** Arithmetic can widen bounds that were close enough. */
  private Answer refine(Model model, Measure measure, Value rough) {
    if (measures.budget().isPresent()) {
      BestEffort effort = new BestEffort(measures, model, measure);
      effort.add(rough);
      effort.proveOnly(
          QUICK_LOOK * measures.budget().getAsDouble() / points,
          measures.job(),
          own -> Optional.of(own.evaluate(model, measure)));
      return new Answer(effort.best().orElseThrow());
    }
    try {
      return new Answer(
          measures.with(Turns.next(measures.job(), pointsLeft)).evaluate(model, measure));
    } catch (TooLargeException e) {
      return new Answer(rough, Optional.of(TooLargeHints.added(measure, e, Optional.of(rough))));
    }
  }
}
