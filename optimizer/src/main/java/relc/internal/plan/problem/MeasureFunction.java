package relc.internal.plan.problem;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.Definition;
import relc.internal.definition.FormulaMeasure;
import relc.internal.definition.Laws;
import relc.internal.expr.Probabilities;
import relc.internal.measure.Measures;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Unit;
import relc.internal.plan.cutsets.CutSetPool;

/**
 * A compiled measure as a function of each component's failure law. It remembers its last laws,
 * because a search often asks for the value, the bound and the gradient there in turn.
 */
public final class MeasureFunction {
  private static final Failure.Fixed UP = new Failure.Fixed(1, 0);

  private enum Derivative {
    NONE,
    BY_LAW,
    BY_CHANCE
  }

  private final Model model;
  private final Measures measures;
  final ExpressionCache expressions;
  public final MeasureProperties properties;
  private final Definition definition;
  private final Failure[] asBuilt;

  private final IdentityHashMap<Failure, Failure.Fixed> chances = new IdentityHashMap<>();
  private final double[] gradient;
  private Failure[] lastLaws = new Failure[0];
  private @Nullable Value lastValue;
  private Derivative known = Derivative.NONE;
  private @Nullable CutSetPool cutSets;
  private @Nullable Screen screen;

  /** Without an accuracy target, it is the measure on a fixed set of samples. */
  public MeasureFunction(
      Model model, Measure measure, Measures measures, @Nullable AccuracyTarget accuracy) {
    this(model, measures, new ExpressionCache(model, measure, measures, accuracy), null);
  }

  /** Returns the same function for another thread. */
  MeasureFunction fork() {
    return new MeasureFunction(model, measures, new ExpressionCache(expressions), properties);
  }

  private MeasureFunction(
      Model model,
      Measures measures,
      ExpressionCache expressions,
      @Nullable MeasureProperties shared) {
    this.model = model;
    this.measures = measures;
    this.expressions = expressions;
    properties = shared != null ? shared : MeasureProperties.of(model, expressions, measures);
    definition = Definition.of(measure());
    asBuilt = Laws.of(model.network());
    gradient = new double[asBuilt.length];
  }

  public Measure measure() {
    return expressions.first.measure();
  }

  public Network network() {
    return model.network();
  }

  /** Returns the formulas with every candidate, or else those with none. */
  public List<Formula> formulas() {
    return expressions.first.formulas();
  }

  /** Returns the value of the network as it is built. */
  public Value asBuilt() {
    return expressions.first.evaluate(asBuilt);
  }

  /** Returns whether the formula is large, though compiled to a coarse tolerance. */
  public boolean isCoarse() {
    double rough =
        measure().unit() == Unit.HOPS ? Tuning.ROUGH_HOP_TOLERANCE : Tuning.ROUGH_TOLERANCE;
    AccuracyTarget accuracy = expressions.accuracy;
    return accuracy != null && accuracy.tolerance() > rough / 2 && size() > Tuning.LARGE_FORMULA;
  }

  public boolean isSampled() {
    return expressions.accuracy == null;
  }

  /** Returns a way to estimate all the candidates together, where no one expression has them. */
  public Optional<Screen> screen() {
    if (screen == null && !hasAllCandidates() && !network().hasDevices()) {
      screen = Screen.of(this, model, measures).orElse(null);
    }
    return Optional.ofNullable(screen);
  }

  /** Returns whether one expression has every candidate, and so a derivative for each. */
  public boolean hasAllCandidates() {
    return expressions.hasAllCandidates();
  }

  /** Returns whether a value with these laws costs about what one of the network as built does. */
  public boolean isCheap(Failure[] laws, WorkLimit workLimit) {
    return expressions.isCheap(laws, workLimit);
  }

  /** Returns the cut sets found so far, of a measure that has an unreliability. */
  public CutSetPool cutSets() {
    if (cutSets == null) {
      cutSets = new CutSetPool(network(), properties.unreliability().orElseThrow(), measures.job());
    }
    return cutSets;
  }

  /** Adds the cut sets that are likely at a point, in the network that these laws build. */
  public void sampleCutSets(Failure[] laws, Probabilities point, WorkLimit workLimit) {
    Probabilities known = point.copy();
    for (int id = 0; id < laws.length && !hasAllCandidates(); id++) {
      if (laws[id].equals(Laws.ABSENT)) {
        known.set(id, 0, 1);
      }
    }
    cutSets().sample(expressions.toSample(laws, workLimit), known, size(), workLimit);
  }

