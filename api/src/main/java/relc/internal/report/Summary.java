package relc.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import relc.internal.backend.Grade;
import relc.internal.backend.Rows;
import relc.internal.backend.Value;
import relc.internal.importance.Importance;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.plan.PlanResult;
import relc.internal.plan.PlanWords;
import relc.internal.uncertainty.Spread;

/** The sentences that open the page. They are gathered in any order, each under its heading. */
final class Summary {
  private static final int MOST_MEASURES = 5;

  /** Below this share, the largest cause is not called the main one. */
  private static final double MAIN = 0.1;

  private enum Topic {
    HOW_GOOD,
    HOW_SURE,
    WORST_OFF,
    CAUSES,
    WHAT_TO_BUY
  }

  private final Network network;
  private final Map<Topic, Html> topics = new EnumMap<>(Topic.class);

  Summary(Network network) {
    this.network = network;
  }

  private void say(Topic topic, String sentence) {
    topics.computeIfAbsent(topic, any -> new Html()).element("p", sentence);
  }

  void write(Html page) {
    page.raw("<dl id=\"summary\">");
    topics.forEach(
        (topic, text) ->
            page.element(
                    "dt", Phrases.capital(topic.name().replace('_', ' ').toLowerCase(Locale.ROOT)))
                .raw("<dd>" + text + "</dd>"));
    page.raw("</dl>");
  }

  void add(List<Finding> findings) {
    for (Finding found : findings.subList(0, Math.min(MOST_MEASURES, findings.size()))) {
      Value value = found.value();
      topics
          .computeIfAbsent(Topic.HOW_GOOD, any -> new Html())
          .raw(
              "<p>%s is <b>%s</b>.%s</p>"
                  .formatted(
                      Html.escape(found.name()),
                      Html.escape(Phrases.whole(found.measure(), value)),
                      value.isSampled() && value.reason() == null
                          ? " That is an estimate: with 95% confidence it is "
                              + Phrases.interval(found.measure(), value)
                              + "."
                          : ""));
    }
    if (findings.size() > MOST_MEASURES) {
      say(Topic.HOW_GOOD, "The table at the end has all " + findings.size() + " results.");
    }
    // Time without service is what a reader can best picture.
    List<Finding> plainFirst =
        findings.stream()
            .sorted(Comparator.comparing(found -> !found.question().isUptime()))
            .toList();
    plainFirst.stream()
        .filter(found -> found.rows().isPresent())
        .findFirst()
        .ifPresent(this::worstOff);
    plainFirst.stream()
        .filter(found -> !found.causes().isEmpty())
        .findFirst()
        .ifPresent(this::causes);
  }

  private void worstOff(Finding found) {
    Rows rows = found.rows().orElseThrow();
    Measure family = rows.measure();
    List<Rows.Row> listed = rows.listed(network).toList();
    Value worst = listed.get(0).value();
    List<String> tied =
        listed.stream()
            .takeWhile(
                row ->
                    Descriptions.value(family, row.value())
                        .equals(Descriptions.value(family, worst)))
            .map(Rows.Row::key)
            .toList();
    String all = Numbers.count(listed.size(), RowsSection.noun(family));
    boolean sure =
        listed.stream()
            .allMatch(row -> Phrases.amount(family, row.value()).matches("(?!about|between).*"));
    String downtime = Phrases.downtime(family, worst);
    String figure =
        downtime.isEmpty()
            ? family.label() + " at " + Phrases.whole(family, worst)
            : downtime + " of downtime a year";
    if (listed.size() > 1) {
      say(
          Topic.WORST_OFF,
          tied.size() == listed.size()
              ? "All " + all + (sure ? " fare" : " appear to fare") + " alike, with " + figure + "."
              : "The worst off of %s %s %s, with %s. The average is %s."
                  .formatted(
                      all,
                      tied.size() > 1
                          ? (sure ? "are" : "appear to be")
                          : sure ? "is" : "appears to be",
                      Phrases.list(tied, 3),
                      figure,
                      downtime.isEmpty()
                          ? Phrases.amount(family, rows.total())
                          : Phrases.downtime(family, rows.total())));
    }
  }

