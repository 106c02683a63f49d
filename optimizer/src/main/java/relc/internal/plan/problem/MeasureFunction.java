package relc.internal.plan.problem;

import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Formula;
import relc.internal.backend.Value;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.measure.CompiledMeasure;
import relc.internal.measure.Definition;
import relc.internal.measure.Measures;
import relc.internal.measure.Points;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Plan;
import relc.internal.plan.cuts.Downtime;
import relc.internal.plan.cuts.LikelyCuts;

/**
 * A compiled measure as a function of each component's failure law. It remembers its last laws,
 * because a search often asks for the value, the bound and the gradient there in turn.
 */
public final class MeasureFunction {
  private static final Failure.Fixed UP = new Failure.Fixed(1, 0);

  private static final int MOST_REMEMBERED = 20_000;

  /** Cuts are drawn for the work of so many values, within these ends. */
  private static final double LEARNING = 300;

  private static final double LEAST_LEARNING = 1e8;
  private static final double MOST_LEARNING = 1e9;

  private enum Derivative {
    NONE,
    BY_LAW,
    BY_CHANCE
  }

  private final Network network;
  private final Definition definition;
  private final Expressions expressions;
  private final CompiledMeasure compiled;
  private final Optional<Downtime> downtime;
  private final Job job;
  private final double tolerance;
  private final OptionalDouble fewestHops;
  private final AccuracyTarget accuracy;
  private final Failure[] asBuilt;
  private final BitSet support;

  private final int trend;
  private final double[] gradient;
  private final IdentityHashMap<Failure, Failure.Fixed> chances = new IdentityHashMap<>();
  private Failure[] last;
  private @Nullable Value value;
  private Derivative known = Derivative.NONE;
  private @Nullable Evaluator outputs;
  private @Nullable LikelyCuts cuts;

  public MeasureFunction(Model model, Measure measure, Measures measures, AccuracyTarget accuracy) {
    this.accuracy = accuracy;
    network = model.network();
    definition = Definition.of(measure);
    job = measures.job();
    tolerance = measures.tolerance().amount();
    expressions = new Expressions(model, measure, measures, accuracy);
    compiled = expressions.first();
    downtime = Downtime.of(measure);
    fewestHops = FewestHops.of(network, measure);
    asBuilt = Points.laws(network);
    support = new BitSet();
    compiled.formulas().forEach(formula -> support.or(formula.expression().support()));
    // Lives of different shapes cross, so that none is the best at every time.
    boolean crossing =
        definition.spansLife()
            && Stream.concat(
                        IntStream.range(0, network.size())
                            .mapToObj(id -> network.component(id).failure()),
                        model.plans().stream()
                            .flatMap(plan -> plan.options().stream())
                            .map(Plan.Option::failure))
                    .filter(Failure::hasRate)
                    .mapToDouble(Failure::shape)
                    .distinct()
                    .count()
                > 1;
    trend = crossing ? 0 : definition.trend();
    if (definition.standing() == Definition.Standing.LOCAL) {
      support.set(0, network.size());
    }

    // Any part may matter once some candidates are built; one that lacks a rate is blamed then.
    for (int id = 0; id < network.size() && !expressions.isWhole(); id++) {
      if (Points.hasChance(network.component(id), measure)) {
        support.set(id);
      }
    }
    gradient = new double[network.size()];
    last = asBuilt;
  }

  /** Makes the same function for another thread. */
  MeasureFunction(MeasureFunction other) {
    network = other.network;
    definition = other.definition;
    accuracy = other.accuracy;
    asBuilt = other.asBuilt;
    support = other.support;
    trend = other.trend;
    downtime = other.downtime;
    job = other.job;
    tolerance = other.tolerance;
    fewestHops = other.fewestHops;
    expressions = new Expressions(other.expressions);
    compiled = expressions.first();
    gradient = new double[network.size()];
    last = asBuilt;
  }

  public Measure measure() {
    return compiled.measure();
  }

  private Formula formula() {
    return compiled.formula();
  }

  public int nodes() {
    return network.nodes().size();
  }

  /** Returns whether the value may depend on a component. */
  public boolean dependsOn(int component) {
    return support.get(component);
  }

  /**
   * Returns whether its values need no check of what was left out: they are exact, or each was
   * checked.
   */
  public boolean isExact() {
    return compiled.isExact() || !expressions.isWhole();
  }

  /** Returns by how much in loss plans can differ and still not be told apart. */
  double tie() {
    return compiled.isExact() ? 0 : tolerance;
  }

  /** Returns whether a gradient says what a candidate that is not built would bring. */
  public boolean knowsCandidates() {
    return expressions.isWhole();
  }

  /** Returns whether a value with these laws costs about what one of the network as built does. */
  public boolean isCheap(Failure[] laws, WorkLimit allowance) {
    return expressions.isCheap(laws, allowance);
  }

  /** Returns what no plan takes a hop count below. */
  OptionalDouble fewestHops() {
    return fewestHops;
  }

  public Optional<Downtime> downtime() {
    return downtime;
  }

