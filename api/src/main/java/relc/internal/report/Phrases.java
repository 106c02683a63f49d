package relc.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import relc.internal.backend.Grade;
import relc.internal.backend.Value;
import relc.internal.importance.Importance;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Unit;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;

/** Measures and their values as a person would say them: few digits, and never a false one. */
final class Phrases {
  private static final int DIGITS = 3;

  /** Writes a number, rounded one way. */
  private interface Rounding {
    String of(double number, RoundingMode mode);
  }

  private Phrases() {}

  /** Returns the label, or else what the measure asks with its name, or else the name alone. */
  static String name(Network network, Measure measure) {
    String noun =
        switch (measure.quantity().keyword) {
          case "reliability" -> measure.isUptime() ? "availability" : "reliability";
          case "availability" -> "availability";
          case "ehc" -> "expected path length";
          case "mttf" -> "mean time to failure";
          case "mtbf" -> "mean time between failures";
          case "frequency" -> "failure frequency";
          default -> "chance of delivery";
        };
    Event event = measure.event();
    if (!measure.words().label().isEmpty()
        || measure.isDerived()
        || !event.isConnection()
        || measure.name().contains("(")) {
      return measure.label();
    }
    int size = event.terminals().size();
    String where =
        measure.isTotal()
            ? ""
            : event instanceof Event.Served
                ? " of service to " + names(network, event.terminals())
                : size > 2 && size == network.nodes().size()
                    ? " of the whole network"
                    : size == 2
                        ? " from "
                            + names(network, event.terminals().subList(0, 1))
                            + " to "
                            + names(network, event.terminals().subList(1, 2))
                        : " of " + names(network, event.terminals());
    return capital(
        (measure.isTotal() ? "average " : "")
            + noun
            + where
            + (event.hops().orElse(0) > 0
                ? " within " + Numbers.count(event.hops().getAsInt(), "hop")
                : "")
            + (measure.time().isEmpty() ? "" : " at time " + number(measure.time().getAsDouble()))
            + " ("
            + measure.name()
            + ")");
  }

  static String names(Network network, List<Integer> ids) {
    return list(ids.stream().map(id -> network.component(id).name()).toList(), 4);
  }

  /** Returns "a, b and 7 others", in no more than so many parts. */
  static String list(List<String> items, int most) {
    List<String> parts =
        new ArrayList<>(items.subList(0, items.size() > most ? most - 1 : items.size()));
    if (items.size() > most) {
      parts.add(Numbers.count(items.size() - parts.size(), "other"));
    }
    int last = parts.size() - 1;
    return last < 1
        ? String.join("", parts)
        : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
  }

  static String kind(Component part) {
    return part instanceof Component.Node
        ? "node"
        : part instanceof Component.Link
            ? "link"
            : part instanceof Component.Risk ? "shared risk" : "device";
  }

  /** Returns a component's name after its kind, with which that of a device starts. */
  static String component(Component part) {
    return (part instanceof Component.Device ? "" : kind(part) + " ") + part.name();
  }

