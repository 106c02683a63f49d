package relc.internal.importer.table;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relc.internal.importer.rows.Limits;
import relc.internal.resolve.GraphFile;
import relc.internal.resolve.Heading;

/**
 * What a table's headings say of its columns. The header may have a band above it, and a row of
 * subheadings and one of units below it.
 */
final class Columns {
  private static final Pattern UNIT = Pattern.compile("(.*?) ?(?:[(\\[](.*)[)\\]]|(?:in )?(%))");
  private static final Set<String> AMOUNTS = Set.of("length", "capacity");
  private static final Pattern UNITS = Pattern.compile("units?|uom|einheit");

  /** What a row of units or types has under a column of names. */
  private static final String TYPE = "(?i)-?|units?:?|text|string|\\(.*\\)";

  /** Subheadings under which "Reliability" is a subject, and no probability. */
  private static final Pattern OF_FAILURE =
      Pattern.compile(".*(mt[tb][fr]|lambda|rate|repair|time|fail|outage|duration).*|mu|p|q");

  /**
   * A column's attributes: one, or its several names under a band.
   *
   * @param percent whether its heading makes it a probability in percent
   * @param unitColumn the column that gives the unit of each row, or -1
   */
  record Column(List<String> keys, String unit, boolean percent, int unitColumn) {}

  final List<Column> columns = new ArrayList<>();

  /** The first line after the headings. */
  int firstLine;

  private final Map<Integer, String> shown;
  private final List<String> subheadings;
  private final List<String> units;

  /** Takes the units that a workbook's formats show, by column. */
  Columns(Line header, List<Line> sample, List<Integer> names, Map<Integer, String> shown) {
    this.shown = shown;
    Line band =
        sample.stream()
            .filter(row -> row.number() == header.number() - 1 && header.width() > 0)
            .findFirst()
            .orElse(Line.above(header));
    List<Line> below =
        new ArrayList<>(
            sample.stream()
                .filter(row -> row.number() > header.number() && !Table.isRule(row))
                .toList());
    firstLine = header.number() + 1;
    int width =
        Math.max(header.width(), band.filled() > 1 ? Math.min(band.width(), Limits.ATTRIBUTES) : 0);
    subheadings = new ArrayList<>(Collections.nCopies(width, ""));
    units = new ArrayList<>(subheadings);
    for (int more = 0;
        more < 2 && width > 0 && !below.isEmpty() && isHeading(below, header, names);
        more++) {
      Line row = below.remove(0);
      firstLine = row.number() + 1;
      for (int column = 0; column < Math.min(row.width(), Limits.ATTRIBUTES); column++) {
        if (column == units.size()) {
          units.add("");
          subheadings.add("");
        }
        String cell = row.cell(column);
        if (!cell.matches("-*")
            && !cell.equals(header.cell(column))
            && !Headers.key(cell).equals(subheadings.get(column))) {
          boolean unit = Heading.isUnit(cell) || cell.matches("[(\\[].*[)\\]]");
          (unit ? units : subheadings)
              .set(column, unit ? cell.replaceAll("^[(\\[] ?| ?[)\\]]$", "") : Headers.key(cell));
        }
      }
    }
    name(header, band, below, names);
  }

  private static boolean isHeading(List<Line> below, Line header, List<Integer> names) {
    Line row = below.get(0);
    if (row.hasNumber() || row.cells().equals(header.cells())) {
      return false;
    }
    Predicate<Integer> unnamed =
        column ->
            row.cell(column).matches("-?|\\[.*]") || row.cell(column).equals(header.cell(column));
    if (names.stream().allMatch(unnamed)) {
      return true;
    }
    // Nodes may be called Router and Switch, so more must speak for it.
    List<String> cells = names.stream().map(row::cell).toList();
    List<Line> rest = below.subList(1, below.size());
    boolean twice = cells.size() == 2 && cells.get(0).equals(cells.get(1));
    boolean recurs = rest.stream().anyMatch(other -> !Collections.disjoint(other.cells(), cells));
    boolean worded =
        twice
            || EndColumns.guess(row.cells()).filter(EndColumns::sure).isPresent()
            || cells.stream().allMatch(cell -> EndColumns.namesNodes(cell) || cell.matches(TYPE));
    return !recurs
        && worded
        && (Headers.headsNumbers(row, rest, 1) || (twice && EndColumns.namesNodes(cells.get(0))));
  }