  private void causes(Finding found) {
    List<Importance.Entry> causes = found.causes();
    Importance.Entry top = causes.get(0);
    List<String> tied =
        causes.stream()
            .takeWhile(entry -> found.harmText(entry).equals(found.harmText(top)))
            .map(entry -> Phrases.component(entry.component()))
            .toList();
    List<String> next =
        causes.stream()
            .skip(tied.size())
            .limit(Math.max(0, 3 - tied.size()))
            .map(entry -> Phrases.component(entry.component()) + " (" + found.harmText(entry) + ")")
            .toList();
    boolean one = tied.size() == 1;
    String effect =
        found.isByLoss()
            ? (one ? "its loss" : "the loss of one")
                + (Double.isNaN(top.without())
                    ? " would leave no path"
                    : " would add " + found.harmText(top).replace("+", ""))
            : "if %s never failed, %s would %s by %s"
                .formatted(
                    one ? "it" : "one of them",
                    found.harmed(),
                    top.added().value() > 0 ? "fall" : "rise",
                    found.harmText(top));
    say(
        Topic.CAUSES,
        "For %s, %s %s most: %s.%s%s"
            .formatted(
                Phrases.inSentence(found.name()),
                Phrases.list(tied, 3),
                top.grade() == Grade.ESTIMATE
                    ? (one ? "appears to matter" : "appear to matter")
                    : one ? "matters" : "matter",
                effect,
                next.isEmpty()
                    ? ""
                    : (next.size() == 1 ? " Next comes " : " Next come ")
                        + Phrases.list(next, 3)
                        + ".",
                !found.isByLoss() && found.harm(top) < MAIN ? " No one component dominates." : ""));
    found.cuts().ifPresent(cuts -> say(Topic.CAUSES, WeakSpots.singlePoints(cuts, 4)));
  }

  void add(PlanResult result) {
    String plan = "Plan " + result.plan().name();
    if (result.changes().isEmpty()) {
      say(
          Topic.WHAT_TO_BUY,
          plan
              + (PlanWords.hasNothingToBuy(result)
                  ? " buys nothing."
                  : result.status() == PlanResult.Status.INFEASIBLE && result.proved()
                      ? " cannot be carried out: no purchase meets its conditions."
                      : " has no answer: none was found, though one may exist."));
      return;
    }
    Map<String, List<String>> byAction = new LinkedHashMap<>();
    for (PlanResult.Change change : result.schedule()) {
      byAction
          .computeIfAbsent(change.action().replace(",", " and"), any -> new ArrayList<>())
          .add(Phrases.component(change.before()));
    }
    List<String> actions = new ArrayList<>();
    byAction.forEach((action, names) -> actions.add(action + " " + Phrases.list(names, 3)));
    StringBuilder text =
        new StringBuilder(
            plan
                + " costs "
                + Phrases.money(result.cost())
                + ": "
                + String.join("; ", actions)
                + ".");
    result.measures().stream()
        .filter(row -> result.plan().named().contains(row.measure()))
        .limit(2)
        .forEach(row -> text.append(' ').append(effect(row)));
    say(
        Topic.WHAT_TO_BUY,
        text
            + (!result.nearest().isEmpty()
                ? " It may miss a requirement."
                : result.status() == PlanResult.Status.OPTIMAL
                    ? " No plan does better."
                    : " It is the best plan found; a better one may exist."));
  }

  private String effect(PlanResult.Comparison row) {
    Measure measure = row.measure();
    String downtime = Phrases.downtime(measure, row.before());
    return "%s goes from %s to %s%s."
        .formatted(
            Phrases.name(network, measure),
            Phrases.amount(measure, row.before()),
            Phrases.amount(measure, row.after())
                + (row.after().reason() == null ? Phrases.unit(measure) : ""),
            downtime.isEmpty()
                ? ""
                : ", and its downtime from "
                    + downtime
                    + " to "
                    + Phrases.downtime(measure, row.after())
                    + " a year");
  }

  void add(Spread spread) {
    Measure measure = spread.measure();
    DoubleFunction<String> text =
        measure.isUptime()
            ? Phrases::duration
            : measure.isProbability() ? Phrases::chance : Phrases::number;
    boolean turned = measure.isProbability() && !measure.isUptime();
    say(
        Topic.HOW_SURE,
        "With the uncertain inputs, %s lies between about %s and %s%s in nine cases of ten.%s"
            .formatted(
                (measure.isUptime() ? "the downtime for " : "")
                    + Phrases.inSentence(Phrases.name(network, measure)),
                text.apply(spread.percentile(turned ? 95 : 5, measure.isProbability()).value()),
                text.apply(spread.percentile(turned ? 5 : 95, measure.isProbability()).value()),
                measure.isUptime() ? " a year" : Phrases.unit(measure),
                spread.drivers().stream()
                    .findFirst()
                    .filter(share -> share.getValue().value() > MAIN)
                    .map(share -> " The input that matters most is " + share.getKey().name() + ".")
                    .orElse("")));
  }
}
