package relc.internal.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.source.Source;
import relc.internal.source.Span;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;
import relc.internal.syntax.RelReader;
import relc.internal.syntax.Statement;

/**
 * What makes a model of a bare graph file: the defaults, as arithmetic, and the terminals.
 *
 * @param options those of {@code import}, by name
 */
public record GraphModel(
    @Nullable String linkP,
    @Nullable String nodeP,
    @Nullable String terminals,
    boolean ehc,
    Map<String, String> options) {
  public static final GraphModel PLAIN = new GraphModel(null, null, null, false);

  public GraphModel(
      @Nullable String linkP, @Nullable String nodeP, @Nullable String terminals, boolean ehc) {
    this(linkP, nodeP, terminals, ehc, Map.of());
  }

  /** Says how to get a param, where there is none. */
  public static String paramHint(String name) {
    String spelt = Name.spell(name);
    return "declare it in the model: param "
        + spelt
        + " = 0.9\nor for a graph file, use it: --link-p "
        + spelt;
  }

  /** Returns the flags that were given. */
  List<String> flags() {
    Stream<String> own =
        Stream.of(
            linkP == null ? "" : "link-p",
            nodeP == null ? "" : "node-p",
            terminals == null ? "" : "terminals",
            ehc ? "ehc" : "");
    return Stream.concat(own, options.keySet().stream())
        .filter(name -> !name.isEmpty())
        .map(name -> "--" + name)
        .toList();
  }

  ImportOptions importOptions(Imports imports) {
    List<Attribute> attributes = new ArrayList<>();
    options.forEach(
        (key, value) -> {
          Span place = Span.of("--" + key, value);
          attributes.add(
              new Attribute(
                  new Name(key, false, place),
                  new Arithmetic.Variable(new Name(value, true, place))));
        });
    return imports.options(attributes, Span.of("relc", ""), false, true);
  }

  /** Returns whether a statement of a converted file is about its measures, not its network. */
  static boolean isQuestion(Statement statement) {
    return statement instanceof Statement.MeasureLine
        || statement instanceof Statement.PlanBlock
        || statement instanceof Statement.TerminalSet;
  }

  /**
   * Returns the defaults and the measures R and H. A converted file keeps its own measures, unless
   * terminals are given.
   */
  List<Statement> statements(List<Statement> embedded) {
    boolean measured =
        terminals == null
            && !ehc
            && embedded.stream().anyMatch(Statement.MeasureLine.class::isInstance);
    List<Statement> statements = new ArrayList<>(embedded);
    statements.removeIf(statement -> !measured && isQuestion(statement));
    if (linkP != null) {
      statements.add(defaults(true, new Source("--link-p", linkP)));
    }
    if (nodeP != null) {
      statements.add(defaults(false, new Source("--node-p", nodeP)));
    }
    if (!measured) {
      statements.add(measure("R", "reliability"));
    }
    if (ehc) {
      statements.add(measure("H", "ehc"));
    }
    return statements;
  }

  private Statement measure(String name, String function) {
    String list = terminals == null ? "all" : terminals;
    Span place = Span.of("--terminals", list);
    return new Statement.MeasureLine(
        new Name(name, false, place), new Name(function, false, place), names(list), List.of());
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
