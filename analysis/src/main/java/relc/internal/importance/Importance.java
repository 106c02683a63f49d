package relc.internal.importance;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.ClosedForms;
import relc.internal.measure.CompiledMeasure;
import relc.internal.measure.Definition;
import relc.internal.measure.Measures;
import relc.internal.measure.Points;
import relc.internal.model.Component;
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
  private static final double TIE = 1e-12;

  /**
   * One component. With Q = 1 - value, and Q1 and Q0 the same with the component up and down, the
   * numbers are the usual ones. A hop count has only the first and {@code without}.
   *
   * @param birnbaum the derivative of the value by p, which for a probability is Q0 - Q1
   * @param criticality birnbaum q / Q: the share of Q that goes if this never fails
   * @param raw risk achievement worth, Q0 / Q
   * @param rrw risk reduction worth, Q / Q1
   * @param without the measure with this component down; NaN where that is undefined
   * @param complementWithout Q0
   */
  public record Entry(
      int id,
      Component component,
      double birnbaum,
      double criticality,
      double raw,
      double rrw,
      double without,
      double complementWithout) {
    /** Returns a number that grows with the harm done by losing this component. */
    double harm() {
      return !Double.isNaN(complementWithout)
          ? complementWithout
          : Double.isNaN(without) ? Double.POSITIVE_INFINITY : without;
    }
  }

  /** Rates what can fail and every perfect node, in the network as it is built. */
  public static Importance of(Model model, Measure measure, Measures measures) {
    ClosedForms.require(measure, "has no importance");
    Network network = model.network();
    IntFunction<Role> built = Role.asBuilt(network);
    IntPredicate node = id -> id < network.nodes().size() && built.apply(id) == Role.UP;
    IntPredicate rated = id -> node.test(id) || built.apply(id) == Role.VARIABLE;
    BitSet terminals = terminals(measure);
    // A packet may meet a node twice, which makes its formula more than linear in that p.
    if (Definition.of(measure).basis() != Definition.Basis.NONE
        && IntStream.range(0, network.size()).anyMatch(id -> node.test(id) && !terminals.get(id))) {
      try {
        CompiledMeasure compiled =
            measures.compile(
                model,
                measure,
                id -> node.test(id) && !terminals.get(id) ? Role.VARIABLE : built.apply(id));
        return ranked(new Rating(network, compiled, measures.job()), rated, Map.of());
      } catch (TooLargeException e) {
        if (e.isTimeout()) {
          throw e;
        }
      }
    }
    Rating rating = new Rating(network, measures.compile(model, measure), measures.job());
    Map<Integer, Value> lost = new HashMap<>();
    for (int id = 0; id < network.nodes().size(); id++) {
      if (node.test(id) && !terminals.get(id)) {
        Component down = network.component(id).with(Points.ABSENT, OptionalDouble.empty());
        lost.put(
            id,
            measures.evaluate(model.withNetwork(network.replacing(Map.of(id, down))), measure, 0));
      }
    }
    return ranked(rating, rated, lost);
  }

  /** Rates only what can fail, given the measure compiled with the network as it is built. */
  public static Importance ofFailing(Network network, CompiledMeasure compiled, Job job) {
    ClosedForms.require(compiled.measure(), "has no importance");
    IntFunction<Role> built = Role.asBuilt(network);
    return ranked(
        new Rating(network, compiled, job), id -> built.apply(id) == Role.VARIABLE, Map.of());
  }

  /** Takes the values without those perfect nodes that are no variables of the formula. */
  private static Importance ranked(Rating rating, IntPredicate rated, Map<Integer, Value> lost) {
    List<Entry> entries = new ArrayList<>();
    try {
      for (int id = 0; id < rating.size(); id++) {
        if (rated.test(id)) {
          Value without = lost.get(id);
          entries.add(without == null ? rating.of(id) : rating.ofPerfect(id, without));
        }
      }
    } catch (TooLargeException e) {
      throw e.about(
          "the importance for the measure '" + rating.measure().name() + "'",
          "a component that nearly decides it alone takes an evaluation; try 'relc cuts'");
    }
    // That a terminal is needed is no news, so among equals the terminals come last.
    BitSet terminals = terminals(rating.measure());
    entries.sort(
        Comparator.comparingDouble((Entry entry) -> -rounded(entry.criticality()))
            .thenComparing(entry -> terminals.get(entry.id()))
            .thenComparingDouble(entry -> -rounded(entry.harm())));
    return new Importance(rating.measure(), rating.value(), List.copyOf(entries));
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
    measure.event().terminals().forEach(terminals::set);
    return terminals;
  }

  /**
   * Returns the nodes, other than terminals, whose loss does the most harm, if any does harm. For a
   * hop count, to part the terminals is worse than any delay.
   */
  public List<Entry> mostVulnerable() {
    BitSet terminals = terminals(measure);
    double now = value.complement().orElse(value.value());
    List<Entry> harmful =
        entries.stream()
            .filter(
                entry -> entry.component() instanceof Component.Node && !terminals.get(entry.id()))
            .filter(entry -> entry.harm() > now * (1 + TIE))
            .toList();
    double worst = harmful.stream().mapToDouble(Entry::harm).max().orElse(0);
    return harmful.stream().filter(entry -> entry.harm() >= worst * (1 - TIE)).toList();
  }
}
