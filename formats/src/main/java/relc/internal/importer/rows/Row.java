package relc.internal.importer.rows;

import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map of attributes that shares its keys with its like, which saves most of its size.
 */
final class Row extends AbstractMap<String, String> {
  private final Map<String, Integer> columns;
  private final String[] values;

  private Row(Map<String, Integer> columns, String[] values) {
    this.columns = columns;
    this.values = values;
  }

  /** Makes the rows of one file. */
  static final class Factory {
    private final Map<List<String>, Map<String, Integer>> shapes = new HashMap<>();
    private Row last = new Row(Map.of(), new String[0]);

    Map<String, String> copy(Map<String, String> map) {
      if (map.isEmpty()) {
        return Map.of();
      }
      Row row =
          new Row(
              shapes.computeIfAbsent(List.copyOf(map.keySet()), Factory::columns),
              map.values().toArray(new String[0]));
      // Rows often repeat the values of the one before.
      for (int i = 0; i < Math.min(row.values.length, last.values.length); i++) {
        row.values[i] = row.values[i].equals(last.values[i]) ? last.values[i] : row.values[i];
      }
      if (!Arrays.equals(row.values, last.values) || !row.columns.equals(last.columns)) {
        last = row;
      }
      return last;
    }

    private static Map<String, Integer> columns(List<String> keys) {
      Map<String, Integer> columns = new LinkedHashMap<>();
      keys.forEach(key -> columns.put(key, columns.size()));
      return Collections.unmodifiableMap(columns);
    }
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public boolean containsKey(Object key) {
    return columns.containsKey(key);
  }

  @Override
  public @Nullable String get(Object key) {
    Integer column = columns.get(key);
    return column == null ? null : values[column];
  }

  @Override
  public Set<String> keySet() {
    return columns.keySet();
  }

  @Override
  public Set<Map.Entry<String, String>> entrySet() {
    Map<String, String> copy = new LinkedHashMap<>();
    columns.forEach((key, column) -> copy.put(key, values[column]));
    return Collections.unmodifiableMap(copy).entrySet();
  }
}
