package relc.internal.resolve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import relc.internal.source.Source;
import relc.internal.source.Span;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;
import relc.internal.syntax.RelReader;
import relc.internal.syntax.Statement;

/** What makes a model of a bare graph file: the defaults, as arithmetic, and the terminals. */
public record GraphModel(
    @Nullable String linkP, @Nullable String nodeP, @Nullable String terminals, boolean ehc) {
  public static final GraphModel PLAIN = new GraphModel(null, null, null, false);

  boolean isPlain() {
    return linkP == null && nodeP == null && terminals == null && !ehc;
  }

  /** Returns the statements of a model that imports the file and measures R, and perhaps H. */
  List<Statement> statements(Path file) {
    Span place = Span.of(file.toString(), "");
    List<Statement> statements = new ArrayList<>();
    statements.add(new Statement.Import(false, new Name(file.toString(), true, place), List.of()));
    if (linkP != null) {
      statements.add(defaults(true, new Source("--link-p", linkP)));
    }
    if (nodeP != null) {
      statements.add(defaults(false, new Source("--node-p", nodeP)));
    }
    List<Name> names = names(terminals == null ? "all" : terminals);
    Span listed = Span.of("--terminals", terminals == null ? "all" : terminals);
    statements.add(
        new Statement.MeasureLine(
            new Name("R", false, listed),
            new Name("reliability", false, listed),
            names,
            List.of()));
    if (ehc) {
      statements.add(
          new Statement.MeasureLine(
              new Name("H", false, listed), new Name("ehc", false, listed), names, List.of()));
    }
    return statements;
  }

  private static Statement defaults(boolean forLinks, Source value) {
    Arithmetic p = RelReader.arithmetic(value);
    return new Statement.Defaults(
        forLinks, List.of(new Attribute(new Name("p", false, p.span()), p)));
  }

  /** Splits at commas. A shell has eaten the quotes, so only a name with a comma needs its own. */
  private static List<Name> names(String list) {
    Source source = new Source("--terminals", list);
    List<Name> names = new ArrayList<>();
    boolean inQuotes = false;
    for (int start = 0, end = 0; end <= list.length(); end++) {
      if (end < list.length() && (list.charAt(end) != ',' || inQuotes)) {
        inQuotes ^= list.charAt(end) == '"';
        continue;
      }
      String name = list.substring(start, end).strip();
      boolean quoted = name.length() > 1 && name.startsWith("\"") && name.endsWith("\"");
      names.add(
          new Name(
              quoted ? name.substring(1, name.length() - 1) : name,
              quoted,
              new Span(source, 1, start + 1, end - start)));
      start = end + 1;
    }
    return names;
  }
}
