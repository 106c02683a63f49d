package relc.internal.emit;

import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Keeps the names in a model from becoming code, whatever characters they hold. */
final class Names {
  private static final int LONGEST_IDENTIFIER = 40;
  private static final int LONGEST_COMMENT = 200;
  private static final Pattern SHORT = Pattern.compile("[A-Za-z]|[A-Za-z]?[0-9]{1,9}");

  private Names() {}

  /** Returns whether a name can follow a p directly, as in pa or p12. */
  static boolean isShort(String name) {
    return SHORT.matcher(name).matches();
  }

  /** Returns, for each name, what follows p or q in its variable. No two are the same. */
  static List<String> suffixes(List<String> names) {
    Set<String> taken = new HashSet<>();
    Map<String, Integer> next = new HashMap<>();
    List<String> suffixes = new ArrayList<>();
    for (String name : names) {
      String wanted = isShort(name) ? name : "_" + identifier(name);
      String suffix = wanted;
      for (int n = Math.max(next.getOrDefault(wanted, 2), wanted.equals("_") ? taken.size() : 0);
          !taken.add(suffix);
          n++) {
        suffix = wanted + "_" + n;
        next.put(wanted, n + 1);
      }
      suffixes.add(suffix);
    }
    return suffixes;
  }

  /** Returns the ASCII letters and digits of a name, with an underscore for each gap. */
  static String identifier(String name) {
    String joined = unaccented(name).replaceAll("[^A-Za-z0-9]+", "_").replaceAll("^_|_$", "");
    return joined.substring(0, Math.min(joined.length(), LONGEST_IDENTIFIER));
  }

  /** Returns text that cannot end a comment or a documentation string in any target. */
  static String comment(String text) {
    // Quotes and backslashes could end a string, and in Javadoc an at sign or a brace is a tag.
    String safe =
        unaccented(text)
            .replace('"', '\'')
            .replaceAll("[^ -~]|[\\\\@{}]", "?")
            .replaceAll("(?<=\\*)(?=/)|(?<=/)(?=\\*)", " ");
    return safe.substring(0, Math.min(safe.length(), LONGEST_COMMENT));
  }

  static String oneLine(String text) {
    return text.replaceAll("[\\p{C}\\p{Zl}\\p{Zp}]", " ");
  }

  /** Returns an ASCII string literal that Java reads as the text. */
  static String quoted(String text) {
    return quoted(text.chars());
  }

  /** As {@link #quoted(String)}, but of code points: Python does not join surrogate pairs. */
  static String quotedForPython(String text) {
    return quoted(text.codePoints());
  }

  private static String quoted(IntStream codes) {
    StringBuilder literal = new StringBuilder("\"");
    codes.forEach(c -> literal.append(escaped(c)));
    return literal.append('"').toString();
  }

  private static String escaped(int c) {
    if (c == '"' || c == '\\') {
      return "\\" + (char) c;
    }
    if (c >= ' ' && c <= '~') {
      return String.valueOf((char) c);
    }
    // Java reads a Unicode escape before all else, so that of a line break would end the literal.
    return c < ' '
        ? String.format(Locale.ROOT, "\\%03o", c)
        : c <= 0xFFFF
            ? String.format(Locale.ROOT, "\\u%04x", c)
            : String.format(Locale.ROOT, "\\U%08x", c);
  }

  /** Returns an ASCII expression that MATLAB and Octave read as the text. */
  static String quotedForMatlab(String text) {
    if (text.chars().allMatch(c -> c >= ' ' && c <= '~')) {
      return "'" + text.replace("'", "''") + "'";
    }
    StringJoiner bytes = new StringJoiner(" ", "native2unicode(uint8([", "]), 'UTF-8')");
    for (byte b : text.getBytes(StandardCharsets.UTF_8)) {
      bytes.add(Integer.toString(Byte.toUnsignedInt(b)));
    }
    return bytes.toString();
  }

  private static String unaccented(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("\\p{M}", "");
  }
}
