package relc.internal.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relc.internal.backend.Value;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Unit;

/**
 * Families over the same rows, side by side. Where one is the frequency of an event and another its
 * availability, each row has its interruptions a year, its hours a year and their mean length too.
 *
 * @param families in the order of the model, each with its rows
 */
public record RowColumns(Map<Measure, List<Value>> families) {
  /** One number for each row, with its heading in a table and its key in a file. */
  public record Column(
      String heading, String key, IntToDoubleFunction number, IntFunction<String> cell) {}

  /** Returns the groups of at least so many families among some measures. */
  public static List<RowColumns> of(Network network, Map<Measure, Value> values, int least) {
    Map<List<String>, Map<Measure, List<Value>>> groups = new LinkedHashMap<>();
    values.forEach(
        (measure, value) ->
            measure
                .members()
                .filter(family -> !value.rows().isEmpty())
                .map(
                    family ->
                        IntStream.range(0, family.size())
                            .mapToObj(row -> family.key(network, row))
                            .toList())
                .ifPresent(
                    keys ->
                        groups
                            .computeIfAbsent(keys, any -> new LinkedHashMap<>())
                            .put(measure, value.rows())));
    return groups.values().stream()
        .filter(group -> group.size() >= least)
        .map(RowColumns::new)
        .toList();
  }

  /** Returns the family by whose rows, worst first, the table is sorted. */
  public Measure first() {
    return families.keySet().iterator().next();
  }

  /** Returns whether some of the cells are the intervals of estimates. */
  public boolean isSampled() {
    return families.values().stream().flatMap(List::stream).anyMatch(Value::isSampled);
  }

  /** Returns a column for each family; those that differ only in their weights have one heading. */
  public List<Column> ofFamilies() {
    List<Column> columns = new ArrayList<>();
    families.forEach(
        (measure, rows) ->
            columns.add(
                new Column(
                    families.keySet().stream()
                        .filter(other -> hasRowsOf(measure, other))
                        .map(Measure::label)
                        .collect(Collectors.joining(", ")),
                    "value_" + measure.name(),
                    row -> rows.get(row).value(),
                    row ->
                        rows.get(row).isSampled()
                            ? Estimated.range(rows.get(row))
                            : Descriptions.value(measure, rows.get(row)))));
    return columns;
  }

  private static boolean hasRowsOf(Measure one, Measure other) {
    return one.quantity().equals(other.quantity())
        && one.time().equals(other.time())
        && IntStream.range(0, one.scope().size()).allMatch(row -> isAlike(one, other, row));
  }

  private static boolean isAlike(Measure one, Measure other, int row) {
    return one.row(row).event().equals(other.row(row).event());
  }

  /** Returns the three indices of a load point (Billinton and Allan, 1996), or none. */
  public List<Column> ofOutages() {
    List<Measure> pair = outagePair();
    return pair.isEmpty()
        ? List.of()
        : outages(
            Objects.requireNonNull(families.get(pair.get(0))),
            Objects.requireNonNull(families.get(pair.get(1))));
  }

  /** Returns whether {@link #ofOutages} is made from the rows of a family. */
  public boolean givesOutages(Measure family) {
    return outagePair().stream().anyMatch(other -> hasRowsOf(family, other));
  }

  /** Returns the frequency and the availability of one event, or none. */
  private List<Measure> outagePair() {
    for (Measure often : families.keySet()) {
      for (Measure up : families.keySet()) {
        if (often.unit() == Unit.RATE
            && up.isUptime()
            && IntStream.range(0, up.scope().size()).allMatch(row -> isAlike(up, often, row))) {
          return List.of(often, up);
        }
      }
    }
    return List.of();
  }

  private static List<Column> outages(List<Value> rates, List<Value> uptimes) {
    IntToDoubleFunction rate = row -> rates.get(row).value();
    IntToDoubleFunction down = row -> uptimes.get(row).complement().orElse(Double.NaN);
    IntFunction<Value.Bounds> rateRange = row -> rates.get(row).range();
    IntFunction<Value.Bounds> downRange = row -> uptimes.get(row).range().complement();
    double year = Numbers.HOURS_A_YEAR;
    return List.of(
        column(
            "interruptions a year",
            row -> year * rate.applyAsDouble(row),
            row -> rateRange.apply(row).times(year)),
        column(
            "hours a year",
            row -> year * down.applyAsDouble(row),
            row -> downRange.apply(row).times(year)),
        column(
            "hours each",
            row -> down.applyAsDouble(row) / rate.applyAsDouble(row),
            row -> downRange.apply(row).over(rateRange.apply(row))));
  }

  private static Column column(
      String heading, IntToDoubleFunction number, IntFunction<Value.Bounds> range) {
    return new Column(
        heading,
        heading.replace(' ', '_'),
        number,
        row ->
            Double.isFinite(number.applyAsDouble(row))
                ? Proved.number(range.apply(row).low(), range.apply(row).high(), 4)
                : "-");
  }
}
