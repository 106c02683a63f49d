package relc.internal.definition;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Formula;
import relc.internal.backend.Refinement;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.expr.Evaluator;
import relc.internal.job.Job;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Quantity;
import relc.internal.model.Regime;
import relc.internal.model.Unit;

/**
 * A quantity in full: whether higher is better, how it reads failure laws, how it compiles and how
 * it is sampled. By default it is the probability of the measure's event; each quantity says how it
 * differs.
 */
public abstract class Definition extends Quantity {
  /** What the simulator does for one sample. */
  public enum Experiment {
    STATE,
    SHORTEST_PATH,
    FIRST_FAILURE,
    FAILURES_AND_REPAIRS,
    HISTORY,
    PACKET
  }

  /** How the measure follows from its formula. */
  public enum Form {
    /** The formula is the measure, at every point. */
    CLOSED,
    /** It is the measure only near the point that it was compiled for. */
    PIECEWISE,
    /** It is the probability of the event, and the measure needs the laws' rates too. */
    WITH_RATES
  }

  /** What a back end is asked for. Measures of one event that agree in this share a formula. */
  public enum Basis {
    PROBABILITY,
    HOP_COUNT,
    NONE
  }

  /**
   * The facts by which a quantity is worked out.
   *
   * @param passes about how many passes over the formula one value takes
   */
  public record Traits(Form form, Basis basis, Experiment experiment, int passes) {
    public static final Traits PROBABILITY =
        new Traits(Form.CLOSED, Basis.PROBABILITY, Experiment.STATE, 1);
  }

  private final Traits traits;

  protected Definition(
      String keyword, Arguments arguments, Unit unit, Traits traits, String... options) {
    super(keyword, arguments, unit, options);
    this.traits = traits;
  }

  public static Definition of(Measure measure) {
    return measure.isDerived()
        ? new DerivedDefinition(measure)
        : measure.isTotal()
            ? new FamilyDefinition(measure, (Definition) measure.quantity())
            : (Definition) measure.quantity();
  }

  /**
   * Returns whether a better component can never lower the value; the optimiser's proofs rest on
   * it. Better means built rather than absent, a higher p from {@link Laws#chance}, or over a whole
   * life a lower lambda.
   */
  public abstract boolean isMonotone();

  /** Returns 1 if it is monotone, -1 if a better component can never raise it, and else 0. */
  public int trend() {
    return isMonotone() ? 1 : 0;
  }

  /** Returns 1 if higher is better, -1 if lower is, and 0 if that cannot be told. */
  public int preference() {
    return higherIsBetter() ? 1 : -1;
  }

  /**
   * Returns whether it is a probability or a mean of some, whose formula's first outputs are it and
   * its complement.
   */
  public boolean isExpectation() {
    return form() == Form.CLOSED && unit == Unit.PROBABILITY;
  }

  public final Experiment experiment() {
    return traits.experiment;
  }

  public final Form form() {
    return traits.form;
  }

  public final Basis basis() {
    return traits.basis;
  }

  public Regime regime(Measure measure) {
    return spansLife() || measure.time().isPresent() ? Regime.WITHOUT_REPAIR : Regime.LONG_RUN;
  }

  /** Returns whether it looks at a component's whole life, from time 0, and not at one moment. */
  public boolean spansLife() {
    return experiment() == Experiment.FIRST_FAILURE || experiment() == Experiment.HISTORY;
  }

  public final int passes() {
    return traits.passes;
  }

  /** Returns the end of the hint for a component that is never repaired: what else would do. */
  public String withoutRepair() {
    return options.contains("time") ? ", or give the measure a [time = ...]" : "";
  }

  /** Throws an input error if the quantity has no meaning on this network. */
  public void check(Network network, Measure measure, IntFunction<Role> roles) {}

  /** Returns the values of some single measures of this quantity, by the cheapest strategy. */
  public List<Value> evaluate(MeasureSolver solver, Model model, List<Measure> asked) {
    return asked.stream().map(measure -> solver.fromBackend(model, measure)).toList();
  }

  /** Returns the values of measures, of which those with equal keys are worked out together. */
  public static List<Value> inGroups(
      List<Measure> measures,
      Function<Measure, Object> key,
      Function<List<Measure>, List<Value>> work) {
    Map<Object, List<Measure>> groups = new LinkedHashMap<>();
    measures.forEach(
        measure ->
            groups.computeIfAbsent(key.apply(measure), any -> new ArrayList<>()).add(measure));
    Map<Object, Iterator<Value>> values = new HashMap<>();
    groups.forEach((shared, group) -> values.put(shared, work.apply(group).iterator()));
    return measures.stream()
        .map(measure -> Objects.requireNonNull(values.get(key.apply(measure))).next())
        .toList();
  }

  /**
   * Returns the value of each row of a family, if the quantity has a strategy of its own for that.
   */
  public Optional<List<Value>> evaluateRows(MeasureSolver solver, Model model, Measure family) {
    return Optional.empty();
  }

  public CompiledMeasure compile(MeasureSolver solver, Request request) {
    return CompiledFormula.of(solver.formula(request))
        .as(request.network(), request.measure(), solver.job());
  }

  /** Returns the measure as a function over the back end's formula. */
  public CompiledMeasure over(Formula formula, Evaluator evaluator, LawReader reader, Job job) {
    return new FormulaMeasure(reader, formula, evaluator);
  }

  /** Returns what to compile for at first, given the accuracy target at the measure's own point. */
  public AccuracyTarget firstAccuracy(AccuracyTarget own, Network network) {
    return own;
  }

  /**
   * Returns what to compile for next, if a formula made for {@code last} has missed the tolerance
   * so many times over with these laws.
   */
  public AccuracyTarget nextAccuracy(
      AccuracyTarget own,
      @Nullable AccuracyTarget last,
      double excess,
      CompiledMeasure missed,
      Failure[] laws) {
    return last == null ? own : last.narrowed(Refinement.FORMULA.step(excess));
  }
}
