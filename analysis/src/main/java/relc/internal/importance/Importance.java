package relc.internal.importance;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Grade;
import relc.internal.backend.Role;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.definition.Definition;
import relc.internal.definition.Estimator;
import relc.internal.definition.Laws;
import relc.internal.definition.Tuning;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.ClosedForms;
import relc.internal.measure.Measures;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.output.Numbers;

/**
 * How much each component matters to one measure.
 *
 * @param entries the components, those that matter most first
 */
public record Importance(Measure measure, Value value, List<Entry> entries) {
  /** Harms that differ by less than this share are equal but for rounding. */
  private static final double TIE = 1e-12;

  /**
   * One component. With Q = 1 - value, and Q1 and Q0 the same with the component up and down, the
   * numbers are the usual ones. A hop count has only the first and {@code without}, and a measure
   * that needs rates only {@code added} and its share.
   *
   * @param birnbaum the derivative of the value by p, which for a probability is Q0 - Q1
   * @param criticality birnbaum q / Q: the share of Q that goes if this never fails
   * @param raw risk achievement worth, Q0 / Q
   * @param rrw risk reduction worth, Q / Q1
   * @param without the measure with this component down; NaN where that is undefined
   * @param complementWithout Q0
   * @param added what goes from Q, or else from the value, if this never fails
   * @param intervals bounds on the numbers, unless they are exact
   */
  public record Entry(
      int id,
      Component component,
      double birnbaum,
      double criticality,
      double raw,
      double rrw,
      double without,
      double complementWithout,
      Value added,
      @Nullable Intervals intervals) {
    static Entry adding(int id, Component component, Value added, Value now) {
      Value.Bounds none = Sensitivity.NONE;
      Value.Bounds whole = Sensitivity.base(now);
      Value.Bounds share =
          added.range().times(whole.low() * whole.high() > 0 ? whole.inverse() : none);
      double nan = Double.NaN;
      return new Entry(
          id,
          component,
          nan,
          added.value() == 0 ? 0 : added.value() / Improvements.level(now),
          nan,
          nan,
          nan,
          nan,
          added,
          added.isExact() ? null : new Intervals(none, share, none, none, none));
    }

    public Grade grade() {
      return intervals == null
          ? Grade.EXACT
          : intervals.birnbaum.proved()
                  && intervals.criticality.proved()
                  && intervals.without.proved()
              ? Grade.PROVED
              : Grade.ESTIMATE;
    }

    /** Returns the bounds, which have no width if the numbers are exact. */
    public Intervals ranges() {
      return intervals != null
          ? intervals
          : new Intervals(
              Value.Bounds.of(birnbaum),
              Value.Bounds.of(criticality),
              Value.Bounds.of(raw),
              Value.Bounds.of(rrw),
              new Value.Bounds(without, without, complementWithout, complementWithout, true));
    }

    /** Returns whether the event may never hold without this component. */
    boolean leavesNothing() {
      return Double.isNaN(complementWithout) ? Double.isNaN(without) : ranges().without.low() <= 0;
    }

    /** Returns the least or the most that {@link #harm} can be. */
    double harm(boolean most) {
      if (intervals == null) {
        return harm();
      }
      Value.Bounds without = intervals.without;
      return Double.isNaN(complementWithout)
          ? (Double.isNaN(without.low()) ? harm() : most ? without.high() : without.low())
          : most ? without.complementHigh() : without.complementLow();
    }

    /** Returns a number that grows with the harm done by losing this component. */
    double harm() {
      return !Double.isNaN(complementWithout)
          ? complementWithout
          : Double.isNaN(without) ? Double.POSITIVE_INFINITY : without;
    }
  }

  /** Bounds on the numbers of an {@link Entry}. */
  public record Intervals(
      Value.Bounds birnbaum,
      Value.Bounds criticality,
      Value.Bounds raw,
      Value.Bounds rrw,
      Value.Bounds without) {}

