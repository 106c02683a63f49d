package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import relc.internal.arithmetic.Conversion;
import relc.internal.model.Component;
import relc.internal.model.Network;
import relc.internal.model.Position;
import relc.internal.source.Hint;
import relc.internal.source.Setting;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Decimals;
import relc.internal.syntax.Name;

/** Ways to derive failure probabilities from the attributes that a network's links have. */
final class FailureHints {
  private static final int SAMPLE = 1000;
  private static final int MOST = 3;

  private final List<Component.Link> links;
  private final Network network;
  private final Map<String, String> units;
  private final boolean graphFile;
  private final Map<String, DoubleSummaryStatistics> numbers = new LinkedHashMap<>();
  private final List<CharSequence> ways = new ArrayList<>();

  private FailureHints(Network network, Map<String, String> units, boolean graphFile) {
    this.units = units;
    this.network = network;
    this.links = network.links().subList(0, Math.min(SAMPLE, network.links().size()));
    this.graphFile = graphFile;
    links.forEach(link -> link.data().forEach(this::count));
    numbers.keySet().removeAll(List.of("id", "key"));
  }

  private void count(String key, String text) {
    if (Decimals.isNumber(text)) {
      numbers
          .computeIfAbsent(key, any -> new DoubleSummaryStatistics())
          .accept(Decimals.number(text, 0));
    }
  }

  /** Returns a hint with lines for a model or, with {@code graphFile}, settings. */
  static Hint of(Network network, Map<String, String> units, boolean graphFile) {
    FailureHints hints = new FailureHints(network, units, graphFile);
    hints.fromOutages();
    hints.fromQuality();
    hints.fromLength();
    List<CharSequence> lines = new ArrayList<>();
    lines.add(hints.way("give every link a probability", "0.999", "p = 0.999"));
    lines.addAll(hints.ways.subList(0, Math.min(MOST, hints.ways.size())));
    if (!hints.numbers.isEmpty()) {
      lines.add(
          "arithmetic may use "
              + Suggestions.list(hints.numbers.keySet().stream().map(Name::spell).toList()));
    }
    return Hint.lines(lines);
  }

  private void fromOutages() {
    Optional<Column> repair =
        amount("(?!.*rate).*(mttr|repair|duration).*", Double.MIN_NORMAL, Conversion.HOURS);
    Optional<Column> life = amount(".*mt[tb]f.*", Double.MIN_NORMAL, Conversion.HOURS);
    Optional<Column> rate =
        amount(
            "(?!.*(km|mile)).*(lambda|(out|fail|fault).*rate|outages|failures).*",
            0,
            Conversion.PER_HOUR);
    String mttr = repair.map(Column::term).orElse("12");
    String repairs =
        repair.isEmpty()
            ? " and 12 hours to repair"
            : repair.get().hasUnit ? "" : ", if " + mttr + " is in hours";
    if (life.isPresent()) {
      add(
          "from mean times" + (life.get().hasUnit ? "" : " in hours") + repairs,
          life.get().term + " / (" + life.get().term + " + " + mttr + ")",
          "mttf = " + life.get().term + ", mttr = " + mttr);
    } else if (complete("lambda|mu", 0, Double.MAX_VALUE).count() == 2) {
      add("from rates", "mu / (lambda + mu)", "lambda = lambda, mu = mu");
    } else if (rate.isPresent()) {
      String lambda = rate.get().term + (rate.get().hasUnit ? "" : " / 8760");
      add(
          "from outages" + (rate.get().hasUnit ? "" : " a year") + repairs,
          "1 / (1 + " + lambda + " * " + mttr + ")",
          "lambda = " + lambda + ", mttr = " + mttr);
    }
  }