  /** Returns this thread's formula, if the measure is one hop count that has every candidate. */
  public Optional<FormulaMeasure> hopCount(WorkLimit workLimit) {
    return hasAllCandidates()
            && !network().hasDevices()
            && expressions.first instanceof FormulaMeasure plain
            && plain.formula() instanceof Formula.HopCount
        ? Optional.of((FormulaMeasure) expressions.at(asBuilt, 0, workLimit))
        : Optional.empty();
  }

  /** Returns whether the value follows from rates, and so has no derivative by a probability. */
  public boolean isMeanTime() {
    return definition.form() == Definition.Form.WITH_RATES && !isSampled();
  }

  /** Returns the work of one evaluation. */
  public long size() {
    return expressions.size;
  }

  /** Returns the laws of all components, given those of the items. */
  public Failure[] laws(Catalogue catalogue, IntFunction<Failure> lawOfItem) {
    Failure[] laws = asBuilt.clone();
    for (int item = 0; item < catalogue.items(); item++) {
      laws[catalogue.component(item)] = lawOfItem.apply(item);
    }
    return laws;
  }

  /** Returns a law's chances as this measure sees them; for an mttf, chances in the same order. */
  public Failure.Fixed chance(int component, Failure law) {
    if (!properties.dependsOn(component)) {
      return UP;
    }
    if (law instanceof Failure.Fixed fixed) {
      return fixed;
    }
    if (definition.spansLife()) {
      double rate = law.lambda();
      return new Failure.Fixed(1 / (1 + rate), rate / (1 + rate));
    }
    if (chances.size() > Tuning.MAX_CACHED_CHANCES) {
      chances.clear();
    }
    Component part = network().component(component);
    return chances.computeIfAbsent(
        law, any -> Laws.chance(part.with(law, OptionalDouble.empty()), measure()));
  }

  /** Returns how much higher one law's p is than another's, from the finer of p and q. */
  public double rise(int component, Failure from, Failure to) {
    return rise(chance(component, from), chance(component, to));
  }

  public static double rise(Failure.Fixed before, Failure.Fixed after) {
    return after.p() < 0.5 ? after.p() - before.p() : before.q() - after.q();
  }

  public Probabilities point(Failure[] laws) {
    Probabilities point = new Probabilities(laws.length);
    for (int id = 0; id < laws.length; id++) {
      Failure.Fixed chance = chance(id, laws[id]);
      point.set(id, chance.p(), chance.q());
    }
    return point;
  }

  public Value evaluate(Failure[] laws, WorkLimit workLimit) {
    if (lastValue != null && Arrays.equals(laws, lastLaws)) {
      return lastValue;
    }
    // The chances that are cached here save reading every law again.
    boolean plain =
        hasAllCandidates()
            && !network().hasDevices()
            && expressions.first instanceof FormulaMeasure;
    return remember(
        laws,
        plain
            ? expressions.at(laws, 1, workLimit).evaluate(point(laws))
            : expressions.value(laws, workLimit),
        Derivative.NONE);
  }

  /** Works out, on all threads, those of some networks that an evaluation would have to compile. */
  public void prepare(List<Failure[]> networks, WorkLimit workLimit) {
    List<Runnable> tasks = new ArrayList<>();
    for (Failure[] laws : networks) {
      expressions
          .ifNew(laws)
          .ifPresent(separate -> tasks.add(() -> separate.value(laws, workLimit.backendJob())));
    }
    workLimit.job().parallel(tasks.size(), (k, thread) -> tasks.get(k).run());
  }

  /** Returns the derivative by each lambda, or by q without one. The next call overwrites it. */
  public double[] byLaw(Failure[] laws, WorkLimit workLimit) {
    if (known != Derivative.BY_LAW || !Arrays.equals(laws, lastLaws)) {
      CompiledMeasure compiled = expressions.at(laws, Tuning.GRADIENT_PASSES, workLimit);
      remember(laws, compiled.differentiate(laws, gradient), Derivative.BY_LAW);
    }
    return gradient;
  }

  /** Returns the derivative by each p, which a mean time lacks. The next call overwrites it. */
  public double[] byChance(Failure[] laws, WorkLimit workLimit) {
    if (known != Derivative.BY_CHANCE || !Arrays.equals(laws, lastLaws)) {
      CompiledMeasure compiled = expressions.at(laws, Tuning.GRADIENT_PASSES, workLimit);
      Value value =
          compiled instanceof SampledMeasure samples
              ? samples.differences(laws, gradient)
              : compiled.differentiate(
                  network().hasDevices() ? compiled.reader().point(laws) : point(laws), gradient);
      remember(laws, value, Derivative.BY_CHANCE);
    }
    return gradient;
  }

  private Value remember(Failure[] laws, Value result, Derivative derivative) {
    lastLaws = laws;
    lastValue = result;
    known = derivative;

    return result;
  }
}
