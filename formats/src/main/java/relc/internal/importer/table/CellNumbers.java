package relc.internal.importer.table;

import java.text.Normalizer;
import java.util.BitSet;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Rewrites the numbers of a table with a decimal point and no grouping. Whether 1,234 is a little
 * above 1 is decided by its column, else by the table; if neither shows it, it stays text.
 */
final class CellNumbers {
  private static final String GROUP = "[ '\u2009\u2019]";
  private static final String END = "([eE][-+]?\\d++)?\\h?%?";
  private static final Pattern POINT =
      Pattern.compile(
          "[-+]?(\\d*+|[1-9]\\d{0,2}+((,|" + GROUP + ")\\d{3}){1,6})(\\.\\d*+)?(?<=[\\d.])" + END);
  private static final Pattern COMMA =
      Pattern.compile(
          "[-+]?(\\d*+|[1-9]\\d{0,2}+((\\.|" + GROUP + ")\\d{3}){1,6})(,\\d++)?(?<=\\d)" + END);
  private static final Pattern GROUPING = Pattern.compile(GROUP + "|[.,]");

  private final BitSet commas = new BitSet();
  private final BitSet points = new BitSet();

  /** The cells that a workbook holds as numbers, so that their point is a decimal point. */
  private final Set<String> decimals;

  CellNumbers(Set<String> decimals) {
    this.decimals = decimals;
  }

  static boolean isNumber(String cell) {
    return mayBeNumber(cell)
        && (POINT.matcher(ascii(cell)).matches() || COMMA.matcher(ascii(cell)).matches());
  }

  private static boolean mayBeNumber(String cell) {
    return !cell.isEmpty()
        && (Character.isDigit(cell.charAt(0)) || ".,+-\u2212\uFF0D".indexOf(cell.charAt(0)) >= 0)
        && !cell.equals(".");
  }

  /** Replaces full-width digits and the typographic minus. */
  private static String ascii(String cell) {
    return cell.chars().allMatch(c -> c < 0x2212)
        ? cell
        : Normalizer.normalize(cell, Normalizer.Form.NFKC).replace('\u2212', '-');
  }

  /** Takes note of what a cell shows about the decimal mark. */
  void observe(int column, String cell) {
    if (mayBeNumber(cell)
        && (cell.indexOf(',') >= 0 || (cell.indexOf('.') >= 0 && !points.get(column)))) {
      boolean point = POINT.matcher(ascii(cell)).matches();
      if (point != COMMA.matcher(ascii(cell)).matches() || decimals.contains(cell)) {
        (point ? points : commas).set(column);
      }
    }
  }

  /** Returns a number in plain form, and any other text as it is. */
  String plain(int column, String cell) {
    if (!mayBeNumber(cell)
        || decimals.contains(cell)
        || (commas.isEmpty() && cell.chars().allMatch(c -> c == '.' || (c >= '0' && c <= '9')))) {
      return cell;
    }
    String text = ascii(cell);
    boolean point = POINT.matcher(text).matches();
    boolean comma = COMMA.matcher(text).matches();
    if (point && comma && (text.contains(",") || text.contains("."))) {
      boolean own = commas.get(column) || points.get(column);
      boolean commaSeen = own ? commas.get(column) : !commas.isEmpty();
      boolean pointSeen = own ? points.get(column) : !points.isEmpty();
      if (commaSeen == pointSeen && text.contains(",") && !text.endsWith("%")) {
        return cell;
      }
      comma = text.endsWith("%") ? text.contains(",") : commaSeen && !pointSeen;
    } else if (!point && !comma) {
      return cell;
    }
    String mark = comma ? "," : ".";
    return GROUPING.matcher(text).replaceAll(match -> match.group().equals(mark) ? "." : "");
  }
}
