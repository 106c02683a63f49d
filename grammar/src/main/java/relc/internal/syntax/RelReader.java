package relc.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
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
import relc.internal.source.Suggestions;

/** Reads the statements of a model. One with an error is reported and left out. */
public final class RelReader {
  private static final int DEEPEST_NESTING = 50;

  /**
   * A fault tree may stand on one line. The stack of a plain thread holds this with room to spare.
   */
  private static final int DEEPEST_EVENT = 200;

  private static final int MOST_OPERATORS = 500;

  private final LogicalLines lines;
  private final TreeBuilder trees;
  private final Diagnostics diagnostics;
  private final RelParser parser = new RelParser(null);
  private List<Token> line;

  /** The loops around the line, and whether the statement so far has an indexed name. */
  private int loops;

  private boolean indexed;

  private RelReader(Source source, Diagnostics diagnostics) {
    this.lines = new LogicalLines(source);
    this.trees = new TreeBuilder(source, null);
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
    return new RelReader(source, diagnostics).statements(step, null);
  }

  /** Returns whether a text is empty, or its first word is a statement's keyword or near one. */
  public static boolean startsLikeModel(Source source) {
    List<Token> first = new LogicalLines(source).next();
    // A table may well start with a column "title".
    boolean titled = first.size() == 2 && first.get(1).getType() == RelLexer.QUOTED;
    List<String> keywords =
        SyntaxError.MODEL_FORMS.stream()
            .map(SyntaxError::keyword)
            .filter(word -> titled || !word.equals("title"))
            .toList();
    return first.isEmpty() || Suggestions.nearest(first.get(0).getText(), keywords).isPresent();
  }

  /** Loads the tables of the lexer and the parser, which the first reading would else wait for. */
  public static void load() {
    read(
        new Source("", "default link [p = 0.9]\nlink a -- b\nmeasure R = reliability(a, b)\n"),
        new Diagnostics());
  }

  /** Returns whether a text has statements, and nothing else. It stops at the first fault. */
  public static boolean isFaultless(Source source) {
    Diagnostics faults = new Diagnostics();
    try {
      // Lines such as 'switch a' alone are the links of a node of that name.
      return !read(source, faults, faults::throwIfErrors).stream()
              .allMatch(
                  line -> line instanceof Statement.Devices || line instanceof Statement.Title)
          && !faults.hasErrors();
    } catch (InputException e) {
      return false;
    }
  }

  /** Reads a text that is one arithmetic expression, such as the value of a command's option. */
  public static Arithmetic arithmetic(Source source) {
    RelReader reader = new RelReader(source, new Diagnostics());
    if (reader.line.isEmpty() || !reader.lines.next().isEmpty()) {
      throw new InputException(
          new Span(source, 1, 1, 1), "expected a number", "write one such as 0.999 or 99.9%");
    }
    return reader.trees.sum(reader.formula(reader.line));
  }

  /** Reads up to the brace that closes a loop, or with no loop to the end. */
  private List<Statement> statements(Runnable step, @Nullable Span loop) {
    List<Statement> statements = new ArrayList<>();
    while (!line.isEmpty()) {
      if (loop != null && take(RelLexer.CLOSE_BRACE)) {
        return statements;
      }
      step.run();
      statement(step).ifPresent(statements::add);
    }
    if (loop != null) {
      diagnostics.error(loop, "this loop has no closing '}'", "put '}' after the loop's last line");
    }
    return statements;
  }

  private Optional<Statement> statement(Runnable step) {
    int type = line.get(0).getType();
    Span first = trees.span(line.get(0));
    if ((type == RelLexer.PLAN && loops > 0)
        || (type == RelLexer.FOR && loops == DEEPEST_NESTING)) {
      diagnostics.error(
          first,
          type == RelLexer.PLAN
              ? "a loop holds no plan"
              : "loops nest deeper here than the limit of " + DEEPEST_NESTING,
          "put it after the loop");
      skipBlock();
      return Optional.empty();
    }
    indexed = false;
    Function<TreeBuilder, Statement> head = attempt(this::head);
    Function<TreeBuilder, Statement> whole =
        type == RelLexer.PLAN
            ? plan(head, first)
            : type == RelLexer.FOR ? loop(head, first, step) : head;
    if (whole == null) {
      return Optional.empty();
    }
    if (type == RelLexer.IMPORT && indexed) {
      diagnostics.error(
          first,
          "an import takes no index, since each file is read once",
          "write a line for each file");
      return Optional.empty();
    }
    // The parse tree is kept only where it is needed again.
    TreeBuilder base = trees;
    Statement written = whole.apply(base);
    return Optional.of(
        type != RelLexer.IMPORT && (loops > 0 || indexed || type == RelLexer.FOR)
            ? new Statement.Template(written, pass -> whole.apply(base.in(pass)))
            : written);
  }