  /** Returns the cuts found so far, of a measure that has a downtime. */
  public LikelyCuts cuts() {
    if (cuts == null) {
      cuts = new LikelyCuts(network, downtime.orElseThrow(), job);
    }
    return cuts;
  }

  /** Finds the cuts that matter at a point, which has no other candidates than the laws build. */
  public void learn(Failure[] laws, Probabilities point, WorkLimit allowance) {
    Formula formula = expressions.at(laws, 0, allowance).formula();
    Probabilities known = point.copy();
    for (int id = 0; id < laws.length && !knowsCandidates(); id++) {
      if (laws[id].equals(Points.ABSENT)) {
        known.set(id, 0, 1);
      }
    }
    cuts()
        .learn(
            formula,
            formula.equals(formula()) && knowsCandidates()
                ? outputs()
                : new Evaluator(formula.expression()),
            known,
            Math.max(LEAST_LEARNING, Math.min(MOST_LEARNING, LEARNING * size())),
            allowance);
  }

  /** Returns the formula, if the measure is one hop count. */
  public Optional<Formula.HopCount> hopCount() {
    return knowsCandidates() && !measure().isTotal() && formula() instanceof Formula.HopCount hops
        ? Optional.of(hops)
        : Optional.empty();
  }

  /** Returns whether what the formulas leave out at any plan can be weighed against the value. */
  public boolean hasKnownGap() {
    return definition.isExpectation() || hopCount().isPresent();
  }

  /** As {@link Definition#trend}. */
  public int trend() {
    return trend;
  }

  /**
   * Returns whether the value is the probability of an event that no repair can spoil, in one
   * expression.
   */
  public boolean isCoherent() {
    return trend > 0 && definition.isExpectation() && knowsCandidates();
  }

  /** Returns whether the value follows from rates, and so has no derivative by a probability. */
  public boolean isMeanTime() {
    return definition.standing() == Definition.Standing.UNDERLYING;
  }

  /** Returns the work of one evaluation. */
  public long size() {
    return expressions.size();
  }

  /** Returns an evaluator for bounds that need more of the formula than its value. */
  public Evaluator outputs() {
    if (outputs == null) {
      outputs = new Evaluator(formula().expression());
    }
    return outputs;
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
    if (!dependsOn(component)) {
      return UP;
    }
    if (law instanceof Failure.Fixed fixed) {
      return fixed;
    }
    if (definition.spansLife()) {
      double rate = law.lambda();
      return new Failure.Fixed(1 / (1 + rate), rate / (1 + rate));
    }
    if (chances.size() > MOST_REMEMBERED) {
      chances.clear();
    }
    return chances.computeIfAbsent(
        law,
        unknown ->
            Points.chance(
                network.component(component).with(unknown, OptionalDouble.empty()), measure()));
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

  public Value evaluate(Failure[] laws, WorkLimit allowance) {
    return value != null && Arrays.equals(laws, last)
        ? value
        : remember(laws, expressions.value(laws, allowance), Derivative.NONE);
  }

  /** Returns the derivative by each lambda, or by q without one. The next call overwrites it. */
  public double[] byLaw(Failure[] laws, WorkLimit allowance) {
    if (known != Derivative.BY_LAW || !Arrays.equals(laws, last)) {
      remember(
          laws,
          expressions.at(laws, 3, allowance).differentiate(laws, gradient),
          Derivative.BY_LAW);
    }
    return gradient;
  }

  /** Returns the derivative by each p, which a mean time lacks. The next call overwrites it. */
  public double[] byChance(Failure[] laws, WorkLimit allowance) {
    if (known != Derivative.BY_CHANCE || !Arrays.equals(laws, last)) {
      remember(
          laws,
          expressions.at(laws, 3, allowance).differentiate(point(laws), gradient),
          Derivative.BY_CHANCE);
    }
    return gradient;
  }

  private Value remember(Failure[] laws, Value result, Derivative derivative) {
    last = laws;
    value = result;
    known = derivative;

    return result;
  }

  public AccuracyTarget accuracy() {
    return accuracy;
  }

  /**
   * Returns the accuracy target that would serve some laws better, given by how many times they
   * miss the tolerance.
   */
  public AccuracyTarget nextAccuracy(AccuracyTarget own, double excess, Failure[] laws) {
    return definition.nextAccuracy(own, accuracy, excess, compiled, laws);
  }

  /**
   * Returns the most probability that the formula leaves out for any plan. All its terms are
   * positive, so that is at most its value with each p and each q at their largest.
   */
  public double mostLeftOut(Catalogue catalogue) {
    if (isExact() || !hasKnownGap()) {
      return isExact() ? 0 : 1;
    }
    Probabilities largest = point(asBuilt);
    for (int item = 0; item < catalogue.items(); item++) {
      int id = catalogue.component(item);
      for (Choice choice : catalogue.choices(item)) {
        Failure.Fixed chance = chance(id, choice.start());
        largest.set(
            id,
            Math.max(largest.p(id), choice.ramp() == null ? chance.p() : 1),
            Math.max(largest.q(id), chance.q()));
      }
    }
    outputs().run(largest);
    return formula().leftOut(outputs());
  }
}
