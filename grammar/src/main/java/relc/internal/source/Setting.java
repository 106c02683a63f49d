package relc.internal.source;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Something that the caller can set, as a message mentions it. The command line has a flag for it
 * and the API a method, so a message holds only a mark, which each front end {@link #spell spells}.
 */
public enum Setting {
  BEST,
  CLASS,
  DEMANDS,
  DIRECTED,
  EHC,
  FORMAT,
  FROM,
  GATEWAYS,
  ID,
  LANG,
  LINK_P,
  MEASURE,
  MEMORY,
  MERGE,
  METHOD,
  MINIMAL,
  NODE_P,
  ORDER,
  PACKAGE,
  PAIRS,
  PER_NODE,
  PLAN,
  READ,
  RELATIVE_ERROR,
  ROUNDS,
  SAMPLES,
  SET,
  SETS,
  SHEET,
  SINK,
  SPARK,
  STEP,
  TERMINALS,
  TIMEOUT,
  TO,
  TOLERANCE,
  UNCERTAINTY,
  VARY;

  // Unicode keeps these for annotations inside a program, so no input has a reason to hold them.
  private static final char OPEN = '\uFFF9';
  private static final char VALUE = '\uFFFA';
  private static final char CLOSE = '\uFFFB';

  /** The spelling of a front end that has no word of its own for a setting. */
  public static final Spelling PLAIN =
      (setting, value) -> "'" + setting.key() + (value == null ? "" : " = " + value) + "'";

  /** How a front end writes a setting, alone or with a value. */
  public interface Spelling {
    String of(Setting setting, @Nullable String value);
  }

  /** Returns the name in lower case, with hyphens. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the mark for this setting with a value. */
  public String with(Object value) {
    return OPEN + name() + VALUE + value + CLOSE;
  }

  /** Returns the mark for this setting. */
  @Override
  public String toString() {
    return OPEN + name() + CLOSE;
  }

  /** Returns a text with each mark replaced. */
  public static String spell(String text, Spelling spelling) {
    if (text.indexOf(OPEN) < 0) {
      return text;
    }
    StringBuilder names = new StringBuilder();
    for (Setting setting : values()) {
      names.append(names.isEmpty() ? "" : "|").append(setting.name());
    }
    return Pattern.compile(OPEN + "(" + names + ")(?:" + VALUE + "([^" + CLOSE + "]*))?" + CLOSE)
        .matcher(text)
        .replaceAll(
            mark -> Matcher.quoteReplacement(spelling.of(valueOf(mark.group(1)), mark.group(2))));
  }
}
