package relc.internal.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.backend.Rows;
import relc.internal.backend.Value;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Unit;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;

/**
 * The colours of a family's nodes, each by its own value; a node of pairs has their weighted mean.
 *
 * @param levels by node id, from 0 for the best to {@link #WORST}
 * @param legend what each level stands for, the worst first
 */
record NodeValues(
    Map<Integer, Integer> levels, Map<Integer, String> notes, String title, List<String> legend) {
  static final NodeValues NONE = new NodeValues(Map.of(), Map.of(), "", List.of());
  static final int WORST = 4;

  /** Values further than this from the worst, as a ratio of their odds, all count as the best. */
  private static final double WIDEST = Math.log(1e5);

  static NodeValues of(Measure measure, Value value) {
    if (!(measure.scope() instanceof Family family)) {
      return NONE;
    }
    Map<Integer, Value> byNode = byNode(measure, family, value.rows());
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
                1e-3,
                Math.min(
                    measure.unit() == Unit.HOPS ? Double.MAX_VALUE : WIDEST, top - range.getMin()))
            / (WORST + 1);
    Map<Integer, Integer> levels = new HashMap<>();
    Map<Integer, String> notes = new HashMap<>();
    byNode.forEach(
        (node, own) -> {
          levels.put(
              node,
              Double.isNaN(own.value())
                  ? WORST
                  : (int)
                      Math.max(
                          0,
                          Math.min(
                              WORST, WORST - Math.floor((top - harm.applyAsDouble(own)) / step))));
          notes.put(
              node,
              Descriptions.value(measure, own)
                  + (measure.isUptime()
                      ? ", down " + Descriptions.downtime(measure, own) + " a year"
                      : ""));
        });
    List<String> legend =
        Stream.concat(
                IntStream.rangeClosed(1, WORST)
                    .mapToObj(k -> limit(measure, sign * (top - k * step))),
                Stream.of("better"))
            .toList();
    return new NodeValues(
        levels,
        notes,
        (family.heading().kind() == Family.Kind.NODES
                ? "nodes: "
                : "nodes, by the mean of their pairs: ")
            + (measure.isUptime() ? "downtime a year" : measure.name()),
        legend);
  }

  private static Map<Integer, Value> byNode(Measure measure, Family family, List<Value> rows) {
    Map<Integer, List<Integer>> own = new HashMap<>();
    for (int row = 0; row < family.size(); row++) {
      for (int node : Set.copyOf(List.of(family.first(row), family.second(row)))) {
        own.computeIfAbsent(node, any -> new ArrayList<>()).add(row);
      }
    }
    Map<Integer, Value> byNode = new HashMap<>();
    own.forEach(
        (node, some) ->
            byNode.put(
                node,
                some.size() == 1
                    ? rows.get(some.get(0))
                    : new Rows(
                            new Measure(
                                measure.name(),
                                measure.event(),
                                measure.quantity(),
                                measure.time(),
                                family.only(some),
                                measure.origin()),
                            some.stream().map(rows::get).toList())
                        .total()));
    return byNode;
  }

  private static String limit(Measure measure, double score) {
    double complement = measure.unit().value(-score);
    return measure.isUptime()
        ? "over " + Numbers.downtime(complement)
        : (measure.quantity().higherIsBetter() ? "under " : "over ")
            + (measure.isProbability()
                ? Numbers.probability(
                    measure.unit().value(score),
                    Double.parseDouble(Numbers.significant(complement, 2)))
                : Numbers.significant(measure.unit().value(score), 3));
  }

  int level(int node) {
    return levels.getOrDefault(node, -1);
  }
}