  static String capital(String text) {
    return text.isEmpty()
        ? text
        : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** Quotes a name, which may be any phrase, for the middle of a sentence. */
  static String inSentence(String name) {
    return name.contains(" ") ? "“" + name + "”" : name;
  }

  /** Returns a value with its unit, and for a share of the time its downtime too. */
  static String whole(Measure measure, Value value) {
    return amount(measure, value)
        + (value.reason() == null ? unit(measure) : "")
        + (isBareRate(measure) && value.reason() == null
            ? ", or " + aYear(value) + " a year if that is the hour"
            : "")
        + (downtime(measure, value).isEmpty()
            ? ""
            : ", or " + downtime(measure, value) + " of downtime a year");
  }

  static boolean isBareRate(Measure measure) {
    return measure.unit() == Unit.RATE && measure.suffix().isEmpty();
  }

  static String aYear(Value rate) {
    return graded(
        rate,
        rate.value(),
        rate.range().low(),
        rate.range().high(),
        (x, mode) -> number(Numbers.HOURS_A_YEAR * x, mode));
  }

  /** Returns a name with its unit, for a heading. */
  static String heading(String name, Measure measure) {
    return name + (unit(measure).isEmpty() ? "" : "," + unit(measure));
  }

  static String unit(Measure measure) {
    return !measure.suffix().isEmpty()
        ? measure.suffix()
        : measure.unit() == Unit.RATE
            ? " failures per unit of time"
            : measure.unit() == Unit.TIME ? " units of time" : "";
  }

  /** Returns a value without its unit, or the reason why it has none. */
  static String amount(Measure measure, Value value) {
    if (value.reason() != null || value.isUnknown()) {
      return Descriptions.value(measure, value);
    }
    Value.Bounds range = value.range();
    return value.complement().orElse(1) < 0.1
        ? graded(
            value,
            -value.complement().orElseThrow(),
            -range.complementHigh(),
            -range.complementLow(),
            Phrases::nearlyAll)
        : graded(
            value,
            value.value(),
            range.low(),
            range.high(),
            measure.isProbability() ? Phrases::percent : Phrases::number);
  }

  /** Returns the confidence interval of an estimate, as {@link #amount} writes bounds. */
  static String interval(Measure measure, Value estimate) {
    Value.Bounds range = estimate.range();
    return amount(
        measure,
        estimate.within(
            new Value.Bounds(
                range.low(), range.high(), range.complementLow(), range.complementHigh(), true)));
  }

  /** Returns the downtime a year of a share of the time, and nothing for any other value. */
  static String downtime(Measure measure, Value value) {
    return measure.isUptime() && value.complement().isPresent()
        ? graded(
            value,
            value.complement().getAsDouble(),
            value.range().complementLow(),
            value.range().complementHigh(),
            Phrases::duration)
        : "";
  }

  /** Returns by how much of itself a value, or its complement, moves if a component never fails. */
  static String share(Importance.Entry entry) {
    Value.Bounds range = entry.ranges().criticality().times(entry.criticality() < 0 ? -1 : 1);
    return entry.grade() == Grade.ESTIMATE
        ? "about " + percent(Math.abs(entry.criticality()))
        : between(range.low(), range.high(), (share, mode) -> rounded(100 * share, 2, mode) + "%");
  }

  private static String graded(Value value, double middle, double low, double high, Rounding text) {
    return value.isSampled()
        ? "about " + text.of(middle, RoundingMode.HALF_EVEN)
        : between(low, high, text);
  }

  private static String between(double low, double high, Rounding text) {
    String near = text.of(low, RoundingMode.HALF_EVEN);
    return near.equals(text.of(high, RoundingMode.HALF_EVEN))
        ? near
        : "between "
            + text.of(low, RoundingMode.FLOOR)
            + " and "
            + text.of(high, RoundingMode.CEILING);
  }

  static String money(double amount) {
    return rounded(amount, amount < 1e4 ? 4 : 15, RoundingMode.HALF_EVEN);
  }

  static String number(double value) {
    return number(value, RoundingMode.HALF_EVEN);
  }

  private static String number(double value, RoundingMode mode) {
    return rounded(value, DIGITS, mode);
  }

  private static String rounded(double value, int digits, RoundingMode mode) {
    if (!Double.isFinite(value)) {
      return Numbers.significant(value, digits);
    }
    double near = BigDecimal.valueOf(value).round(new MathContext(digits, mode)).doubleValue();
    return Math.abs(near) >= 1000 && Math.abs(near) < 1e15
        ? String.format(Locale.ROOT, "%,.0f", near)
        : Numbers.significant(near, digits);
  }

  static String percent(double share) {
    return rounded(100 * share, 2, RoundingMode.HALF_EVEN) + "%";
  }

  private static String percent(double share, RoundingMode mode) {
    return number(100 * share, mode) + "%";
  }

  /** Takes a probability less 1, and shows two digits of that. */
  private static String nearlyAll(double lack, RoundingMode mode) {
    BigDecimal gap = BigDecimal.valueOf(lack).movePointRight(2).round(new MathContext(2, mode));
    return lack < 0 && lack > -1e-13
        ? "100% less " + number(-gap.doubleValue()) + "%"
        : gap.add(BigDecimal.valueOf(100)).stripTrailingZeros().toPlainString() + "%";
  }

  /** Returns a probability, given what it lacks. */
  static String chance(double complement) {
    return complement < 0.1
        ? nearlyAll(-complement, RoundingMode.HALF_EVEN)
        : percent(1 - complement, RoundingMode.HALF_EVEN);
  }

  static String duration(double share) {
    return duration(share, RoundingMode.HALF_EVEN);
  }

  /** Returns a share of a year. */
  private static String duration(double share, RoundingMode mode) {
    double minutes = share * Numbers.MINUTES_A_YEAR;
    String text =
        Math.abs(minutes) >= 2 * 1440
            ? number(minutes / 1440, mode) + " days"
            : Math.abs(minutes) >= 120
                ? number(minutes / 60, mode) + " hours"
                : Math.abs(minutes) >= 1.5
                    ? number(minutes, mode) + " minutes"
                    : number(minutes * 60, mode) + " seconds";
    return text.equals("1 seconds") ? "1 second" : text;
  }
}
