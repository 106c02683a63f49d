package relc.internal.importer.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.source.Diagnostic;
import relc.internal.source.Source;
import relc.internal.source.Span;

/** The tables that stand one below another, each with a header after an empty row or a title. */
final class Blocks {
  private static final Pattern NO_VALUE =
      Pattern.compile("(?i)n/?a|nan|-+|\\?+|#.+|tb[cd]|unknown|none|null");

  /** A table's first line, which may be a title, and its first rows. */
  private record Block(int start, String title, List<Line> rows) {
    boolean isCalledOtherwise() {
      Set<String> kinds = WorkbookReader.kinds(title);
      return !kinds.isEmpty() && !kinds.contains("links");
    }
  }

  private final List<Block> blocks = new ArrayList<>();
  private int lastFull;
  private @Nullable Line title;

  /** A row that stands apart and shares no name with the others, but is no header either. */
  private @Nullable Line stray;

  private Blocks(GraphBuilder graph, Source source, Separator separator) {
    separator.read(
        source,
        line -> {
          graph.check(line.number());
          add(line);
          return true;
        });
    if (blocks.size() > 1) {
      // A row of data has names that other rows have too.
      Set<String> names = new HashSet<>(graph.known());
      Set<List<String>> heads =
          blocks.stream().map(block -> block.rows.get(0).cells()).collect(Collectors.toSet());
      separator.read(
          source,
          line -> {
            if (!heads.contains(line.cells())) {
              line.filledCells().stream().limit(2).forEach(names::add);
            }
            return true;
          });
      Block first = blocks.get(0);
      blocks.removeIf(block -> !block.equals(first) && !isHeader(block.rows, names));
    }
  }

  private void add(Line line) {
    if (line.comment() || line.filled() < 2) {
      title = title == null && !line.comment() ? line : title;
      lastFull = lastFull == line.number() - 1 && line.comment() ? line.number() : lastFull;
      return;
    }
    List<Line> rows = blocks.isEmpty() ? List.of() : blocks.get(blocks.size() - 1).rows;
    boolean apart =
        rows.size() + blocks.size() > 2 && line.number() > lastFull + 1 && !line.hasNumber();
    // Files that were joined repeat their header, but have no title above it.
    if (blocks.isEmpty()
        || (apart && (title != null || !line.cells().equals(blocks.get(0).rows.get(0).cells())))) {
      int start = (title == null ? line : title).number();
      String heading = title == null ? "" : String.join("", title.cells());
      blocks.add(new Block(blocks.isEmpty() ? 1 : start, heading, new ArrayList<>(List.of(line))));
    } else if (rows.size() < Separator.SAMPLE_ROWS) {
      rows.add(line);
    }
    lastFull = line.number();
    title = null;
  }

  private boolean isHeader(List<Line> rows, Set<String> names) {
    List<String> cells = rows.get(0).filledCells();
    if (names.contains(cells.get(0))
        || names.contains(cells.get(1))
        || cells.stream().anyMatch(NO_VALUE.asMatchPredicate())) {
      return false;
    }
    boolean heads =
        EndColumns.guess(rows.get(0).cells())
                .filter(ends -> ends.sure() || cells.size() > 2)
                .isPresent()
            || EndColumns.namesNodes(cells.get(0))
            || Headers.headsNumbers(rows.get(0), rows.subList(1, rows.size()), 1);
    stray = heads || stray != null ? stray : rows.get(0);
    return heads;
  }

  static void warnOfHeader(GraphBuilder graph, Line row) {
    graph.warning(
        row.span(),
        "this row may start another table, but is read as part of this one",
        "if it does, give that table a sheet or a file of its own");
  }

  static boolean anyFits(GraphBuilder graph, Source sheet, Predicate<List<Line>> fits) {
    return fits.test(Workbook.SEPARATOR.rows(sheet))
        || new Blocks(graph, sheet, Workbook.SEPARATOR)
            .blocks.stream().anyMatch(block -> fits.test(block.rows));
  }

  /** Goes on with the first of a text's tables that fits, or else with the longest. */
  static void choose(GraphBuilder graph, Separator separator, Predicate<List<Line>> fits) {
    Source source = graph.source();
    String mark = Pattern.quote(String.valueOf(separator.mark()));
    // Most files have no row of less than two cells, and are not read again to find that out.
    if (separator.isBlanks()
        || !Pattern.compile("\\n[ " + mark + "]*+[^\\n" + mark + "]*+[ " + mark + "]*+\\n(?!\\z)")
            .matcher(source.text())
            .find()) {
      return;
    }
    Blocks found = new Blocks(graph, source, separator);
    List<Block> blocks = found.blocks;
    if (found.stray != null
        && blocks.size() == 1
        && !graph.options().nodeTable()
        && found.stray.width() != blocks.get(0).rows.get(0).width()) {
      warnOfHeader(graph, found.stray);
    }
    if (blocks.size() < 2) {
      return;
    }
    List<Block> fitting = blocks.stream().filter(block -> fits.test(block.rows)).toList();
    Block chosen =
        !fitting.isEmpty() && !graph.options().nodeTable()
            ? Collections.min(fitting, Comparator.comparing(Block::isCalledOtherwise))
            : Collections.max(
                fitting.isEmpty() ? blocks : fitting,
                Comparator.comparingInt(block -> block.rows.size()));
    int next = blocks.indexOf(chosen) + 1;
    int end = next < blocks.size() ? blocks.get(next).start : Integer.MAX_VALUE;
    for (Block other : blocks) {
      Span place = other.rows.get(0).span();
      if (!other.equals(chosen) && fitting.contains(other)) {
        graph.warning(
            place,
            "another table starts here, and is left out",
            "to read both as one, take out what stands between their rows; else give each a sheet or a file");
      } else if (!other.equals(chosen)) {
        Diagnostic note = Diagnostic.note(place, "left out the table that starts here");
        graph.aside(source.name() + other.start, note);
      }
    }
    graph.parts.add(source.name() + chosen.start);
    // Empty lines keep the numbers of the rest.
    Stream<String> lines = source.text().lines().limit(end - 1L).skip(chosen.start - 1L);
    String above = "\n".repeat(chosen.start - 1);
    graph.unpack(source.part("", lines.collect(Collectors.joining("\n", above, ""))));
  }
}
