package relc.internal.importer.domain;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;

/** The base demands of EPANET's junctions, and their means over the cycles of their patterns. */
final class EpanetDemands {
  private record Demand(BigDecimal base, String pattern, Span place) {}

  private final GraphBuilder graph;
  private final Map<String, List<Demand>> ofJunctions = new HashMap<>();

  /** The lines of [DEMANDS], which replace the demand on a junction's own line. */
  private final Map<String, List<Demand>> categories = new HashMap<>();

  private final Map<String, BigDecimal> sums = new HashMap<>();
  private final Map<String, Integer> periods = new HashMap<>();
  private final Set<String> unknown = new HashSet<>();
  String usualPattern = "1";
  private BigDecimal multiplier = BigDecimal.ONE;

  EpanetDemands(GraphBuilder graph) {
    this.graph = graph;
  }

  void add(String node, List<String> words, boolean category, Span place) {
    if (!words.isEmpty()) {
      String pattern = words.size() > 1 ? words.get(1) : "";
      Demand demand = new Demand(number(words.get(0), BigDecimal.ZERO, place), pattern, place);
      (category ? categories : ofJunctions)
          .computeIfAbsent(node, any -> new ArrayList<>(1))
          .add(demand);
    }
  }

  void pattern(String id, List<String> factors, Span place) {
    for (String factor : factors) {
      sums.merge(id, number(factor, BigDecimal.ONE, place), BigDecimal::add);
      periods.merge(id, 1, Integer::sum);
    }
  }

  void multiplier(String word, Span place) {
    multiplier = number(word, BigDecimal.ONE, place);
  }

  private BigDecimal number(String word, BigDecimal fallback, Span place) {
    if (!Decimals.isNumber(word)) {
      warnOnce(place, "'" + word + "' is no number, and counts as " + fallback, word);
    }
    return Decimals.parse(word).orElse(fallback);
  }

  private void warnOnce(Span place, String message, String word) {
    if (unknown.size() < 3 && unknown.add(word)) {
      graph.warning(place, message + " in 'mean_demand'", "correct it; EPANET refuses this line");
    }
  }

  /** Gives a node its {@code demand} and {@code mean_demand}. Only a junction draws water. */
  void describe(String node, Fields fields) {
    BigDecimal base = BigDecimal.ZERO;
    BigDecimal mean = BigDecimal.ZERO;
    for (Demand demand : categories.getOrDefault(node, ofJunctions.getOrDefault(node, List.of()))) {
      base = base.add(demand.base);
      mean = mean.add(demand.base.multiply(meanFactor(demand)));
    }
    if (categories.containsKey(node) || !fields.has("demand")) {
      fields.set("demand", base.toString());
    }
    fields.add(
        "mean_demand",
        "junction".equals(fields.values().get("kind"))
            ? mean.multiply(multiplier, MathContext.DECIMAL64).stripTrailingZeros().toPlainString()
            : "0");
  }

  private BigDecimal meanFactor(Demand demand) {
    String id = demand.pattern.isEmpty() ? usualPattern : demand.pattern;
    BigDecimal sum = sums.get(id);
    if (sum == null && !demand.pattern.isEmpty()) {
      warnOnce(demand.place, "there is no pattern '" + id + "', so it counts as 1", id);
    }
    return sum == null
        ? BigDecimal.ONE
        : sum.divide(BigDecimal.valueOf(periods.getOrDefault(id, 1)), MathContext.DECIMAL128);
  }
}