  private Function<TreeBuilder, Statement> head(List<Token> tokens) {
    LogicalLines.markWords(tokens);
    RelParser.StatementContext tree = parser.statement();
    return builder -> builder.statement(tree);
  }

  private @Nullable Function<TreeBuilder, Statement> loop(
      @Nullable Function<TreeBuilder, Statement> head, Span place, Runnable step) {
    if (!take(RelLexer.OPEN_BRACE)) {
      if (head != null) {
        diagnostics.error(place, "this loop has no opening '{'", "write: for i in 1 to 4 {");
      }
      return null;
    }
    loops++;
    List<Statement> body = List.copyOf(statements(step, place));
    loops--;
    return head == null
        ? null
        : builder -> {
          Statement.Loop header = (Statement.Loop) head.apply(builder);
          return new Statement.Loop(header.index(), header.first(), header.last(), body);
        };
  }

  private @Nullable Function<TreeBuilder, Statement> plan(
      @Nullable Function<TreeBuilder, Statement> head, Span place) {
    List<Function<TreeBuilder, PlanLine>> body = planBody(place);
    return head == null
        ? null
        : builder ->
            new Statement.PlanBlock(
                ((Statement.PlanBlock) head.apply(builder)).name(),
                body.stream().map(each -> each.apply(builder)).toList());
  }

  private void skipBlock() {
    line = lines.next();
    for (int depth = take(RelLexer.OPEN_BRACE) ? 1 : 0;
        depth > 0 && !line.isEmpty();
        line = lines.next()) {
      int type = line.get(0).getType();
      depth += LogicalLines.braces(type);
    }
  }

  private List<Function<TreeBuilder, PlanLine>> planBody(Span header) {
    boolean opened = take(RelLexer.OPEN_BRACE);
    List<Function<TreeBuilder, PlanLine>> body = new ArrayList<>();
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
      if (type == RelLexer.FOR) {
        diagnostics.error(
            trees.span(line.get(0)),
            "a plan holds no loop",
            "fill a set in a loop, with 'terminals NAME += n{i}', and name the set here");
        skipBlock();
        continue;
      }
      LogicalLines.markTieWords(line);
      Function<TreeBuilder, PlanLine> planLine =
          attempt(
              tokens -> {
                RelParser.PlanLineContext tree = parser.planLine();
                return builder -> builder.planLine(tree);
              });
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

  /** Parses the line, and returns how to build it, or null after reporting why not. */
  private <T> @Nullable Function<TreeBuilder, T> attempt(
      Function<List<Token>, Function<TreeBuilder, T>> rule) {
    try {
      Function<TreeBuilder, T> build = parse(line, rule);
      T written = build.apply(trees);
      return builder -> builder.isAsWritten() ? written : build.apply(builder);
    } catch (InputException e) {
      diagnostics.add(e);
      return null;
    } finally {
      line = lines.next();
    }
  }

  private RelParser.SumContext formula(List<Token> tokens) {
    RelParser.SumContext sum = parse(tokens, any -> parser.formula().sum());
    trees.sum(sum);
    return sum;
  }

  private <T> T parse(List<Token> written, Function<List<Token>, T> rule) {
    refuseDeepRecursion(written);
    List<Token> tokens = IndexedName.join(written, trees, this::formula);
    indexed |= tokens.size() < written.size();

    parser.setTokenStream(new CommonTokenStream(new ListTokenSource(tokens)));
    try {
      return rule.apply(tokens);
    } catch (ParseCancellationException e) {
      if (e.getCause() instanceof RecognitionException cause) {
        throw new SyntaxError(trees, tokens, cause).explain();
      }
      throw e;
    }
  }

  private void refuseDeepRecursion(List<Token> line) {
    int depth = 0;
    int operators = 0;
    int first = line.get(0).getType();
    boolean events = first == RelLexer.EVENT || first == RelLexer.MEASURE;
    int deepest = events ? DEEPEST_EVENT : DEEPEST_NESTING;
    for (int i = 0; i < line.size(); i++) {
      int type = line.get(i).getType();
      depth += LogicalLines.braces(type) + LogicalLines.nesting(type);
      // The slash of a -- b/2 only numbers a parallel link.
      int arrow = line.get(Math.max(0, i - 2)).getType();
      boolean numbers = arrow == RelLexer.TWO_WAY || arrow == RelLexer.ONE_WAY;
      operators += type >= RelLexer.PLUS && type <= RelLexer.POWER && !numbers ? 1 : 0;
      if (depth > deepest || operators > MOST_OPERATORS) {
        throw new InputException(
            trees.span(line.get(i)),
            "this line has more than "
                + MOST_OPERATORS
                + " operators or "
                + deepest
                + " levels of brackets",
            "give parts of it names with "
                + (events ? "'event', which nest to any depth, or " : "")
                + "'param'");
      }
    }
  }
}
