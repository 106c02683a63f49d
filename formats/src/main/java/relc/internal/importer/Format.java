package relc.internal.importer;

import java.util.Locale;
import java.util.Optional;
import relc.internal.resolve.ImportOptions;

/** The kinds of graph file. */
enum Format {
  GML("GML"),
  GRAPHML("GraphML"),
  SNDLIB("SNDlib"),
  JSON("node-link JSON"),
  DOT("DOT"),
  CSV("table"),
  TSV("table"),
  EDGES("edge list");

  private final String title;

  Format(String title) {
    this.title = title;
  }

  boolean isTabular() {
    return this == CSV || this == TSV || this == EDGES;
  }

  /** Returns the name for a person. */
  String title() {
    return title;
  }

  /** Returns the value of the option {@code format}. */
  String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Optional<Format> chosen(ImportOptions options) {
    return options.format().map(word -> valueOf(word.toUpperCase(Locale.ROOT)));
  }
}
