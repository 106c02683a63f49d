package relc.internal.resolve;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import relc.internal.model.Component;
import relc.internal.model.Network;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Decimals;
import relc.internal.syntax.Name;

/** Ways to derive failure probabilities from the attributes that a network's links have. */
final class FailureHints {
  private static final int SAMPLE = 1000;
  private static final int MOST = 3;

  private final List<Component.Link> links;
  private final boolean flags;
  private final Map<String, DoubleSummaryStatistics> numbers = new LinkedHashMap<>();
  private final List<String> ways = new ArrayList<>();

  private FailureHints(Network network, boolean flags) {
    this.links = network.links().subList(0, Math.min(SAMPLE, network.links().size()));
    this.flags = flags;
    for (Component.Link link : links) {
      link.data()
          .forEach(
              (key, text) ->
                  Decimals.parse(text)
                      .ifPresent(
                          value ->
                              numbers
                                  .computeIfAbsent(key, k -> new DoubleSummaryStatistics())
                                  .accept(value.doubleValue())));
    }
    numbers.keySet().removeAll(List.of("id", "key"));
  }

  /** Returns a hint with lines for a model or, with {@code flags}, options for a graph file. */
  static String of(Network network, boolean flags) {
    FailureHints hints = new FailureHints(network, flags);
    hints.fromOutages();
    hints.fromQuality();
    hints.fromLength();
    List<String> lines = new ArrayList<>();
    lines.add(
        "give every link a probability: "
            + (flags ? "--link-p 0.999" : "default link [p = 0.999]"));
    lines.addAll(hints.ways.subList(0, Math.min(MOST, hints.ways.size())));
    if (!hints.numbers.isEmpty()) {
      lines.add(
          "arithmetic may use "
              + Suggestions.list(hints.numbers.keySet().stream().map(Name::spell).toList()));
    }
    return String.join("\n", lines);
  }

  private void fromOutages() {
    Optional<String> repair =
        complete(".*(mttr|repair|duration).*", 0, Double.MAX_VALUE).findFirst();
    Optional<String> life =
        complete(".*mt[tb]f.*", Double.MIN_NORMAL, Double.MAX_VALUE).findFirst();
    Optional<String> rate =
        complete(".*(lambda|(out|fail|fault).*rate|outages|failures).*", 0, Double.MAX_VALUE)
            .findFirst();
    String mttr = repair.orElse("12");
    if (life.isPresent()) {
      add(
          "from mean times",
          life.get() + " / (" + life.get() + " + " + mttr + ")",
          "mttf = " + life.get() + ", mttr = " + mttr);
    } else if (complete("lambda|mu", 0, Double.MAX_VALUE).count() == 2) {
      add("from rates", "mu / (lambda + mu)", "lambda = lambda, mu = mu");
    } else if (rate.isPresent()) {
      add(
          "from outages a year and hours to repair",
          "1 / (1 + " + rate.get() + " * " + mttr + " / 8760)",
          "lambda = " + rate.get() + " / 8760, mttr = " + mttr);
    }
  }

  private void fromQuality() {
    List<String> both = complete("(source|target)_tq|n?lq", 0, 1).toList();
    Optional<String> quality =
        both.size() == 2
            ? Optional.of(both.get(0) + " * " + both.get(1))
            : complete(".*(prob|quality|tq|prr|pdr|avail|reliab|uptime|weight).*", 0, 1)
                .filter(key -> !key.matches(".*(fail|unavail|unreliab|loss).*"))
                .findFirst();
    quality.ifPresent(p -> add("from link quality", p, "p = " + p));
    complete(".*(loss|fail.*prob|prob.*fail|unavail|unreliab).*", 0, 1)
        .findFirst()
        .ifPresent(q -> add("from the share lost", "1 - " + q, "q = " + q));
    complete("etx|cost", 1, Double.MAX_VALUE)
        .findFirst()
        .ifPresent(etx -> add("if " + etx + " is ETX", "1 / " + etx, "p = 1 / " + etx));
  }

  private void fromLength() {
    long known = links.stream().filter(link -> link.length().isPresent()).count();
    Optional<String> column =
        complete("dist|distance|km|(length|dist|distance).km", 0, Double.MAX_VALUE).findFirst();
    if (known == 0 && column.isEmpty()) {
      return;
    }
    String length = known == links.size() ? "length" : column.orElse("length");
    boolean gaps = known < links.size() && column.isEmpty();
    String rates =
        "lambda = " + length + " / 450 / 8760, mttr = 12" + (gaps ? ", length = 100" : "");
    String why = "from length, at a cut a year for each 450 km and 12 hours to repair";
    if (gaps && flags) {
      ways.add("or " + why + ", in a model that imports this file: default link [" + rates + "]");
    } else {
      add(why, "1 / (1 + " + length + " * 12 / 450 / 8760)", rates);
    }
  }

  /**
   * Returns, spelt as names, the attributes that match a pattern and lie in a range on every link.
   */
  private Stream<String> complete(String pattern, double least, double most) {
    return numbers.entrySet().stream()
        .filter(
            entry ->
                entry.getKey().length() < 100
                    && entry.getKey().matches(pattern)
                    && entry.getValue().getCount() == links.size()
                    && entry.getValue().getMin() >= least
                    && entry.getValue().getMax() <= most)
        .map(entry -> Name.spell(entry.getKey()));
  }

  private void add(String why, String p, String attributes) {
    ways.add(
        "or "
            + why
            + ": "
            + (flags ? "--link-p '" + p + "'" : "default link [" + attributes + "]"));
  }
}
