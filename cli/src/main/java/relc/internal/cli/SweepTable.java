package relc.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.backend.Value;
import relc.internal.chart.Csv;
import relc.internal.json.Json;
import relc.internal.sampling.Interval;
import relc.internal.simulate.SampledValues;
import relc.internal.sweep.Sweep;
import relc.internal.sweep.Variation;

/**
 * The rows of a sweep. Unless all values are exact, each measure's bounds or 95% interval follow
 * the measures.
 */
record SweepTable(Sweep sweep, boolean complement) {
  boolean isSampled() {
    return sweep.rows().stream().flatMap(row -> row.values().stream()).anyMatch(Value::isSampled);
  }

  private boolean hasIntervals() {
    return sweep.rows().stream()
        .flatMap(row -> row.values().stream())
        .anyMatch(value -> !value.isExact());
  }

  String csv() {
    if (!hasIntervals()) {
      return sweep.csv(complement);
    }
    List<List<?>> table = new ArrayList<>();
    table.add(header(complement));
    table.addAll(numbers());
    return Csv.write(table);
  }

  Map<String, Object> json() {
    List<String> header = header(false);
    List<Map<String, Object>> rows = new ArrayList<>();
    for (List<Double> numbers : numbers()) {
      Map<String, Object> row = Json.object();
      for (int i = 0; i < header.size(); i++) {
        // A param or a measure keeps its name if an interval's column has it too.
        row.putIfAbsent(header.get(i), numbers.get(i));
      }
      rows.add(row);
    }
    return Json.object("rows", rows);
  }

  private List<String> header(boolean sayComplement) {
    List<String> header =
        new ArrayList<>(sweep.variations().stream().map(Variation::name).toList());
    List<String> labels =
        sweep.measures().stream().map(measure -> Sweep.label(measure, sayComplement)).toList();
    header.addAll(labels);
    if (hasIntervals()) {
      labels.forEach(label -> header.addAll(List.of(label + "_low", label + "_high")));
    }
    return header;
  }

  private List<List<Double>> numbers() {
    List<List<Double>> numbers = sweep.numbers(complement);
    return !hasIntervals()
        ? numbers
        : IntStream.range(0, numbers.size())
            .mapToObj(
                i ->
                    Stream.concat(
                            numbers.get(i).stream(),
                            sweep.rows().get(i).values().stream().flatMap(this::ends))
                        .toList())
            .toList();
  }

  private Stream<Double> ends(Value value) {
    Interval interval = SampledValues.interval(value, complement);
    return Stream.of(interval.low(), interval.high());
  }
}
