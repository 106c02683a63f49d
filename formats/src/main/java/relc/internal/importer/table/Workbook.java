package relc.internal.importer.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.job.TooLargeException;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.SourceFiles;
import relc.internal.source.Span;

/** The sheets of an .xlsx file as text, a row a line, with numbers in plain form. */
record Workbook(GraphBuilder graph, ReadableWorkbook book) {
  static final Separator SEPARATOR = new Separator('\t');

  /** Colours, conditions and quoted text say nothing of what a number is. */
  private static final Pattern DECORATION =
      Pattern.compile("\"[^\"]*+\"|\\\\.|\\[(?![hms]+])[^]]*+]");

  /** Opens a file's workbook, and returns what a function makes of it. */
  static <T> T open(GraphBuilder graph, Function<Workbook, T> reader) {
    byte[] bytes = graph.source().archive().orElseThrow();
    try {
      requireWorkbook(graph, bytes);
      try (ReadableWorkbook book =
          new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
        return reader.apply(new Workbook(graph, book));
      }
    } catch (InputException | TooLargeException | CancellationException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports damage with whatever exception it runs into.
      throw new InputException(
          graph.start(),
          "this zip archive or workbook is damaged or cut short",
          "open it, and save it again as .xlsx or CSV");
    }
  }

  /**
   * Unpacks it once without keeping anything, since the sizes that an archive states can be false.
   */
  private static void requireWorkbook(GraphBuilder graph, byte[] bytes) throws IOException {

    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
      if (entries.stream()
          .noneMatch(entry -> entry.getName().matches("(?i).*workbook\\d*\\.xml"))) {
        throw new InputException(
            graph.start(),
            "this file is "
                + (zip.getEntry("content.xml") != null
                    ? "an OpenDocument file"
                    : zip.getEntry("xl/workbook.bin") != null
                        ? "a binary .xlsb workbook"
                        : "a zip archive")
                + ", not text and no .xlsx workbook",
            "unpack an archive, and save a workbook as .xlsx or CSV");
      }
      long size = 0;
      byte[] buffer = new byte[1 << 16];
      for (ZipArchiveEntry entry : entries) {
        if (entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED) {
          // Other methods would call for libraries that are not here, and no workbook uses them.
          throw new IOException("unknown compression");
        }
        try (InputStream in = zip.getInputStream(entry)) {
          for (int read = 0, reads = 0; read >= 0; read = in.read(buffer)) {
            size += read;
            limit(graph, size);
            graph.check(++reads);
          }
        }
      }
    }
  }

  private static void limit(GraphBuilder graph, long size) {
    if (size > SourceFiles.MOST_BYTES) {
      throw SourceFiles.tooLarge(graph.source().name() + ", once unpacked,", graph.start());
    }
  }

  List<String> names() {
    return book.getSheets().map(Sheet::getName).toList();
  }

  boolean isVisible(int sheet) {
    return book.getSheet(sheet).orElseThrow().getVisibility() == SheetVisibility.VISIBLE;
  }

  /** Returns at most so many rows of a sheet. If that is all, hidden ones draw a note. */
  Source text(int index, long rows) {
    Sheet sheet = book.getSheet(index).orElseThrow();
    StringBuilder text = new StringBuilder();
    int line = 1;
    int hidden = 0;
    try (Stream<Row> stream = sheet.openStream()) {
      for (Iterator<Row> each = stream.limit(rows).iterator(); each.hasNext(); ) {
        Row row = each.next();
        graph.check(line);
        limit(graph, (long) text.length() + row.getRowNum() - line);
        text.append("\n".repeat(Math.max(0, row.getRowNum() - line)));
        line = Math.max(line, row.getRowNum());
        hidden = hidden == 0 && row.isHidden() ? line : hidden;
        for (int column = 0; column < row.getCellCount(); column++) {
          String cell = row.getOptionalCell(column).map(Workbook::text).orElse("");
          text.append(column > 0 ? "\t" : "")
              .append(
                  cell.startsWith("#") || cell.contains("\t") || cell.contains("\"")
                      ? '"' + cell.replace("\"", "\"\"") + '"'
                      : cell);
          limit(graph, text.length());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    Source source =
        graph
            .source()
            .part("[" + sheet.getName() + "]", SourceFiles.of("", text.toString()).text());
    if (hidden > 0 && rows == Long.MAX_VALUE) {
      graph.note(
          new Span(source, hidden, 1, 1), "hidden and filtered rows are read like the others");
    }
    return source;
  }

  /**
   * A date or a time of day stays text, since its number counts days, which nobody who typed 4:00
   * means.
   */
  private static String text(Cell cell) {
    String raw = Objects.requireNonNullElse(cell.getRawValue(), "");
    if (cell.getType() == CellType.FORMULA && raw.isEmpty()) {
      return cell.getValue() instanceof String ? "" : "=" + cell.getFormula();
    }
    if (cell.getValue() instanceof Boolean yes) {
      return yes.toString();
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return (cell.getType() == CellType.ERROR ? raw : cell.getText())
          .replaceAll("[\\n\\r\u2028\u2029]+", " ");
    }
    int id = Objects.requireNonNullElse(cell.getDataFormatId(), 0);
    String format =
        DECORATION
            .matcher(
                Objects.requireNonNullElse(cell.getDataFormatString(), "").toLowerCase(Locale.ROOT))
            .replaceAll("");
    if ((id >= 14 && id <= 22)
        || (id >= 45 && id <= 47)
        || format.matches("(?!general).*[ymdhs].*")) {
      return number.doubleValue() < 1000
          ? Duration.ofSeconds(Math.round(number.doubleValue() * 86_400)).toString()
          : cell.asDate().toLocalDate().toString();
    }
    boolean percent = id == 9 || id == 10 || format.contains("%");
    BigDecimal shortest =
        BigDecimal.valueOf(number.doubleValue())
            .movePointRight(percent ? 2 : 0)
            .stripTrailingZeros();
    // With three decimals, a point could be taken to part the thousands.
    return (shortest.scale() == 3 ? shortest.setScale(4) : shortest).toPlainString()
        + (percent ? "%" : "");
  }
}
