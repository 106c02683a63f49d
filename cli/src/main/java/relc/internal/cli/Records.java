package relc.internal.cli;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relc.internal.chart.Csv;

/**
 * Writes the objects of a command's JSON as the lines of a CSV file, so that both have the same
 * keys and all their digits.
 */
final class Records {
  private final List<Map<String, Object>> lines = new ArrayList<>();
  private final Set<String> header;

  /** Takes the first columns, which a file without lines has too. */
  Records(String... columns) {
    header = new LinkedHashSet<>(List.of(columns));
  }

  /**
   * Adds a line with the values of the first columns, and then an object's. One inside it has keys
   * such as {@code to_p}.
   */
  Records add(Map<String, Object> object, Object... first) {
    Map<String, Object> line = new LinkedHashMap<>();
    Iterator<String> columns = header.iterator();
    Stream.of(first).forEach(value -> line.put(columns.next(), value));
    flatten("", object, line);
    header.addAll(line.keySet());
    lines.add(line);
    return this;
  }

  private static void flatten(String prefix, Map<?, ?> object, Map<String, Object> line) {
    object.forEach(
        (key, value) -> {
          if (value instanceof Map<?, ?> inner) {
            flatten(prefix + key + "_", inner, line);
          } else if (value != null) {
            line.put(
                prefix + key,
                value instanceof List<?> list
                    ? list.stream().map(String::valueOf).collect(Collectors.joining(", "))
                    : value);
          }
        });
  }

  String csv() {
    return Csv.write(
        Stream.concat(
                Stream.of(List.copyOf(header)),
                lines.stream()
                    .map(line -> header.stream().map(key -> line.getOrDefault(key, "")).toList()))
            .toList());
  }
}
