package relc.internal.syntax;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.IntervalSet;
import relc.internal.generated.RelLexer;
import relc.internal.generated.RelParser;
import relc.internal.source.Hint;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;

/** Turns the parser's complaint about one statement into a cause and a hint. */
final class SyntaxError {
  static final List<String> MODEL_FORMS =
      List.of(
          "param up = 0.99",
          "node a, b [p = 0.99]",
          "link a -- b -- c [p = 0.99]",
          "default link [p = 0.99]",
          "set a -- b, c [p = 0.99]",
          "terminals core = a, b, c",
          "risk duct [q = 0.001] = a -- b, c",
          "candidate d, a -- b [cost = 5]",
          "import \"network.gml\"",
          "measure R = reliability(a, b)",
          "plan NAME {",
          "radio disk [range = 250]",
          "scatter relay [count = 10, width = 30, height = 30]",
          "demand a -> b [volume = 1]",
          "attribute customers",
          "event vote = atleast(2, a, b, c)",
          "remove links where length > 500",
          "breaker a -- b at a",
          "fuse links where role is lateral at from",
          "switch a -- b, c -- d at to",
          "valve a -- b",
          "tie a -- b",
          "for i in 1 to 4 {",
          "title \"Northern feeders\"");
  static final List<String> PLAN_FORMS =
      List.of(
          "maximize R",
          "minimize cost",
          "upgrade links [cost = 1, max = 0.9999]",
          "option a -- b [p = 0.999, cost = 30]",
          "budget 100",
          "require R >= 0.999",
          "limit 3",
          "together a -- b, c",
          "buy c only with a -- b");

  /** These could stand in many places, but a list of what is expected is clearer without them. */
  private static final Set<Integer> RARELY_MEANT =
      Set.of(RelLexer.WHERE, RelLexer.ADDS, RelLexer.FOR, RelLexer.AND, RelLexer.OR, RelParser.AT);

  private final TreeBuilder trees;
  private final List<Token> line;
  private final RecognitionException cause;
  private final int at;

  SyntaxError(TreeBuilder trees, List<Token> line, RecognitionException cause) {
    this.trees = trees;
    this.line = line;
    this.cause = cause;
    this.at = Math.min(cause.getOffendingToken().getTokenIndex(), line.size());
  }

  InputException explain() {
    for (int comma = Math.max(1, at - 2); comma <= at; comma++) {
      if (type(comma) == RelLexer.COMMA
          && isDigits(comma - 1)
          && type(comma + 1) == RelLexer.NUMBER
          && touches(comma)
          && touches(comma + 1)) {
        String number = text(comma - 1) + "," + text(comma + 1);
        String mended = number.replace(',', '.');
        return new InputException(
            span(comma - 1).through(span(comma + 1)),
            "'" + number + "' has a decimal comma, but a comma separates items here",
            new Hint("write " + mended, Hint.Action.REPLACE, mended));
      }
    }
    if (cause.getCtx() instanceof RelParser.ComparisonContext && type(at) != RelLexer.STRAY) {
      return new InputException(
          span(Math.min(at, line.size() - 1)),
          "this condition is no comparison",
          "compare numbers with < <= == != >= >, as in length > 500, and text with 'is' or 'is not'");
    }
    if (type(at) == RelLexer.STRAY || type(at) == RelLexer.BELOW || type(at) == RelLexer.ABOVE) {
      return stray();
    }
    if (at == 0
        && !(cause.getCtx() instanceof RelParser.SignedContext
            || cause.getCtx() instanceof RelParser.AtomContext)) {
      return unknownStatement();
    }
    if (type(0) == RelLexer.FOR
        && type(2) != Token.EOF
        && line.stream().noneMatch(token -> token.getType() == RelLexer.TO)) {
      return new InputException(
          span(Math.min(at, line.size() - 1)),
          "a loop counts from one whole number to another",
          form() + "\nthe 'for' of a family stays on its measure's line");
    }
    if (at == line.size()) {
      Span last = span(at - 1);
      return new InputException(
          new Span(last.source(), last.line(), last.column() + last.length(), 1),
          "expected " + expected() + " before the end of the line",
          form());
    }
    boolean splitName =
        at > 0
            && LogicalLines.isName(type(at - 1))
            && (LogicalLines.isName(type(at)) || (type(at) == RelLexer.MINUS && touches(at)));
    boolean inBrackets =
        line.subList(0, at).stream().anyMatch(t -> t.getType() == RelLexer.OPEN_BRACKET);
    return new InputException(
        span(at),
        "expected " + expected() + ", but found '" + text(at) + "'",
        splitName && !inBrackets
            ? form() + "\na name with spaces or punctuation needs quotes: \"New York\""
            : form());
  }

