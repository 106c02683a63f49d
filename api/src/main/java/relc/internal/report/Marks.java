package relc.internal.report;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relc.internal.backend.Value;
import relc.internal.importance.Importance;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Unit;
import relc.internal.output.Numbers;
import relc.internal.plan.PlanResult;
import relc.internal.plan.PlanWords;

/**
 * What a map shows about a measure or a plan.
 *
 * @param terminals the nodes to mark, of which there are none if all are terminals
 * @param shades by component id, from 0 for the least important to {@link #DARKEST}
 * @param notes by component id, a few words on its importance
 * @param legend what each shade stands for, darkest first
 * @param own the values of the nodes of a family, which colour them in place of their importance
 * @param bought the components that a plan builds or improves
 */
record Marks(
    Set<Integer> terminals,
    Set<Integer> gateways,
    Map<Integer, Integer> shades,
    Map<Integer, String> notes,
    String quantity,
    List<String> legend,
    NodeValues own,
    Set<Integer> bought) {
  static final Marks NONE =
      new Marks(Set.of(), Set.of(), Map.of(), Map.of(), "", List.of(), NodeValues.NONE, Set.of());
  static final int DARKEST = 4;

  /** The shares of the highest importance at which each shade begins, darkest first. */
  private static final List<Double> FLOORS = List.of(0.5, 0.1, 0.01, 0.001);

  static Marks of(Network network, Measure measure, Optional<Importance> importance) {
    Set<Integer> gateways =
        (measure.event() instanceof Event.Within within ? within.connection() : measure.event())
                instanceof Event.Served served
            ? served.gateways().stream().filter(node -> node >= 0).collect(Collectors.toSet())
            : Set.of();
    Set<Integer> terminals =
        Importance.terminals(measure).stream().boxed().collect(Collectors.toSet());
    if (terminals.size() > 2
        && terminals.size()
            == network.nodes().stream().filter(node -> !node.isCandidate()).count()) {
      terminals = Set.of();
    }
    boolean hops = measure.unit() == Unit.HOPS && !measure.isTotal();
    String quantity =
        hops
            ? (measure.suffix().isEmpty() ? measure.name() : measure.unit().label)
                + " added by its loss"
            : "criticality";
    Map<Integer, Double> scores = importance.map(rated -> scores(rated, hops)).orElse(Map.of());
    double highest = scores.values().stream().filter(Double::isFinite).reduce(0.0, Math::max);
    Map<Integer, Integer> shades = new HashMap<>();
    Map<Integer, String> notes = new HashMap<>();
    scores.forEach(
        (id, score) -> {
          shades.put(
              id,
              (int) FLOORS.stream().filter(floor -> score > 0 && score >= floor * highest).count());
          notes.put(
              id,
              Double.isFinite(score)
                  ? quantity
                      + (importance.orElseThrow().value().isExact() ? " " : " about ")
                      + Numbers.significant(score, 3)
                  : "no path without it");
        });
    List<String> legend =
        highest > 0
            ? Stream.concat(
                    FLOORS.stream().map(floor -> "≥ " + Numbers.significant(floor * highest, 2)),
                    Stream.of("less"))
                .toList()
            : shades.containsValue(DARKEST) ? List.of("no path is left") : List.of();
    return new Marks(
        terminals, gateways, shades, notes, quantity, legend, NodeValues.NONE, Set.of());
  }

  private static Map<Integer, Double> scores(Importance importance, boolean hops) {
    Map<Integer, Double> scores = new HashMap<>();
    for (Importance.Entry entry : importance.entries()) {
      double delay = Double.isNaN(entry.without()) ? Double.POSITIVE_INFINITY : entry.without();
      double score = hops ? delay - importance.value().value() : Math.abs(entry.criticality());
      if (entry.component().canFail() && !Double.isNaN(score)) {
        scores.put(entry.id(), score);
      }
    }
    return scores;
  }

  Marks showing(Measure measure, Value value) {
    return new Marks(
        terminals,
        gateways,
        shades,
        notes,
        quantity,
        legend,
        NodeValues.of(measure, value),
        bought);
  }

  /** Returns these with the purchases of a plan. */
  Marks buying(PlanResult plan) {
    Network network = plan.upgraded().network();
    Map<String, PlanResult.Change> changes =
        plan.changes().stream()
            .collect(Collectors.toMap(PlanResult.Change::name, change -> change));
    Map<Integer, String> actions = new HashMap<>();
    for (int id = 0; id < network.size(); id++) {
      PlanResult.Change change = changes.get(network.component(id).name());
      if (change != null) {
        actions.put(id, change.action() + " for " + PlanWords.money(change.cost()));
      }
    }
    return new Marks(terminals, gateways, shades, actions, quantity, legend, own, actions.keySet());
  }

  int shade(int id) {
    return shades.getOrDefault(id, -1);
  }

  boolean isMarked(int node) {
    return terminals.contains(node) || gateways.contains(node);
  }
}
