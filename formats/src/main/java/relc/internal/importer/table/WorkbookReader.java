package relc.internal.importer.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Words;
import relc.internal.resolve.ImportOptions;
import relc.internal.source.InputException;
import relc.internal.source.Suggestions;

/**
 * Reads one sheet of a workbook as a table: the one that is named, or the only one that is of the
 * kind wanted.
 */
public final class WorkbookReader {
  private static final int SAMPLE_ROWS = 200;

  private WorkbookReader() {}

  public static void read(GraphBuilder graph) {
    ImportOptions options = graph.options();
    unpack(
        graph,
        options.nodeTable() ? "nodes" : "links",
        rows -> {
          boolean ofLinks = new Headers(rows, options, false).withEnds().isPresent();
          return !options.nodeTable()
              ? ofLinks
              : !ofLinks
                  && options
                      .id()
                      .map(id -> rows.stream().anyMatch(row -> Headers.column(row, id) >= 0))
                      .orElse(Line.usualWidth(rows) > 1);
        });
    TableReader.read(graph, Workbook.SEPARATOR);
  }

  /** Goes on with the text of the sheet that holds what is wanted, to judge by its first rows. */
  static void unpack(GraphBuilder graph, String wanted, Predicate<List<Line>> fits) {
    graph.unpack(
        Workbook.open(graph, book -> book.text(sheet(graph, book, wanted, fits), Long.MAX_VALUE)));
  }

  private static int sheet(
      GraphBuilder graph, Workbook book, String wanted, Predicate<List<Line>> fits) {
    List<String> names = book.names();
    ImportOptions options = graph.options();
    if (options.word("sheet").isPresent()) {
      return Words.choose(options.word("sheet").get(), names, "sheet");
    }
    List<Integer> filled = new ArrayList<>();
    List<Integer> fitting = new ArrayList<>();
    for (int sheet = 0; sheet < names.size(); sheet++) {
      List<Line> rows =
          book.isVisible(sheet)
              ? Workbook.SEPARATOR.sample(book.text(sheet, SAMPLE_ROWS))
              : List.of();
      if (!rows.isEmpty()) {
        filled.add(sheet);
        if (fits.test(rows)) {
          fitting.add(sheet);
        }
      }
    }
    if (filled.isEmpty()) {
      throw new InputException(graph.start(), "this workbook is empty", "write one link a row");
    }
    List<String> all = filled.stream().map(names::get).toList();
    if (filled.size() > 1 && fitting.size() != 1) {
      throw new InputException(
          graph.start(),
          "cannot tell which sheet holds the " + wanted,
          "name it with "
              + options.spell("sheet", names.get((fitting.isEmpty() ? filled : fitting).get(0)))
              + "; the sheets are "
              + Suggestions.list(all)
              + "\na model can import several, each on a line of its own");
    }
    if (filled.size() > 1) {
      graph.noteChoice("sheet", names.get(fitting.get(0)), all);
    }
    return (filled.size() == 1 ? filled : fitting).get(0);
  }
}
