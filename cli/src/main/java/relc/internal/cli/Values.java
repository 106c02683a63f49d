package relc.internal.cli;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import relc.internal.backend.Grade;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.lifetime.MeanTimes;
import relc.internal.model.Measure;
import relc.internal.output.Descriptions;
import relc.internal.output.Estimated;
import relc.internal.output.Numbers;
import relc.internal.output.Proved;
import relc.internal.sampling.Interval;
import relc.internal.simulate.EstimateText;
import relc.internal.simulate.Estimates;

/** The one place where a value becomes JSON keys, CSV columns and the cells of a table. */
enum Values {
  /** Beside other columns, as in a plan or a ranking. */
  BRIEF,
  /** As {@code eval} gives a measure or a row. */
  FULL,

  /** As {@code simulate} gives a measure or a row. */
  SAMPLED;

  private static final int MOST_LENGTHS = 12;

  /** Describes a value, whose first cell goes under a heading. */
  void describe(Output out, String heading, Measure measure, Value value) {
    if (out.is(Output.Format.TEXT)) {
      cells(out, heading, measure, value);
    } else if (out.is(Output.Format.CSV) && this != BRIEF) {
      columns(out, measure, value);
    } else {
      keys(out, measure, value);
    }
  }

  private void cells(Output out, String heading, Measure measure, Value value) {
    if (!value.isSampled()) {
      out.cell(heading, Descriptions.value(measure, value));
    } else {
      String mark =
          (this == FULL && value.reason() == null ? measure.suffix() : "") + " (estimate)";
      out.cell(heading, Estimated.value(value) + (this == SAMPLED ? "" : mark))
          .cell("95% interval", Estimated.range(value));
    }
    if (this == FULL || !value.isSampled()) {
      out.cell("1 - value", this == BRIEF ? "" : Descriptions.complement(value))
          .cell("nines", Descriptions.nines(value))
          .cell("downtime a year", Descriptions.downtime(measure, value));
    }
  }

  /** Every line has the same columns, for a spreadsheet. */
  private static void columns(Output out, Measure measure, Value value) {
    double q = value.complement().orElse(Double.NaN);
    out.put("value", value.value())
        .put("complement", q)
        .put("nines", Numbers.nines(q))
        .put("downtime_minutes", measure.mayBeUptime() ? q * Numbers.MINUTES_A_YEAR : Double.NaN);
    bounds(out, "", value, false);
    out.put("grade", value.grade().word());
  }

  private void keys(Output out, Measure measure, Value value) {
    boolean probability = value.complement().isPresent();
    out.put("value", value.value());
    if (this == SAMPLED) {
      bounds(out, "", value, false);
    }
    if (value.reason() != null) {
      out.put("reason", value.reason());
    }
    if (probability) {
      out.put("complement", value.complement().getAsDouble());
    }
    if (probability && this == SAMPLED) {
      bounds(out, "complement_", value, true);
    }
    if (measure.hasDistribution()) {
      out.put("distribution", value.distribution());
    }
    for (Map.Entry<String, Double> detail : value.details().entrySet()) {
      out.put(detail.getKey(), detail.getValue());
    }
    if (this != SAMPLED) {
      out.put("exact", value.isExact());
      if (!value.isExact()) {
        allBounds(out, value);
      }
    }
    out.put(this == SAMPLED ? "method" : "backend", value.effort().backend());
    for (Map.Entry<String, Long> count : new TreeMap<>(value.effort().counts()).entrySet()) {
      out.put(count.getKey(), count.getValue());
    }
    out.put("grade", value.grade().word());
    if (value.isExact()) {
      allBounds(out, value);
    }
    if (!measure.words().label().isEmpty()) {
      out.json("label", measure.label());
    }
    if (!measure.words().unit().isEmpty()) {
      out.json("unit", measure.words().unit());
    }
  }

  private static void allBounds(Output out, Value value) {
    bounds(out, "", value, false);
    if (value.complement().isPresent()) {
      bounds(out, "complement_", value, true);
    }
  }

  /** Adds the ends of a value's interval, or of its complement's if it has one. */
  static void bounds(Output out, String keyPrefix, Value value, boolean complement) {
    Value.Bounds range = value.range();
    boolean other = complement && value.complement().isPresent();
    out.put(keyPrefix + "low", other ? range.complementLow() : range.low())
        .put(keyPrefix + "high", other ? range.complementHigh() : range.high());
  }

  /** Adds the 95% interval of an estimate that is no measure's. */
  static Output interval(Output out, Interval interval) {
    return out.put("low", interval.low())
        .put("high", interval.high())
        .json("grade", Grade.ESTIMATE.word())
        .cell("95% interval", EstimateText.range(interval));
  }

  /** Adds a value as one number, or its complement if it has one. */
  static void number(Output out, String key, Value value, boolean complement) {
    out.put(key, complement ? value.complement().orElse(value.value()) : value.value());
  }

  /** Adds what the text says only of a whole measure: the work, further rows, the hop counts. */
  void details(Output row, Output.Table table, Measure measure, Value value) {
    double gap = value.isSampled() ? 0 : Tolerance.reached(value, measure.unit());
    if (value.isSampled() && this == SAMPLED) {
      row.cell("1 - estimate", Estimated.complement(value))
          .cell("method", value.effort().backend())
          .cell("samples", Long.toString(Estimates.samples(value)));
    }
    for (Map.Entry<String, Double> detail : value.details().entrySet()) {
      double number = detail.getValue();
      table
          .add()
          .cell("measure", "  " + MeanTimes.label(detail.getKey()))
          .cell("value", Proved.number(number / (1 + gap), number * (1 + gap), 7));
    }
    if (value.distribution().size() > 1) {
      distribution(row.table(), "hops of " + measure.name(), value.distribution(), gap);
    }
  }

  /**
   * Shows the likeliest stretch of lengths, and sums up those before and after it. Each mass may be
   * short by the gap.
   */
  private static void distribution(
      Output.Table table, String heading, SortedMap<Integer, Double> masses, double gap) {
    int likeliest = Collections.max(masses.entrySet(), Map.Entry.comparingByValue()).getKey();
    int first = Math.max(masses.firstKey(), likeliest - MOST_LENGTHS / 2);
    int end = first + MOST_LENGTHS;
    Map<String, Double> shown = new LinkedHashMap<>();
    for (Map.Entry<Integer, Double> mass : masses.entrySet()) {
      int hops = mass.getKey();
      String label =
          hops < first ? "under " + first : hops < end ? Integer.toString(hops) : end + " or more";
      shown.put(label, shown.getOrDefault(label, 0.0) + mass.getValue());
    }
    for (Map.Entry<String, Double> mass : shown.entrySet()) {
      table
          .add()
          .cell(heading, mass.getKey())
          .cell("probability", Proved.number(mass.getValue(), mass.getValue() + gap, 6));
    }
  }
}