  private InputException stray() {
    String found = text(at);
    if ("\"\u201C\u201D\u201E".contains(found)) {
      return new InputException(
          span(at),
          "this quote is never closed",
          "end the name with a matching quote on the same line");
    }
    CharSequence hint =
        switch (found) {
          case "\u2013", "\u2014", "\u2212" ->
              new Hint(
                  "that is a typographic dash; type plain hyphens, as in a -- b",
                  Hint.Action.REPLACE,
                  "--");
          case "'", "\u2018", "\u2019" -> "names take double quotes: \"New York\"";
          case ";" -> "a statement ends with its line, and items are separated by commas";
          case "<", ">" -> "links are written a -- b or a -> b, and requirements with >= or <=";
          default -> "a name with punctuation needs quotes: \"St. Louis\"";
        };
    int c = found.codePointAt(0);
    return new InputException(
        span(at),
        "unexpected character "
            + (c > ' ' && c < 127 ? "'" + found + "'" : String.format(Locale.ROOT, "U+%04X", c)),
        hint);
  }

  private InputException unknownStatement() {
    if (LogicalLines.isPlanKeyword(type(0))
        || (cause.getCtx() instanceof RelParser.StatementContext
            && LogicalLines.isTieWord(text(0)))) {
      return new InputException(
          span(0), "'" + text(0) + "' belongs in a plan", "put it between 'plan NAME {' and '}'");
    }
    List<String> forms =
        cause.getCtx() instanceof RelParser.PlanLineContext ? PLAN_FORMS : MODEL_FORMS;
    boolean link = type(1) == RelLexer.TWO_WAY || type(1) == RelLexer.ONE_WAY;
    return new InputException(
        span(0),
        "a statement cannot start with '" + text(0) + "'",
        link
            ? new Hint("start the line with 'link'", Hint.Action.PREFIX, "link ")
            : Suggestions.hint(
                text(0), forms.stream().map(SyntaxError::keyword).toList(), "statements"));
  }

  private String expected() {
    IntervalSet types = cause.getExpectedTokens();
    boolean arithmetic = type(at - 1) >= RelLexer.PLUS && type(at - 1) <= RelLexer.POWER;
    for (var rule = cause.getCtx(); rule != null; rule = rule.getParent()) {
      arithmetic |= rule instanceof RelParser.SumContext;
    }
    if (types.contains(RelLexer.WORD) && types.contains(RelLexer.NUMBER)) {
      return arithmetic ? "a number" : "a name";
    }
    Set<String> options = new LinkedHashSet<>();
    for (int type : types.toList()) {
      if (RARELY_MEANT.contains(type)) {
        continue;
      }
      options.add(
          switch (type) {
            case Token.EOF -> "the end of the line";
            case RelLexer.QUOTED, RelLexer.ESCAPED, RelLexer.WORD -> "a file name in quotes";
            case RelLexer.NUMBER -> "a number";
            case RelLexer.AT_LEAST -> "'>='";
            case RelLexer.AT_MOST -> "'<='";
            default -> RelLexer.VOCABULARY.getDisplayName(type);
          });
    }
    return String.join(" or ", options);
  }

  private String form() {
    String keyword = text(0).toLowerCase(Locale.ROOT).replace("imise", "imize");
    return Stream.concat(MODEL_FORMS.stream(), PLAN_FORMS.stream())
        .filter(form -> keyword(form).equals(keyword))
        .findFirst()
        .map(form -> "the form is: " + form)
        .orElse("write a number such as 0.999, or arithmetic such as 1 - 1e-5");
  }

  static String keyword(String form) {
    return form.substring(0, form.indexOf(' '));
  }

  private boolean isDigits(int index) {
    return type(index) == RelLexer.NUMBER && text(index).chars().allMatch(Character::isDigit);
  }

  private boolean touches(int index) {
    return line.get(index - 1).getStopIndex() + 1 == line.get(index).getStartIndex();
  }

  private int type(int index) {
    return index >= 0 && index < line.size() ? line.get(index).getType() : Token.EOF;
  }

  private String text(int index) {
    return line.get(index).getText();
  }

  private Span span(int index) {
    return trees.span(line.get(index));
  }
}
