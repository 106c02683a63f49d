package relc.internal.importer;

import java.util.AbstractMap;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map of attributes that shares its keys with its like: a fifth of a hash map's size.
 */
final class Row extends AbstractMap<String, String> {
  private final List<String> keys;
  private final String[] values;

  private Row(List<String> keys, String[] values) {
    this.keys = keys;
    this.values = values;
  }

  /** Copies a map; {@code shapes} holds the lists of keys that have been met. */
  static Map<String, String> of(Map<String, String> map, Map<List<String>, List<String>> shapes) {
    return map.isEmpty()
        ? Map.of()
        : new Row(
            shapes.computeIfAbsent(List.copyOf(map.keySet()), keys -> keys),
            map.values().toArray(new String[0]));
  }

  @Override
  public int size() {
    return values.length;
  }

  @Override
  public boolean containsKey(Object key) {
    return keys.contains(key);
  }

  @Override
  public @Nullable String get(Object key) {
    int index = keys.indexOf(key);
    return index < 0 ? null : values[index];
  }

  @Override
  public Set<Map.Entry<String, String>> entrySet() {
    Map<String, String> copy = new LinkedHashMap<>();
    for (int i = 0; i < values.length; i++) {
      copy.put(keys.get(i), values[i]);
    }
    return Collections.unmodifiableMap(copy).entrySet();
  }
}
