package relc.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Supplier;
import org.antlr.v4.runtime.BailErrorStrategy;
import org.antlr.v4.runtime.CommonTokenStream;
import org.antlr.v4.runtime.ListTokenSource;
import org.antlr.v4.runtime.RecognitionException;
import org.antlr.v4.runtime.Token;
import org.antlr.v4.runtime.misc.ParseCancellationException;
import org.jspecify.annotations.Nullable;
import relc.internal.generated.RelLexer;
import relc.internal.generated.RelParser;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.Span;

/** Reads the statements of a model. One with an error is reported and left out. */
public final class RelReader {
  private static final int DEEPEST_NESTING = 50;
  private static final int MOST_OPERATORS = 500;

  private static final Set<String> ARITHMETIC_CALLS =
      Set.of("exp", "log", "sqrt", "min", "max", "worst", "weight");

  private final LogicalLines lines;
  private final TreeBuilder trees;
  private final Diagnostics diagnostics;
  private final RelParser parser = new RelParser(null);
  private List<Token> line;

  private RelReader(Source source, Diagnostics diagnostics) {
    this.lines = new LogicalLines(source);
    this.trees = new TreeBuilder(source);
    this.diagnostics = diagnostics;
    this.line = lines.next();
    parser.removeErrorListeners();
    parser.setErrorHandler(new BailErrorStrategy());
  }

  public static List<Statement> read(Source source, Diagnostics diagnostics) {
    return read(source, diagnostics, () -> {});
  }

  /** Reads a model, and runs {@code step} before each statement, so that it can end a long read. */
  public static List<Statement> read(Source source, Diagnostics diagnostics, Runnable step) {
    return new RelReader(source, diagnostics).statements(step);
  }

  /** Reads a text that is one arithmetic expression, such as the value of a command's option. */
  public static Arithmetic arithmetic(Source source) {
    RelReader reader = new RelReader(source, new Diagnostics());
    if (reader.line.isEmpty() || !reader.lines.next().isEmpty()) {
      throw new InputException(
          new Span(source, 1, 1, 1), "expected a number", "write one such as 0.999 or 99.9%");
    }
    return reader.parse(() -> reader.trees.sum(reader.parser.formula().sum()));
  }

  private List<Statement> statements(Runnable step) {
    List<Statement> statements = new ArrayList<>();
    while (!line.isEmpty()) {
      step.run();
      Token first = line.get(0);
      Statement statement =
          attempt(
              () ->
                  isDerived()
                      ? trees.derived(parser.derived())
                      : trees.statement(parser.statement()));
      if (first.getType() == RelLexer.PLAN) {
        List<PlanLine> body = planBody(trees.span(first));
        if (statement instanceof Statement.PlanBlock header) {
          statements.add(new Statement.PlanBlock(header.name(), body));
        }
      } else if (statement != null) {
        statements.add(statement);
      }
    }
    return statements;
  }

  /** Returns whether the line is a measure that starts with anything but the call of a quantity. */
  private boolean isDerived() {
    return line.get(0).getType() == RelLexer.MEASURE
        && line.size() > 3
        && (line.size() == 4
            || !LogicalLines.isName(line.get(3).getType())
            || line.get(4).getType() != RelLexer.OPEN_PAREN
            || ARITHMETIC_CALLS.contains(line.get(3).getText().toLowerCase(Locale.ROOT)));
  }

  private List<PlanLine> planBody(Span header) {
    boolean opened = take(RelLexer.OPEN_BRACE);
    List<PlanLine> body = new ArrayList<>();
    while (!take(RelLexer.CLOSE_BRACE)) {
      int type = line.isEmpty() ? Token.EOF : line.get(0).getType();
      if (type == Token.EOF
          || (LogicalLines.isKeyword(type) && !LogicalLines.isPlanKeyword(type))) {
        diagnostics.error(
            header,
            "this plan has no closing '}'",
            "put '}' after the plan's last line, and other statements outside it");
        break;
      }
      PlanLine planLine = attempt(() -> trees.planLine(parser.planLine()));
      if (planLine != null) {
        body.add(planLine);
      }
    }
    if (!opened) {
      diagnostics.error(header, "this plan has no opening '{'", "write: plan NAME {");
    }
    return List.copyOf(body);
  }

  private boolean take(int brace) {
    boolean found = !line.isEmpty() && line.get(0).getType() == brace;
    if (found) {
      line = lines.next();
    }
    return found;
  }

  private <T> @Nullable T attempt(Supplier<T> rule) {
    try {
      return parse(rule);
    } catch (InputException e) {
      diagnostics.add(e);
      return null;
    } finally {
      line = lines.next();
    }
  }

  private <T> T parse(Supplier<T> rule) {
    refuseDeepRecursion();
    parser.setTokenStream(new CommonTokenStream(new ListTokenSource(line)));
    try {
      return rule.get();
    } catch (ParseCancellationException e) {
      if (e.getCause() instanceof RecognitionException cause) {
        throw new SyntaxError(trees, line, cause).explain();
      }
      throw e;
    }
  }

  private void refuseDeepRecursion() {
    int depth = 0;
    int operators = 0;
    int listed = line.get(0).getType();
    // Outside the brackets of these statements a slash only numbers a parallel link.
    boolean listsLinks =
        listed == RelLexer.SET
            || listed == RelLexer.REMOVE
            || listed == RelLexer.RISK
            || listed == RelLexer.CANDIDATE
            || listed == RelLexer.UPGRADE
            || listed == RelLexer.OPTION;
    for (Token token : line) {
      int type = token.getType();
      depth += LogicalLines.nesting(type);
      listsLinks &= type != RelLexer.WHERE;
      operators +=
          type >= RelLexer.PLUS && type <= RelLexer.POWER && (depth > 0 || !listsLinks) ? 1 : 0;
      if (depth > DEEPEST_NESTING || operators > MOST_OPERATORS) {
        throw new InputException(
            trees.span(token),
            "the arithmetic here has more than "
                + MOST_OPERATORS
                + " operators or "
                + DEEPEST_NESTING
                + " levels of brackets",
            "give parts of it names with 'param'");
      }
    }
  }
}