  private void name(Line header, Line band, List<Line> rows, List<Integer> names) {
    List<String> written = header.keys();
    String above = "";
    String upper = "";
    for (int column = 0; column < units.size(); column++) {
      String own = Headers.key(header.cell(column));
      String sub = subheadings.get(column);
      // A heading holds for the columns to its right, as a merged cell does.
      above = band.cell(column).isEmpty() ? above : Headers.key(band.cell(column));
      upper = own.isEmpty() ? upper : own;
      Set<String> keys = new LinkedHashSet<>();
      if (!(GraphFile.CHANCES.contains(own) && OF_FAILURE.matcher(sub).matches())) {
        keys.add(own);
      }
      if (!sub.isEmpty()) {
        keys.add((upper + " " + sub).strip());
        boolean alone = Collections.frequency(subheadings, sub) == 1 && !written.contains(sub);
        keys.add(
            alone && (!sub.matches("p|q") || upper.matches("(un)?(reliab|avail).*|.*prob.*"))
                ? sub
                : "");
      } else if (!own.isEmpty() && !above.isEmpty() && Collections.frequency(written, own) > 1) {
        keys.add(above + " " + own);
      } else if (own.isEmpty() && !units.get(column).isEmpty()) {
        keys.add(upper + " (" + Headers.key(units.get(column)) + ")");
      }
      if (own.isEmpty() ? band.filled() > 1 : own.matches("[(\\[].*") && !above.isEmpty()) {
        keys.add(own.isEmpty() ? Headers.key(band.cell(column)) : above + " " + own);
      }
      keys.remove("");
      boolean beside = holdsUnits(written, column + 1, rows) && !names.contains(column);
      add(keys, column, written, beside ? column + 1 : -1);
    }
  }

  private static boolean holdsUnits(List<String> written, int column, List<Line> rows) {
    if (column >= written.size()) {
      return false;
    }
    // It may repeat the heading before it, and a data frame numbers repeats: "unit.1".
    String own = written.get(column).replace(written.get(column - 1), "");
    return UNITS.matcher(own.replaceAll("^[ _]|\\.\\d+$", "")).matches()
        && rows.stream().anyMatch(row -> Heading.isUnit(row.cell(column)));
  }

  /** "Availability (%)" is a probability and "Length (km)" a length, but "P (MW)" is neither. */
  private void add(Set<String> headings, int column, List<String> written, int unitColumn) {
    List<String> keys = new ArrayList<>();
    String unit = units.get(column);
    boolean percent = false;
    for (String key : headings) {
      Matcher parts =
          UNIT.matcher(key.length() < 100 ? Normalizer.normalize(key, Normalizer.Form.NFKC) : "");
      boolean has = parts.matches() && !written.contains(parts.group(1));
      String own = !has ? "" : Objects.requireNonNullElse(parts.group(2), "%");
      boolean chance = own.equals("%") && GraphFile.CHANCES.contains(parts.group(1));
      percent |= chance;
      unit = units.get(column).isEmpty() && has ? own : unit;
      // Beside a unit such as MW, p and q are powers.
      boolean power =
          key.matches("p|q") && units.get(column).matches("(?i)[kmg]?(w|var?)|p\\.?u\\.?");
      keys.add(
          chance || (has && AMOUNTS.contains(parts.group(1)))
              ? parts.group(1)
              : power ? key + " (" + Headers.key(unit) + ")" : key);
    }
    columns.add(
        new Column(
            keys, unit.isEmpty() ? shown.getOrDefault(column, "") : unit, percent, unitColumn));
  }
}
