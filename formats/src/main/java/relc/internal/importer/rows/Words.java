package relc.internal.importer.rows;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Name;

/** The words of a line, and those of an option. */
public final class Words {
  private Words() {}

  /**
   * Splits a line at blanks, but not inside double quotes, which are dropped, and stops at a
   * comment mark.
   */
  public static List<String> of(String line, char comment) {
    List<String> words = new ArrayList<>();
    for (int at = 0; at < line.length() && line.charAt(at) != comment; ) {
      int close = line.charAt(at) == '"' ? line.indexOf('"', at + 1) : -1;
      int end = close < 0 ? at : close + 1;
      while (close < 0
          && end < line.length()
          && !Fields.isBlank(line.charAt(end))
          && line.charAt(end) != comment) {
        end++;
      }
      if (end > at) {
        words.add(close < 0 ? line.substring(at, end) : line.substring(at + 1, close));
      }
      at = Math.max(end, at + 1);
    }
    return words;
  }

  /** Returns one of a line's words, which must be a whole number in a range. */
  public static int whole(
      List<String> words, int index, int least, int most, Span place, String hint) {
    String word = index < words.size() ? words.get(index) : "";
    long number =
        !word.isEmpty() && word.length() < 12 && word.chars().allMatch(c -> c >= '0' && c <= '9')
            ? Long.parseLong(word)
            : -1;
    if (number < least || number > most) {
      throw place.error(
          "expected a whole number from " + least + " to " + most + ", but found '" + word + "'",
          hint);
    }
    return (int) number;
  }

  /**
   * Returns the index of the one of some names that an option gives, as it is or by its number from
   * 1.
   */
  public static int choose(Name option, List<String> names, String kind) {
    int index = names.stream().map(Fields::key).toList().indexOf(Fields.key(option.text()));
    index =
        index < 0 && option.text().matches("\\d{1,4}")
            ? Integer.parseInt(option.text()) - 1
            : index;
    if (index < 0 || index >= names.size()) {
      throw option.error(
          "there is no " + kind + " '" + option.text() + "'",
          Suggestions.hint(option.text(), names, kind + "s"));
    }
    return index;
  }

  /** Returns the attribute that an option names, which must be one of those that a kind has. */
  public static String attribute(Name option, Set<String> keys, String owner) {
    if (!keys.contains(option.key())) {
      throw option.error(
          "no " + owner + " has the attribute '" + option.text() + "'",
          Suggestions.hint(option.key(), keys, "attributes"));
    }
    return option.key();
  }
}
