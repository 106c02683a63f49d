package relc.internal.importer.table;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Words;
import relc.internal.output.Numbers;
import relc.internal.resolve.States;
import relc.internal.source.Diagnostic;
import relc.internal.source.Source;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Name;

/** Chooses the sheet of a workbook, by its name and its first rows, and looks over the others. */
public final class WorkbookReader {
  private static final int SAMPLE_ROWS = 200;
  private static final List<String> KINDS =
      List.of(
          "links:(link|edge|line|branch|pipe|cable|circuit|span|connection|arc|fib(er|re)|segment|trafo|transformer)(e?s)?|topology|leitungen|kanten",
          "nodes:(node|bus|site|vertex|junction|(sub)?station|pop|location|router)(s?es|s)?|vertices|knoten",
          "valves:valves?",
          "switches:switch(es)?",
          "breakers:breakers?",
          "other:(demand|service|flow|load|customer|result|lightpath|type|note)s?|traffic|res|readme");

  private record Page(
      Workbook.Sheet sheet, Source start, Set<String> kinds, boolean fits, boolean surely) {}

  private WorkbookReader() {}

  public static void read(GraphBuilder graph) {
    unpack(
        graph, graph.options().nodeTable() ? "nodes" : "links", TableReader.fits(graph.options()));
    TableReader.read(graph, Workbook.SEPARATOR);
  }

  /** Goes on with the text of the sheet that holds what is wanted. */
  static void unpack(GraphBuilder graph, String wanted, Predicate<List<Line>> fits) {
    Workbook book = new Workbook(graph);
    List<Page> pages = new ArrayList<>();
    for (Workbook.Sheet sheet : book.sheets.stream().filter(Workbook.Sheet::visible).toList()) {
      Source start = SheetText.of(graph, book, sheet, SAMPLE_ROWS, false);
      List<Line> rows = Workbook.SEPARATOR.rows(start);
      if (!rows.isEmpty()) {
        boolean fit = Blocks.anyFits(graph, start, fits);
        boolean rare = new Headers(rows, graph.options(), false).hasRareEnds();
        pages.add(
            new Page(sheet, start, kinds(sheet.name()), fit, !rare || wanted.equals("nodes")));
      }
    }
    List<String> names = book.sheets.stream().map(Workbook.Sheet::name).toList();
    Optional<Name> option = graph.options().word("sheet");
    Workbook.Sheet chosen =
        option.isPresent()
            ? book.sheets.get(Words.choose(option.get(), names, "sheet"))
            : choose(graph, pages, names, wanted);
    for (Page page : pages) {
      if (!page.sheet.equals(chosen) && !graph.options().nodeTable()) {
        lookOver(graph, book, page);
      }
    }
    graph.unpack(SheetText.of(graph, book, chosen, Integer.MAX_VALUE, true));
  }

  static Set<String> kinds(String name) {
    return KINDS.stream()
        .map(kind -> kind.split(":", -1))
        .filter(kind -> EndColumns.words(name).stream().anyMatch(word -> word.matches(kind[1])))
        .map(kind -> kind[0])
        .collect(Collectors.toSet());
  }

  private static Workbook.Sheet choose(
      GraphBuilder graph, List<Page> pages, List<String> all, String wanted) {
    if (pages.isEmpty()) {
      throw graph.error("this workbook is empty", "write one link a row");
    }
    Workbook.Sheet top = pages.get(0).sheet;
    if (pages.size() == 1
        && all.stream()
            .allMatch(name -> name.equals(top.name()) || !kinds(name).contains(wanted))) {
      return top;
    }
    List<Page> named = pages.stream().filter(page -> page.kinds.equals(Set.of(wanted))).toList();
    List<Page> fitting =
        pages.stream()
            .filter(page -> page.fits && page.surely)
            .filter(page -> page.kinds.isEmpty() || page.kinds.contains(wanted))
            .toList();
    // A name counts for more than headings do, but alone it cannot overrule them.
    Set<Page> meant = new LinkedHashSet<>(fitting.stream().filter(named::contains).toList());
    if (meant.isEmpty()) {
      meant.addAll(
          fitting.stream().anyMatch(page -> page.kinds.contains(wanted)) ? List.of() : named);
      meant.addAll(fitting);
    }

    Workbook.Sheet first =
        meant.stream()
            .findFirst()
            .or(() -> pages.stream().filter(Page::fits).findFirst())
            .orElse(pages.get(0))
            .sheet;
    if (meant.size() != 1) {
      throw graph.error(
          "cannot tell which sheet holds the " + wanted,
          "name it with "
              + graph.options().spell("sheet", first.name())
              + "; the sheets are "
              + Suggestions.list(all)
              + "\na model can import several, each on a line of its own");
    }
    graph.noteChoice("sheet", first.name(), all);
    return first;
  }

  /** Says what another sheet holds that may change the network, unless the model reads it too. */
  private static void lookOver(GraphBuilder graph, Workbook book, Page page) {
    Line header = new Headers(Workbook.SEPARATOR.rows(page.start), graph.options(), false).first();
    boolean guessed = graph.options().word("sheet").isEmpty() && page.kinds.isEmpty();
    if (page.fits && (guessed || page.kinds.equals(Set.of("links")))) {
      String message =
          "this sheet seems to hold links too, and is not read; a model can import it with [sheet = %s]"
              .formatted(Name.spell(page.sheet.name()));
      graph.aside(page.start.name(), Diagnostic.note(header.span(), message));
    }
    List<String> keys = header.keys();
    if (page.kinds.contains("other") || keys.stream().noneMatch(States::isState)) {
      return;
    }
    Source text = SheetText.of(graph, book, page.sheet, Integer.MAX_VALUE, false);
    String blocking =
        page.kinds.contains("valves") || keys.contains("diameter") ? "closed" : "open";
    for (int column = 0; column < keys.size(); column++) {
      List<Line> off =
          States.isState(keys.get(column)) ? unused(text, header, column, blocking) : List.of();
      if (!off.isEmpty()) {
        String message =
            "'%s' is '%s' in %s of the sheet '%s', which is not read, so what is open or out of service there counts as in use"
                .formatted(
                    keys.get(column),
                    off.get(0).cell(column),
                    Numbers.count(off.size(), "row"),
                    page.sheet.name());
        graph.aside(
            page.start.name(), Diagnostic.warning(off.get(0).span(), message, advice(keys, off)));
      }
    }
  }

  /** Returns the rows that a column marks as out of use. */
  private static List<Line> unused(Source text, Line header, int column, String blocking) {
    Predicate<String> unused = States.unused(header.keys().get(column), blocking);
    List<Line> off = new ArrayList<>();
    Workbook.SEPARATOR.read(
        text,
        row -> row.number() <= header.number() || !unused.test(row.cell(column)) || off.add(row));
    return off;
  }

  /** A switch of pandapower's is on the line whose index is its element. */
  private static String advice(List<String> keys, List<Line> off) {
    int kind = keys.indexOf("et");
    int element = keys.indexOf("element");
    String lines =
        off.stream()
            .filter(row -> kind >= 0 && element >= 0 && row.cell(kind).equals("l"))
            .map(row -> "id is " + Name.spell(row.cell(element)))
            .distinct()
            .collect(Collectors.joining(" or "));
    return lines.isEmpty()
        ? "read it in a model with 'import nodes' or 'import links', and remove what it marks"
        : "to open the lines that these switches are on, write in a model: remove links where "
            + lines;
  }
}
