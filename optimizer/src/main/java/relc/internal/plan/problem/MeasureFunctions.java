package relc.internal.plan.problem;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Tolerance;
import relc.internal.definition.Definition;
import relc.internal.definition.Laws;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Measures;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Unit;

/**
 * The function that a search uses for each measure of a model: a formula, or else samples. For one
 * thread.
 */
public final class MeasureFunctions {
  private final Model model;
  private final Measures measures;
  private final boolean maySample;
  private final Map<Measure, MeasureFunction> functions = new HashMap<>();

  /** Takes whether samples may stand in for a formula that is too large. */
  public MeasureFunctions(Model model, Measures measures, boolean maySample) {
    this.model = model;
    this.measures = measures;
    this.maySample = maySample && measures.estimator().isPresent();
  }

  public MeasureFunction of(Measure measure) {
    return functions.computeIfAbsent(measure, this::compile);
  }

  private MeasureFunction compile(Measure measure) {
    if (model.wireless().isSampled() && measures.estimator().isPresent()) {
      return new MeasureFunction(model, measure, measures, null);
    }
    MeasureFunction formula = null;
    try {
      formula = new MeasureFunction(model, measure, measures, limited(accuracies(measure).get(0)));
    } catch (TooLargeException e) {
      if (!maySample) {
        throw e;
      }
    }
    return formula == null
            || (maySample
                && Tolerance.reached(formula.asBuilt(), measure.unit()) > Tuning.USELESS_ERROR)
        ? new MeasureFunction(model, measure, measures, null)
        : formula;
  }

  /**
   * Returns the targets to try, the loosest first, since nothing tells beforehand how large a
   * formula will be.
   */
  private List<AccuracyTarget> accuracies(Measure measure) {
    AccuracyTarget usual = firstAccuracy(measure);
    double coarse = coarse(measure);
    Stream<AccuracyTarget> looser =
        Stream.of(coarse, coarse * Tuning.ROUGH_TOLERANCE)
            .filter(
                tolerance ->
                    usual.tolerance() > 0
                        && tolerance > 2 * usual.tolerance()
                        && model.network().size()
                            > (tolerance == coarse ? Tuning.LARGE_NETWORK : Tuning.SMALL_NETWORK))
            .map(tolerance -> usual.narrowed(usual.tolerance() / tolerance));
    return Stream.concat(looser, Stream.of(usual)).toList();
  }

  /**
   * Returns the next target for a formula that has served a first plan and can afford more digits.
   */
  public Optional<AccuracyTarget> finerAccuracy(Measure measure) {
    MeasureFunction function = of(measure);
    AccuracyTarget own = function.expressions.accuracy;
    if (own == null || !function.hasAllCandidates() || function.expressions.exact) {
      return Optional.empty();
    }
    boolean loosest = own.tolerance() > coarse(measure) / 2;
    // Five digits are plenty for a search, so they are kept at a smaller size than two are.
    return function.size() > Tuning.LARGE_FORMULA / (loosest ? 1 : Tuning.ACCURACY_MARGIN)
        ? Optional.of(own.narrowed(Tuning.ACCURACY_MARGIN))
            .filter(any -> loosest && function.size() < Tuning.HUGE_FORMULA)
        : accuracies(measure).stream()
            .filter(next -> next.tolerance() < own.tolerance() / 2)
            .findFirst();
  }

  /** Returns the target to compile for, given the excess error of the value at these laws. */
  public AccuracyTarget nextAccuracy(Measure measure, double excess, Failure[] laws) {
    ExpressionCache last = of(measure).expressions;
    AccuracyTarget own = measures.accuracy(model.network(), measure, laws);
    return Definition.of(measure).nextAccuracy(own, last.accuracy, excess, last.first, laws);
  }

  private static double coarse(Measure measure) {
    return measure.unit() == Unit.HOPS ? Tuning.COARSE_HOP_TOLERANCE : Tuning.COARSE_TOLERANCE;
  }

  /** Compiles a measure for a new target, and returns whether that succeeded. */
  public boolean recompile(Measure measure, AccuracyTarget accuracy) {
    try {
      functions.put(measure, new MeasureFunction(model, measure, measures, limited(accuracy)));
      return true;
    } catch (TooLargeException e) {
      // The plan stands, without its proof, and its values are worked out on their own.
      return false;
    }
  }

  /** Families and hop counts have large formulas, and a rough one is good enough to search on. */
  private AccuracyTarget firstAccuracy(Measure measure) {
    AccuracyTarget own = measures.accuracy(model.network(), measure, Laws.of(model.network()));
    double rough =
        measure.unit() == Unit.HOPS
            ? Tuning.ROUGH_HOP_TOLERANCE
            : measure.isTotal() ? Tuning.ROUGH_TOLERANCE : 0;
    double tolerance = own.tolerance() == 0 ? 0 : Math.max(own.tolerance(), rough);
    return Definition.of(measure)
        .firstAccuracy(new AccuracyTarget(own.point(), tolerance), model.network())
        .narrowed(Tuning.ACCURACY_MARGIN);
  }

  private AccuracyTarget limited(AccuracyTarget accuracy) {
    double work =
        Math.min(
            measures.budget().orElse(Double.POSITIVE_INFINITY),
            measures.job().secondsLeft() * AccuracyTarget.WORK_A_SECOND);
    return accuracy.withWorkLimit(
        Double.isFinite(work) ? Math.max(1, Tuning.FORMULA_TIME * work) : Tuning.FORMULA_WORK);
  }
}
