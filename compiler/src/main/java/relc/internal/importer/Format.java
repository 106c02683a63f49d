package relc.internal.importer;

import java.util.Locale;

/** The kinds of graph file. */
public enum Format {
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
  public String title() {
    return title;
  }

  /** Returns the value of the option {@code format}. */
  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }
}