  /** Rates every component that can fail and every perfect node, in the network as it is built. */
  public static Importance of(Model model, Measure measure, Measures measures) {
    require(measure);
    Network network = model.network();
    if (needsRates(measure)) {
      // Each contribution is a small share of the value, and has all of its error.
      double tolerance = measures.tolerance().amount();
      double closer = Math.max(tolerance / 100, Math.min(tolerance, Tolerance.USUAL.amount()));
      return ofFailing(model, measure, measures.within(closer));
    }
    if (!ratesPerfectNodes(network, measure)) {
      return ofFailing(model, measure, measures);
    }
    BitSet terminals = terminals(measure);
    IntPredicate perfect = id -> isPerfectNode(network, id) && !terminals.get(id);
    IntPredicate rated = id -> isPerfectNode(network, id) || Role.fails(network, id);
    if (isLinearInNodes(measure) && IntStream.range(0, network.size()).anyMatch(perfect)) {
      try {
        Sensitivities found = Sensitivities.of(model, measure, measures, perfect);
        return rate(network, measure, found.value(), rated, found::of, measures.job());
      } catch (TooLargeException e) {
        if (e.isTimeout()) {
          throw e;
        }
      }
    }
    // Each perfect node takes an evaluation of its own.
    Sensitivities found = Sensitivities.of(model, measure, measures, id -> false);
    Map<Integer, Sensitivity> ofPerfect = new HashMap<>();
    for (int id : IntStream.range(0, network.size()).filter(perfect).toArray()) {
      Component down = network.component(id).with(Laws.ABSENT, OptionalDouble.empty());
      Model without = model.withNetwork(network.replacing(Map.of(id, down)));
      ofPerfect.put(id, found.ofPerfect(measures.evaluate(without, measure)));
    }
    IntFunction<Sensitivity> all =
        id -> ofPerfect.containsKey(id) ? ofPerfect.get(id) : found.of(id);
    return rate(network, measure, found.value(), rated, all, measures.job());
  }

  private static boolean isPerfectNode(Network network, int id) {
    return id < network.nodes().size() && Role.asBuilt(network).apply(id) == Role.UP;
  }

  /**
   * As {@link #of}, but from samples in about so much work, and with every perfect node rated. The
   * numbers have the grade estimate.
   */
  public static Importance estimate(
      Model model, Measure measure, Estimator estimator, double work, Job job) {
    require(measure);
    if (needsRates(measure)) {
      return Contributions.estimate(model, measure, estimator, work, job);
    }
    Network network = model.network();
    IntPredicate rated = id -> isPerfectNode(network, id) || Role.fails(network, id);
    SampledSensitivities found =
        new SampledSensitivities(model, measure, rated, estimator, work, job);
    return rate(network, measure, found.value, rated, found::of, job);
  }

  /** Returns whether a measure has importance, which it lacks if its routes move with each p. */
  public static boolean exists(Measure measure) {
    return measure.operands().stream()
        .noneMatch(operand -> Definition.of(operand).form() == Definition.Form.PIECEWISE);
  }

  public static void require(Measure measure) {
    if (!exists(measure)) {
      ClosedForms.require(measure, "has no importance");
    }
  }

  /** Returns whether only contributions are rated, of which a perfect node has none. */
  public static boolean needsRates(Measure measure) {
    return Definition.of(measure).form() == Definition.Form.WITH_RATES;
  }

  public static boolean hasContributions(Measure measure) {
    return measure.isTotal() || needsRates(measure);
  }

  public static boolean ratesPerfectNodes(Network network, Measure measure) {
    return !measure.isTotal()
        || needsRates(measure)
        || network.nodes().size() <= Tuning.MOST_RATED_NODES_OF_A_TOTAL;
  }

  /** A packet may meet a node twice, which makes its formula nonlinear in that p. */
  private static boolean isLinearInNodes(Measure measure) {
    return measure.operands().stream()
        .allMatch(operand -> Definition.of(operand).basis() != Definition.Basis.NONE);
  }

  /**
   * Returns what a component's failures add to a total. For a mean of probabilities that is the
   * weight that they take out of service, times the hours of a year if it is a share of the time.
   */
  public Value contribution(Entry entry) {
    return contribution(entry, measure.mayBeUptime());
  }

  Value contribution(Entry entry, boolean inHours) {
    double scale =
        measure.members().isPresent() && measure.isProbability()
            ? measure.scope().totalWeight() * (inHours ? Numbers.HOURS_A_YEAR : 1)
            : 1;
    Value added = entry.added();
    return Value.of(scale * added.value(), added.effort())
        .within(added.isExact() ? null : added.range().times(scale));
  }

