package relc.internal.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import relc.internal.backend.Rows;
import relc.internal.backend.Value;
import relc.internal.importance.Importance;
import relc.internal.importance.ImportanceWords;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Unit;
import relc.internal.output.Numbers;
import relc.internal.plan.PlanResult;

/** One way to mark the map: by a measure, a plan or the zones. Size says what colour says. */
final class MapView {
  static final int DARKEST = 4;
  static final String ZONES = "Zones";

  /** The shares of the highest importance at which each shade begins, darkest first. */
  private static final List<Double> FLOORS = List.of(0.6, 0.25, 0.05, 0.005);

  /** Values further than this from the worst, as a ratio of their odds, all count as the best. */
  private static final double WIDEST = Math.log(1e5);

  /** Up to so many components, each tells the measure's value without it. */
  private static final int MOST_WITH_VALUES = 2000;

  final String name;
  final Map<String, Object> service;

  /** By component id: the shade of its importance, and below of a node's own value. */
  final Map<Integer, Integer> shades = new HashMap<>();

  final Map<Integer, Integer> levels = new HashMap<>();

  final Map<Integer, String> notes = new HashMap<>();
  final Set<Integer> terminals = new HashSet<>();
  final Set<Integer> gateways = new HashSet<>();
  final Set<Integer> bought = new HashSet<>();
  final Html legend = new Html();

  MapView(String name, Map<String, Object> service) {
    this.name = name;
    this.service = service;
  }

  static MapView of(Model model, Finding found) {
    Network network = model.network();
    MapView view =
        new MapView(
            found.name(),
            model.wireless().isSampled() ? Map.of() : Service.of(network, found.question()));
    found.rows().ifPresent(view::level);
    view.shade(network, found);
    view.mark(network, found.question());
    return view;
  }

  static MapView of(Network network, PlanResult plan) {
    MapView view = new MapView("Plan " + plan.plan().name(), Map.of());
    Map<String, PlanResult.Change> changes =
        plan.changes().stream()
            .collect(Collectors.toMap(PlanResult.Change::name, change -> change));
    for (int id = 0; id < network.size(); id++) {
      PlanResult.Change change = changes.get(network.component(id).name());
      if (change != null) {
        view.bought.add(id);
        view.note(
            id, "The plan: " + change.action() + ", for " + Phrases.money(change.cost()) + ".");
      }
    }
    view.legend.key("<b class=\"swatch bought\"></b>", "to build or improve");
    plan.plan().named().stream()
        .flatMap(measure -> measure.operands().stream())
        .findFirst()
        .ifPresent(measure -> view.mark(network, measure));
    return view;
  }

  /** The script colours the zones. */
  static MapView ofZones(MapView first) {
    MapView view = new MapView(ZONES, first.service);
    view.legend
        .key("", "A zone has one colour and ends at devices. It is out as a whole during a repair.")
        .raw("<hr>");
    return view;
  }

  private void note(int id, String sentence) {
    notes.merge(id, sentence, (first, second) -> first + " " + second);
  }

  private void mark(Network network, Measure measure) {
    if ((measure.event() instanceof Event.Within within ? within.connection() : measure.event())
        instanceof Event.Served served) {
      served.gateways().stream().filter(node -> node >= 0).forEach(gateways::add);
    }
    Importance.terminals(measure).stream().forEach(terminals::add);
    if (terminals.size() > 2
        && terminals.size()
            == network.nodes().stream().filter(node -> !node.isCandidate()).count()) {
      terminals.clear();
    }
    if (!terminals.isEmpty()) {
      legend.key(
          "<b class=\"square\"></b>", gateways.isEmpty() ? "must be connected" : "must be served");
    }
    if (!gateways.isEmpty()) {
      legend.key("<b class=\"square turned\"></b>", "source");
    }
  }

