package relc.internal.resolve;

import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The headings and the words by which files mark a row as out of use, or a cell as faulty. */
public final class States {
  private static final String OWNER =
      "((is|link|line|edge|node|bus|br|branch|circuit|pipe|valve|switch|breaker|normal|oper|operational|admin|initial|flags|current|connection) ?)*";

  /** Columns in which "no" means unused, and those in which "yes" does. */
  private static final Pattern IN_USE =
      Pattern.compile(
          OWNER
              + "(in ?(service|use|operation)|service|status|stat|state|active|enabled|online|operational|up|built|existing|energi[sz]ed|closed|connected|lit)");

  private static final Pattern OUT_OF_USE =
      Pattern.compile(
          OWNER
              + "(out ?of ?service|offline|disabled|inactive|planned|proposed|future|decommissioned|retired|under ?construction|down|open|normally ?open)");
  private static final Pattern NO =
      Pattern.compile(
          "(?i)false|no|n|f|0(\\.0)?|off|out|down|disabled|inactive|reserved|staged|failed|abandoned|removed");
  static final Pattern YES = Pattern.compile("(?i)true|yes|y|t|x|1(\\.0)?");

  /** Words that say so in any column. */
  private static final Pattern UNUSED =
      Pattern.compile(
          "(?i)(planned|proposed|future|offline|decommission(ed|ing)|retired|(under.?)?construction|out.?of.?service|not.in.(service|use))\\b.*");

  private static final Pattern ERROR = Pattern.compile("#(N/?[AVDB]|[\\p{Lu}/0_]{3,}[!?])");

  private States() {}

  /** Returns whether a cell is what a spreadsheet shows, in any language, where a formula fails. */
  public static boolean isError(String cell) {
    return cell.startsWith("#") && ERROR.matcher(cell).matches();
  }

  static String words(String key) {
    return key.replaceAll("[^\\p{L}\\p{N}]+", " ").strip();
  }

  public static boolean isState(String key) {
    return IN_USE.matcher(words(key)).matches() || OUT_OF_USE.matcher(words(key)).matches();
  }

  /**
   * Returns the test for the values that mark a row as unused.
   *
   * @param blocking "closed" for what carries water, and "open" for what carries current
   */
  public static Predicate<String> unused(String key, String blocking) {
    // Beside pipes, a column that is headed "closed" or "open" means the reverse.
    boolean reversed = blocking.equals("closed") && words(key).matches(".*(closed|open)");
    boolean inUse = (reversed ? OUT_OF_USE : IN_USE).matcher(words(key)).matches();
    boolean outOfUse = (reversed ? IN_USE : OUT_OF_USE).matcher(words(key)).matches();
    return value ->
        (inUse && saysNo(value, blocking))
            || (outOfUse && YES.matcher(value).matches())
            || saysUnused(value);
  }

  private static boolean saysNo(String value, String blocking) {
    return NO.matcher(value).matches()
        || isError(value)
        || (!value.isEmpty() && value.equalsIgnoreCase(blocking));
  }

  /** Most cells are numbers or short words, and need no match. */
  private static boolean saysUnused(String value) {
    return value.length() > 5
        && Character.isLetter(value.charAt(0))
        && UNUSED.matcher(value).matches();
  }
}
