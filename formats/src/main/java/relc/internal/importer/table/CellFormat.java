package relc.internal.importer.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDateTime;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What the format of a workbook's cell makes of its number, which for a time counts days. */
enum CellFormat {
  NUMBER,
  PERCENT,
  DURATION,
  TIME,
  DATE;

  private static final MathContext SHOWN = new MathContext(15);

  /** Takes the id of a built-in format, or a workbook's own code for that id. */
  static CellFormat of(String id, @Nullable String written) {
    if (written == null) {
      return switch (id) {
        case "9", "10" -> PERCENT;
        case "46" -> DURATION;
        case "18", "19", "20", "21", "32", "33", "34", "35", "45", "47" -> TIME;
        default -> id.matches("1[4-7]|2[27-9]|3[016]|5[0-8]") ? DATE : NUMBER;
      };
    }
    // Colours, conditions, padding and quoted text say nothing of what a number is.
    String code =
        written
            .toLowerCase(Locale.ROOT)
            .replaceAll("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]+])[^]]*+]|general", "");
    return code.contains("[")
        ? DURATION
        : code.matches("[^y]*[hs][^y]*")
            ? TIME
            : code.matches(".*[ymd].*") ? DATE : code.contains("%") ? PERCENT : NUMBER;
  }

  /** A duration becomes h:mm:ss, which is no number, since nobody who typed 4:00 means a sixth. */
  String show(double value, boolean from1904) {
    if (this == NUMBER || this == PERCENT || value < 0 || value > 3e6) {
      BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
      // A spreadsheet shows 1.1 + 0.1 as 1.2, but the last digits of a probability count.
      BigDecimal shown = exact.round(SHOWN).stripTrailingZeros();
      boolean noisy = exact.scale() > 0 && shown.precision() < 10 && Math.abs(value - 1) > 1e-9;
      BigDecimal number = (noisy ? shown : exact).movePointRight(this == PERCENT ? 2 : 0);
      return number.toPlainString() + (this == PERCENT ? "%" : "");
    }
    long millis = Math.round(value * 86_400_000);
    if (this == DURATION || (this == TIME && value < 1000) || value < 1) {
      return String.format(
              Locale.ROOT,
              "%d:%02d:%06.3f",
              millis / 3_600_000,
              millis / 60_000 % 60,
              millis % 60_000 / 1000.0)
          .replace(".000", "");
    }
    // The count from 1900 has a 29 February that never was.
    LocalDateTime start =
        from1904
            ? LocalDateTime.of(1904, 1, 1, 0, 0)
            : LocalDateTime.of(1899, 12, value < 60 ? 31 : 30, 0, 0);
    return start.plusSeconds(Math.round(millis / 1000.0)).toString().replaceFirst("T00:00$", "");
  }
}
