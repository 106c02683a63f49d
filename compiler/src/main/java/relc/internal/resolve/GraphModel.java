package relc.internal.resolve;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import relc.internal.source.InputException;
import relc.internal.source.Setting;
import relc.internal.source.Source;
import relc.internal.source.Span;
import relc.internal.syntax.Argument;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;
import relc.internal.syntax.Reference;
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
    Rows rows,
    Map<String, String> options) {
  public static final GraphModel PLAIN = new GraphModel(null, null, null, false);

  // The nodes of a setting are a set that is named after it.
  static final String TERMINALS = Setting.TERMINALS.toString();

  public GraphModel(
      @Nullable String linkP, @Nullable String nodeP, @Nullable String terminals, boolean ehc) {
    this(linkP, nodeP, terminals, ehc, new Rows(null, false, false), Map.of());
  }

  /** The settings that make the measures families. */
  public record Rows(@Nullable String gateways, boolean pairs, boolean demands) {
    List<Setting> given() {
      List<Setting> given = new ArrayList<>();
      addIf(gateways != null, Setting.GATEWAYS, given);
      addIf(pairs, Setting.PAIRS, given);
      addIf(demands, Setting.DEMANDS, given);
      return given;
    }
  }

  /** Says how to get a param, where there is none. */
  public static String paramHint(String name) {
    String spelt = Name.spell(name);
    return "declare it in the model: param %s = 0.9\nor for a graph file, use it: %s"
        .formatted(spelt, Setting.LINK_P.with(spelt));
  }

  /** Returns the settings that were given. */
  List<Setting> given() {
    List<Setting> given = new ArrayList<>();
    addIf(linkP != null, Setting.LINK_P, given);
    addIf(nodeP != null, Setting.NODE_P, given);
    addIf(terminals != null, Setting.TERMINALS, given);
    addIf(ehc, Setting.EHC, given);
    given.addAll(rows.given());
    for (String key : options.keySet()) {
      Setting setting = ImportOptions.settingOf(key);
      addIf(!given.contains(setting), setting, given);
    }
    return given;
  }

  private static void addIf(boolean wanted, Setting setting, List<Setting> to) {
    if (wanted) {
      to.add(setting);
    }
  }

  ImportOptions importOptions(Imports imports) {
    List<Attribute> attributes = new ArrayList<>();
    options.forEach(
        (key, value) -> {
          Span place = Span.of(ImportOptions.settingOf(key), value);
          Arithmetic word = new Arithmetic.Variable(new Name(value, true, place));
          attributes.add(new Attribute(new Name(key, false, place), word));
        });
    return imports.options(attributes, Span.of("relc", ""), false, true);
  }

  /** Returns whether a statement of a converted file is about its measures, not its network. */
  static boolean isQuestion(Statement statement) {
    return statement instanceof Statement.MeasureLine
        || statement instanceof Statement.EventLine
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
            && rows.given().isEmpty()
            && embedded.stream().anyMatch(Statement.MeasureLine.class::isInstance);
    List<Statement> statements = new ArrayList<>(embedded);
    statements.removeIf(statement -> !measured && isQuestion(statement));
    if (linkP != null) {
      statements.add(defaults(Setting.LINK_P, linkP));
    }
    if (nodeP != null) {
      statements.add(defaults(Setting.NODE_P, nodeP));
    }
    if (rows.given().size() + (rows.demands && terminals != null ? 1 : 0) > 1) {
      throw new InputException(
          null,
          "%1$s, %2$s and %3$s exclude each other, and %3$s excludes %4$s"
              .formatted(Setting.GATEWAYS, Setting.PAIRS, Setting.DEMANDS, Setting.TERMINALS),
          "keep one, or write a model with a measure for each");
    }
    if (!rows.given().isEmpty() && terminals != null) {
      statements.add(set(Setting.TERMINALS, terminals));
    }
    if (rows.gateways != null) {
      statements.add(set(Setting.GATEWAYS, rows.gateways));
    }
    if (!measured) {
      String function = rows.pairs || rows.demands ? "availability" : "reliability";
      statements.add(measure("R", rows.gateways != null ? "served" : function));
    }
    if (ehc) {
      statements.add(measure("H", "ehc"));
    }
    return statements;
  }

  private Statement measure(String name, String function) {
    if (rows.given().isEmpty()) {
      String list = terminals == null ? "all" : terminals;
      Span place = Span.of(Setting.TERMINALS, list);
      return new Statement.MeasureLine(
          new Name(name, false, place),
          call(new Name(function, false, place), names(Setting.TERMINALS, list)));
    }
    Span place = Span.of(rows.given().get(0), "");
    Function<String, Name> word = text -> new Name(text, false, place);
    List<Name> variables = List.of(word.apply("a"), word.apply("b"));
    List<Name> arguments = variables;
    Argument range = Argument.of(word.apply(rows.pairs ? "pairs" : "demands"));
    if (rows.gateways != null) {
      variables = List.of(word.apply("n"));
      arguments = List.of(word.apply("n"), word.apply(Setting.GATEWAYS.toString()));
      range = Argument.of(word.apply(terminals == null ? "nodes" : TERMINALS));
    } else if (rows.pairs && terminals != null) {
      range = call(word.apply("pairs"), List.of(word.apply(TERMINALS)));
    }
    Argument question = call(word.apply(function), arguments);
    return new Statement.MeasureLine(
        word.apply(name), new Argument.Over(question, List.of(), variables, List.of(range)));
  }

  private static Argument call(Name function, List<Name> arguments) {
    return new Argument.Call(function, arguments.stream().map(Argument::of).toList());
  }

  private static Statement set(Setting setting, String list) {
    return new Statement.TerminalSet(
        new Name(setting.toString(), true, Span.of(setting, list)),
        false,
        names(setting, list).stream().<Reference>map(Reference.Named::new).toList());
  }

  static Statement defaults(Setting setting, String value) {
    Arithmetic p = RelReader.arithmetic(new Source(setting, value));
    return new Statement.Defaults(
        setting == Setting.LINK_P, List.of(new Attribute(new Name("p", false, p.span()), p)));
  }

  /** Splits at commas. A shell has eaten the quotes, so only a name with a comma needs its own. */
  private static List<Name> names(Setting setting, String list) {
    Source source = new Source(setting, list);
    List<Name> names = new ArrayList<>();
    boolean inQuotes = false;
    for (int start = 0, end = 0; end <= list.length(); end++) {
      if (end < list.length() && (list.charAt(end) != ',' || inQuotes)) {
        inQuotes ^= list.charAt(end) == '"';
        continue;
      }
      String name = list.substring(start, end).strip();
      boolean quoted = name.length() > 1 && name.startsWith("\"") && name.endsWith("\"");
      Span place = new Span(source, 1, start + 1, end - start);
      names.add(new Name(quoted ? name.substring(1, name.length() - 1) : name, quoted, place));
      start = end + 1;
    }
    return names;
  }
}
