package relc.internal.chart;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;
import relc.internal.output.Numbers;

/** Writes tables as CSV in which no text can become a spreadsheet formula. */
public final class Csv {
  /**
   * Where a formula could start: also after the separators that a spreadsheet may split at instead.
   */
  private static final Pattern FORMULA =
      Pattern.compile("(^|(?<=[;\\t\\r\\n]))(?=[\\s\\p{Z}\"]*+[-=+@\\uFF1D\\uFF0B\\uFF0D\\uFF20])");

  private Csv() {}

  /**
   * Returns rows, the header first, as CSV. A {@link Number} is written in full, or left empty if
   * it is not finite. Anything else is text, and gets an apostrophe where it would start a formula.
   */
  public static String write(List<? extends List<?>> rows) {
    StringWriter text = new StringWriter();
    try (CsvWriter out = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(text)) {
      for (List<?> row : rows) {
        out.writeRecord(row.stream().map(Csv::cell).toList());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static String cell(Object value) {
    if (value instanceof Double || value instanceof Float) {
      double number = ((Number) value).doubleValue();
      return Double.isFinite(number) ? Numbers.exact(number) : "";
    }
    return value instanceof Number
        ? value.toString()
        : FORMULA.matcher(value.toString()).replaceAll("'");
  }
}
