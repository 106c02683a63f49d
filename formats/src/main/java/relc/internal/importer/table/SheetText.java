package relc.internal.importer.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import relc.internal.importer.rows.Archive;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Limits;
import relc.internal.importer.rows.Xml;
import relc.internal.source.Source;
import relc.internal.source.SourceFiles;
import relc.internal.source.Span;

/** Writes a sheet as a text with a line for each row, and tabs between its cells. */
final class SheetText {
  private static final Pattern MERGED =
      Pattern.compile(
          "mergeCell\\s++ref\\s*+=\\s*+[\"']([A-Z]{1,3})(\\d{1,7}):([A-Z]{1,3})(\\d{1,7})");

  private record Merge(int top, int left, int bottom, int right, String value) {}

  private final GraphBuilder graph;
  private final Workbook book;
  private final StringBuilder text = new StringBuilder();
  private final PriorityQueue<Merge> ahead =
      new PriorityQueue<>(Comparator.comparingInt(Merge::top));
  private final List<Merge> open = new ArrayList<>();
  private int line;
  private int hidden;
  private int band;
  private int unsaved;
  private final Map<Integer, String> units = new HashMap<>();
  private long steps;

  private SheetText(GraphBuilder graph, Workbook book) {
    this.graph = graph;
    this.book = book;
  }

  /** Returns so many rows of a sheet. If it is the one that is read, odd rows draw notes. */
  static Source of(
      GraphBuilder graph, Workbook book, Workbook.Sheet sheet, int rows, boolean read) {
    SheetText writer = new SheetText(graph, book);
    try {
      if (!sheet.part().isEmpty()) {
        writer.sheet(book.part(sheet.part()), rows);
      }
    } catch (NumberFormatException | IndexOutOfBoundsException e) {
      throw book.damaged();
    }
    String tidy = SourceFiles.of("", writer.text.toString()).text();
    Source source = graph.source().part("[" + sheet.name() + "]", tidy);
    if (read) {
      graph.shownUnits.putAll(writer.units);
      writer.note(source, writer.hidden, "hidden and filtered rows are read like the others");
      writer.note(source, writer.band, "left out the rows that are one merged cell, as titles");
      writer.note(
          source,
          writer.unsaved,
          "formulas have no values until a spreadsheet has opened and saved the workbook");
    }
    return source;
  }

  private void note(Source source, int row, String message) {
    if (row > 0) {
      graph.note(new Span(source, row, 1, 1), message);
    }
  }

  private void sheet(Source part, int rows) {
    // The merged ranges are listed after the rows that need them.
    String tail = part.text().substring(Math.max(0, part.text().lastIndexOf("sheetData")));
    for (Matcher range = MERGED.matcher(tail); range.find(); ) {
      int top = Integer.parseInt(range.group(2));
      int bottom = Integer.parseInt(range.group(4));
      ahead.add(new Merge(top, column(range.group(1)), bottom, column(range.group(3)), ""));
    }
    Xml xml = new Xml(part);
    while (xml.nextChild() && !xml.name().equals("sheetData")) {
      xml.skip();
    }
    for (int count = 0; count < rows && xml.nextChild(); count++) {
      int number = Integer.parseInt(xml.attribute("r", "0"));
      Archive.limit(graph, number);
      while (line + 1 < number) {
        write(new ArrayList<>());
      }
      hidden = hidden == 0 && Fields.isTrue(xml.attribute("hidden")) ? line + 1 : hidden;
      List<String> cells = new ArrayList<>();
      for (int column = 0; xml.nextChild(); column++) {
        column = xml.attribute("r").isEmpty() ? column : column(xml.attribute("r"));
        put(cells, column, cell(xml, column));
      }
      write(cells);
    }
  }

  private static int column(String reference) {
    int column = 0;
    for (int at = 0; at < reference.length() && Character.isLetter(reference.charAt(at)); at++) {
      column = 26 * column + Character.toUpperCase(reference.charAt(at)) - 'A' + 1;
    }
    return column - 1;
  }

  private void put(List<String> cells, int column, String value) {
    graph.check(++steps);
    if (column >= Limits.COLUMNS) {
      throw Limits.columns(graph.start());
    }
    if (!value.isEmpty()) {
      while (cells.size() <= column) {
        cells.add("");
      }
      cells.set(column, value);
    }
  }

  private String cell(Xml xml, int column) {
    String type = xml.attribute("t", "n");
    int style = Integer.parseInt(xml.attribute("s", "0"));
    String value = "";
    String formula = "";
    while (xml.nextChild()) {
      switch (xml.name()) {
        case "v" -> value = xml.text();
        case "is" -> value = Workbook.text(xml);
        case "f" -> formula = "=" + Workbook.plain(xml.text());
        default -> xml.skip();
      }
    }
    if (value.isEmpty()) {
      unsaved = unsaved == 0 && !formula.isEmpty() && !type.equals("str") ? line + 1 : unsaved;
      return type.equals("str") ? "" : formula;
    }
    return switch (type) {
      case "s" -> book.texts.get(Integer.parseInt(value));
      case "b" -> Boolean.toString(Fields.isTrue(value));
      case "n" -> {
        CellFormat format =
            style < book.formats.size() ? book.formats.get(style) : CellFormat.NUMBER;
        String shown = format.show(Double.parseDouble(value), book.from1904);
        if (shown.indexOf('.') > 0 && shown.indexOf('.') == shown.length() - 4) {
          graph.decimals.add(shown);
        }
        String unit = style < book.units.size() ? book.units.get(style) : "";
        if (!unit.isEmpty()) {
          units.merge(column, unit, (first, next) -> first.equals(next) ? first : "several units");
        }
        yield shown;
      }
      case "str" -> Workbook.plain(value);
      default -> value;
    };
  }

  /** A merged cell holds for all its rows. Only a number holds for all its columns too. */
  private void write(List<String> cells) {
    line++;
    boolean alone = cells.stream().filter(cell -> !cell.isEmpty()).count() == 1;
    boolean title = false;
    open.removeIf(merge -> merge.bottom < line);
    while (!ahead.isEmpty() && ahead.peek().top <= line) {
      Merge next = ahead.remove();
      String value = next.left < cells.size() ? cells.get(next.left) : "";
      if (alone && open.isEmpty() && next.right > next.left && !value.isEmpty()) {
        title = true;
      } else if (!value.isEmpty()) {
        int right = CellNumbers.isNumber(value) ? next.right : next.left;
        open.add(new Merge(next.top, next.left, next.bottom, right, value));
      }
    }
    // A row with nothing of its own is only the lower half of the one above.
    for (Merge merge : cells.isEmpty() ? List.<Merge>of() : open) {
      for (int column = merge.left; column <= merge.right; column++) {
        put(cells, column, merge.value);
      }
    }
    // A title among the rows becomes a comment, which is not the start of a link.
    band = title && band == 0 ? line : band;
    text.append(title ? "#" : "");
    for (int column = 0; column < cells.size(); column++) {
      String cell = cells.get(column);
      boolean quoted =
          !title && (cell.startsWith("#") || cell.contains("\t") || cell.contains("\""));
      text.append(column > 0 && !title ? "\t" : "")
          .append(quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell);
      Archive.limit(graph, text.length());
    }
    text.append('\n');
    graph.check(++steps);
  }
}