  private void shade(Network network, Finding found) {
    List<Importance.Entry> causes = found.causes();
    double highest =
        causes.stream().mapToDouble(found::harm).filter(Double::isFinite).max().orElse(0);
    for (Importance.Entry entry : causes) {
      int shade =
          (int) FLOORS.stream().filter(floor -> found.harm(entry) >= floor * highest).count();
      shades.merge(entry.id(), shade, Math::max);
      note(entry.id(), Phrases.capital(found.harmHeading()) + ": " + found.harmCell(entry) + ".");
      if (entry.component() instanceof Component.Risk risk) {
        risk.members().forEach(member -> shades.merge(member, shade, Math::max));
      }
    }
    if (network.size() <= MOST_WITH_VALUES
        && !Importance.needsRates(found.measure())
        && !found.question().event().isConnection()) {
      found.importance().stream()
          .flatMap(rated -> rated.entries().stream())
          .forEach(
              entry ->
                  note(
                      entry.id(),
                      found.measure().isProbability() && entry.ranges().without().high() == 0
                          ? "Without it, this service is lost."
                          : "The value without it: "
                              + ImportanceWords.without(found.measure(), entry)
                              + "."));
    }
    if (!causes.isEmpty()) {
      legend.key("", Phrases.capital(found.harmHeading()) + ":");
      for (int i = 0; i < (highest > 0 ? DARKEST + 1 : 1); i++) {
        double floor = FLOORS.get(Math.min(i, DARKEST - 1)) * highest;
        legend.key(
            "<b class=\"swatch s" + (DARKEST - i) + "\"></b>",
            highest == 0
                ? "no path"
                : i == DARKEST
                    ? "less"
                    : "≥ "
                        + (found.isByLoss()
                            ? Phrases.number(floor) + found.measure().suffix()
                            : Phrases.percent(floor)));
      }
      legend.raw("<hr>");
    }
  }

  /** Marks each node by its own value, or by the weighted mean of its pairs. */
  private void level(Rows rows) {
    Measure measure = rows.measure();
    Map<Integer, Value> byNode = byNode(rows);
    int sign = measure.quantity().higherIsBetter() ? -1 : 1;
    ToDoubleFunction<Value> harm =
        own -> sign * measure.unit().score(own.value(), own.complement().orElse(Double.NaN));
    DoubleSummaryStatistics range =
        byNode.values().stream()
            .filter(
                own ->
                    own.value() > 0
                        && Double.isFinite(own.value())
                        && own.complement().orElse(1) > 0)
            .mapToDouble(harm)
            .summaryStatistics();
    double top = range.getCount() == 0 ? 0 : range.getMax();
    double step =
        Math.max(
                0.05,
                Math.min(
                    measure.unit() == Unit.HOPS ? Double.MAX_VALUE : WIDEST, top - range.getMin()))
            / (DARKEST + 1);
    boolean rate = Phrases.isBareRate(measure);
    String noun = RowsSection.noun(measure);
    String title =
        (measure.isUptime()
                ? "Downtime a year"
                : rate ? "Interruptions in 8,760 hours" : Phrases.heading(measure.label(), measure))
            + (noun.equals("node") ? "" : ", mean of a node's " + noun + "s");
    byNode.forEach(
        (node, own) -> {
          double below =
              Double.isNaN(own.value()) ? 0 : Math.floor((top - harm.applyAsDouble(own)) / step);
          levels.put(node, (int) Math.max(0, Math.min(DARKEST, DARKEST - below)));
          note(
              node,
              title
                  + ": "
                  + (measure.isUptime()
                      ? Phrases.downtime(measure, own)
                      : rate ? Phrases.aYear(own) : Phrases.amount(measure, own))
                  + ".");
        });
    legend.key("", title + ":");
    for (int k = 1; k <= DARKEST + 1; k++) {
      double score = sign * (top - k * step);
      double complement = measure.unit().value(-score);
      legend.key(
          "<b class=\"disc v" + (DARKEST + 1 - k) + "\"></b>",
          k > DARKEST
              ? "better"
              : measure.isUptime()
                  ? "over " + Phrases.duration(complement)
                  : (sign < 0 ? "under " : "over ")
                      + (measure.isProbability()
                          ? Phrases.chance(complement)
                          : Phrases.number(
                              (rate ? Numbers.HOURS_A_YEAR : 1) * measure.unit().value(score))));
    }
    legend.raw("<hr>");
  }

  private static Map<Integer, Value> byNode(Rows rows) {
    Measure measure = rows.measure();
    Family family = measure.members().orElseThrow();
    Map<Integer, List<Integer>> own = new HashMap<>();
    for (int row = 0; row < family.size(); row++) {
      for (int node : Set.copyOf(List.of(family.first(row), family.second(row)))) {
        own.computeIfAbsent(node, any -> new ArrayList<>()).add(row);
      }
    }
    Map<Integer, Value> byNode = new HashMap<>();
    own.forEach(
        (node, some) -> {
          List<Value> values = some.stream().map(rows.values()::get).toList();
          byNode.put(
              node,
              some.size() == 1
                  ? values.get(0)
                  : new Rows(
                          new Measure(
                              measure.name(),
                              measure.event(),
                              measure.quantity(),
                              measure.time(),
                              family.only(some),
                              measure.origin()),
                          values)
                      .total());
        });
    return byNode;
  }
}
