package relc.internal.bench;

import java.util.Locale;

/** Prints a Markdown table row by row, as its results come. */
final class Table {
  private Table() {}

  /** Takes the headings with " | " between them. */
  static void head(String headings) {
    row("%s", headings);
    System.out.println("|" + " --- |".repeat(headings.split(" \\| ", -1).length));
  }

  @SuppressWarnings("AnnotateFormatMethod") // Its annotation would be a dependency.
  static void row(String format, Object... cells) {
    System.out.println("| " + String.format(Locale.ROOT, format, cells) + " |");
  }
}