  private void fromQuality() {
    List<String> both = complete("(source|target)_tq|n?lq", 0, 1).toList();
    Optional<String> quality =
        both.size() == 2
            ? Optional.of(both.get(0) + " * " + both.get(1))
            : complete(".*(prob|quality|tq|prr|pdr|avail|reliab|uptime|weight).*", 0, 1)
                .filter(key -> !key.matches(".*(fail|unavail|unreliab|loss|out|down|err|drop).*"))
                .findFirst();
    if (quality.isPresent()) {
      String p = quality.get();
      String why =
          both.size() == 2 ? "from link quality" : "if " + p + " is the chance that a link is up";
      add(why, p, "p = " + p);
    }
    complete(".*(loss|fail.*prob|prob.*fail|unavail|unreliab).*", 0, 1)
        // Losses of pressure, power or signal are no chances.
        .filter(key -> !key.matches(".*(minor|head|path|insertion|db|[km]w).*"))
        .findFirst()
        .ifPresent(q -> add("if " + q + " is the share lost", "1 - " + q, "q = " + q));
    complete("etx|cost", 1, Double.MAX_VALUE)
        .findFirst()
        .ifPresent(etx -> add("if " + etx + " is ETX", "1 / " + etx, "p = 1 / " + etx));
  }

  private void fromLength() {
    // A distance in a plane may be one in pixels.
    long known =
        links.stream()
            .filter(
                link ->
                    link.length().isPresent()
                        && (link.data().containsKey("length")
                            || network.nodes().get(link.from()).position()
                                instanceof Position.Globe))
            .count();
    Optional<Column> column =
        amount("length", 0, Conversion.KM)
            .or(() -> amount("km|(length|len|dist|distance)([ _(\\[].*)?", 0, Conversion.KM));
    boolean gaps = known < links.size() && column.isEmpty();
    if ((known == 0 && column.isEmpty())
        || (gaps && units.containsKey("length") && !Conversion.KM.keeps(units.get("length")))) {
      return;
    }
    boolean measured =
        known == links.size()
            && !numbers.containsKey("length")
            && column.filter(Column::hasUnit).isEmpty();
    String length = measured ? "length" : column.map(Column::term).orElse("length");
    String rates =
        "lambda = " + length + " / 450 / 8760, mttr = 12" + (gaps ? ", length = 100" : "");
    String why =
        (measured || column.map(Column::hasUnit).orElse(true)
                ? "from length"
                : "if " + length + " is in km")
            + ", at a cut a year for each 450 km and 12 hours to repair";
    if (gaps && graphFile) {
      ways.add("or " + why + ", in a model that imports this file: default link [" + rates + "]");
    } else {
      add(why, "1 / (1 + " + length + " * 12 / 450 / 8760)", rates);
    }
  }

  /** Returns the attributes that match a pattern and lie in a range on every link. */
  private List<String> completeKeys(String pattern, double least, double most) {
    List<String> keys = new ArrayList<>();
    numbers.forEach(
        (key, seen) -> {
          if (key.length() < 100
              && key.matches(pattern)
              && seen.getCount() == links.size()
              && seen.getMin() >= least
              && seen.getMax() <= most) {
            keys.add(key);
          }
        });
    return keys;
  }

  /** Returns the same, spelt as names. */
  private Stream<String> complete(String pattern, double least, double most) {
    return completeKeys(pattern, least, most).stream().map(Name::spell);
  }

  /**
   * Returns the first such attribute, converted if the file gives its unit. One whose unit is of
   * another kind is passed over.
   */
  private Optional<Column> amount(String pattern, double least, Conversion conversion) {
    for (String key : completeKeys(pattern, least, Double.MAX_VALUE)) {
      String name = Name.spell(Heading.shortName(key, numbers.keySet()));
      String unit = units.get(key);
      if (unit == null) {
        return Optional.of(new Column(name, false));
      }
      if (conversion.apply(BigDecimal.ONE, unit).isPresent() && !Conversion.isPerLength(unit)) {
        return Optional.of(
            new Column(
                conversion.keeps(unit) ? name : conversion.keyword() + "(" + name + ")", true));
      }
    }
    return Optional.empty();
  }

  /** Arithmetic for a column, and whether the file says its unit. */
  private record Column(String term, boolean hasUnit) {}

  private void add(String why, String p, String attributes) {
    ways.add(way("or " + why, "'" + p + "'", attributes));
  }

  private CharSequence way(String advice, String p, String attributes) {
    return graphFile
        ? advice + ": " + Setting.LINK_P.with(p)
        : Hint.adding(advice, "default link [" + attributes + "]");
  }
}