  /** Rates only what can fail. */
  public static Importance ofFailing(Model model, Measure measure, Measures measures) {
    require(measure);
    if (needsRates(measure)) {
      return Contributions.of(model, measure, measures);
    }
    Network network = model.network();
    Sensitivities found = Sensitivities.of(model, measure, measures, id -> false);
    IntPredicate rated = id -> Role.fails(network, id);
    return rate(network, measure, found.value(), rated, found::of, measures.job());
  }

  /** Rates some components from their sensitivities, whatever the source and the grade of those. */
  private static Importance rate(
      Network network,
      Measure measure,
      Value value,
      IntPredicate rated,
      IntFunction<Sensitivity> sensitivities,
      Job job) {
    IntFunction<Entry> entries =
        id -> sensitivities.apply(id).rate(measure, id, network.component(id));
    return ranked(network, measure, value, rated, entries, job);
  }

  static Importance ranked(
      Network network,
      Measure measure,
      Value value,
      IntPredicate rated,
      IntFunction<Entry> rate,
      Job job) {
    record Keyed(Entry entry, double criticality, double harm) {}
    List<Keyed> keyed = new ArrayList<>();
    try {
      for (int id = 0; id < network.size(); id++) {
        if (rated.test(id)) {
          job.progress("rating components", (double) id / network.size());
          Entry entry = rate.apply(id);
          keyed.add(new Keyed(entry, rounded(Math.abs(entry.criticality)), rounded(entry.harm())));
        }
      }
    } catch (TooLargeException e) {
      throw e.about(
          "the importance for " + measure.describe(),
          "a component that nearly decides it alone takes an evaluation; try 'relc cuts'");
    }
    // A terminal is needed by definition, so among equals the terminals come last.
    BitSet terminals = terminals(measure);

    keyed.sort(
        Comparator.comparingDouble((Keyed one) -> -one.criticality)
            .thenComparing(one -> terminals.get(one.entry.id))
            .thenComparingDouble(one -> -one.harm));
    return new Importance(measure, value, keyed.stream().map(Keyed::entry).toList());
  }

  /** Drops the last bits, so that components which are alike stay in the model's order. */
  private static double rounded(double value) {
    return Double.isFinite(value)
        ? Double.parseDouble(Numbers.significant(value, 11))
        : value > 0 ? value : 0;
  }

  /** Returns the nodes that the measure cannot do without, by its definition. */
  public static BitSet terminals(Measure measure) {
    BitSet terminals = new BitSet();
    if (!measure.isTotal() || Definition.of(measure).isExpectation()) {
      measure.event().terminals().stream().filter(node -> node >= 0).forEach(terminals::set);
    }
    return terminals;
  }

  /**
   * Returns the nodes, other than terminals and an only gateway, whose loss does the most harm, if
   * any does harm. For a hop count, disconnection is worse than any detour.
   */
  public List<Entry> mostVulnerable() {
    Set<Integer> terminals = new HashSet<>();
    Set<Integer> gateways = new HashSet<>();
    for (Measure operand : measure.operands()) {
      terminals.addAll(operand.event().terminals());
      for (Event part : operand.event().all().toList()) {
        if ((part instanceof Event.Within within ? within.connection() : part)
            instanceof Event.Served served) {
          (measure.isTotal() && served.gateways().size() == 1 ? terminals : gateways)
              .addAll(served.gateways());
        }
      }
    }
    // Harm grows with the value, unless that is no probability and better when high.
    int sign = value.complement().isPresent() ? 1 : -Definition.of(measure).preference();
    double now = sign < 0 ? -value.range().low() : Sensitivity.base(value).high();
    ToDoubleFunction<Entry> least = entry -> sign * entry.harm(sign < 0);
    List<Entry> harmful =
        entries.stream()
            .filter(
                entry ->
                    sign != 0
                        && !needsRates(measure)
                        && entry.component() instanceof Component.Node
                        && !terminals.contains(entry.id())
                        && !(gateways.contains(entry.id()) && entry.leavesNothing()))
            .filter(entry -> least.applyAsDouble(entry) > now + TIE * Math.abs(now))
            .toList();
    double worst = harmful.stream().mapToDouble(least).max().orElse(0);
    return harmful.stream()
        .filter(entry -> sign * entry.harm(sign > 0) >= worst * (1 - Math.signum(worst) * TIE))
        .toList();
  }
}
