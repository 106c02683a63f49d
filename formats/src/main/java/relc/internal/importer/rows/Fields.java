package relc.internal.importer.rows;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import relc.internal.resolve.GraphFile;
import relc.internal.source.InputException;
import relc.internal.source.Span;

/** The attributes of one node or link while it is being read. */
public final class Fields {
  private static final int LONGEST_LIST = 2000;

  private final Map<String, String> values = new LinkedHashMap<>();
  private final Span origin;

  public Fields(Span origin) {
    this.origin = origin;
  }

  /** Starts with a copy of attributes that are already trimmed and in lower case. */
  public Fields(Span origin, Map<String, String> values) {
    this(origin);
    addDefaults(values);
  }

  public Span origin() {
    return origin;
  }

  public InputException error(String message, String hint) {
    return origin.error(message, hint);
  }

  /** Adds a value. Several under one key become a list, so that none passes for the only one. */
  public void add(String key, String text) {
    String value = trim(text);
    if (!value.isEmpty()) {
      values.merge(key(key), value, Fields::list);
      Limits.attributes(values.size(), origin);
    }
  }

  private static String list(String old, String next) {
    return old.length() <= LONGEST_LIST
        ? old + ", " + next
        : old.endsWith(GraphFile.CUT_SHORT) ? old : old + GraphFile.CUT_SHORT;
  }

  /** Replaces a value; an empty one removes it. */
  public void set(String key, String text) {
    values.remove(key(key));
    add(key, text);
  }

  /** Adds a value, unless it is empty or the key has one. */
  public void addDefault(String key, String value) {
    if (!value.isEmpty()) {
      addDefaults(Map.of(key, value));
    }
  }

  /** Adds those values that have none yet. */
  public void addDefaults(Map<String, String> defaults) {
    defaults.forEach(values::putIfAbsent);
    Limits.attributes(values.size(), origin);
  }

  /** Removes and returns the value of the first of these keys that has one. */
  public @Nullable String take(String... keys) {
    for (String key : keys) {
      String value = values.remove(key);
      if (value != null) {
        return value;
      }
    }
    return null;
  }

  public String takeOr(String fallback, String... keys) {
    return Objects.requireNonNullElse(take(keys), fallback);
  }

  /** Returns a value, or "" if there is none. */
  public String get(String key) {
    return values.getOrDefault(key, "");
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** As {@link #take}, for a value that a node or a link must have. */
  public String require(String owner, String... keys) {
    String value = take(keys);
    if (value == null) {
      throw origin.error(
          "this " + owner + " has no '" + keys[0] + "'", "every " + owner + " needs one");
    }
    return value;
  }

  public static boolean isTrue(@Nullable String value) {
    return "1".equals(value) || "true".equalsIgnoreCase(value) || "yes".equalsIgnoreCase(value);
  }

  public Map<String, String> values() {
    return values;
  }

  public static String key(String text) {
    return trim(text).toLowerCase(Locale.ROOT);
  }

  /** Strips blanks, with the no-break and zero-width ones that come with pasted text. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isBlank(text.charAt(start))) {
      start++;
    }
    while (end > start && isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  public static boolean isBlank(char c) {
    return c <= ' ' || (c >= '\u00A0' && (Character.isSpaceChar(c) || c == '\u200B'));
  }
}
