package relc.internal.resolve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import relc.internal.arithmetic.Calculator;
import relc.internal.output.Numbers;
import relc.internal.source.Indexes;
import relc.internal.source.InputException;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Decimals;
import relc.internal.syntax.Name;
import relc.internal.syntax.Pass;
import relc.internal.syntax.Statement;

/**
 * Makes the plain statements of a model: loops are run, names get their indexes, and imported
 * models stand where they are first named.
 */
final class Unrolling {
  /** As many as a graph file may have nodes and links. */
  private static final long MOST_STATEMENTS = 5_000_000;

  private static final BigDecimal LARGEST = BigDecimal.TEN.pow(18);

  /** What a walk through the loops is for. */
  private enum Purpose {
    PARAMS,
    COUNT,
    STATEMENTS
  }

  private final Imports imports;
  private final Params params;
  private final Problems problems;
  private final Purpose purpose;
  private final Set<Path> imported = new HashSet<>();
  private final List<Statement> made = new ArrayList<>();
  private final IdentityHashMap<List<Statement>, List<Statement>> bodies = new IdentityHashMap<>();
  private long count;

  private Unrolling(Imports imports, Params params, Problems problems, Purpose purpose) {
    this.imports = imports;
    this.params = params;
    this.problems = problems;
    this.purpose = purpose;
  }

  /**
   * Declares the params too. Those come first, since the order of statements has no meaning; then a
   * count, so that a runaway loop is refused before anything is made.
   */
  static List<Statement> of(
      List<Statement> written, Imports imports, Params params, Problems problems) {
    declare(written, imports, params, problems, new HashSet<>());
    List<Statement> made = written;
    if (written.stream().anyMatch(Unrolling::unrolls)) {
      for (Purpose purpose : Purpose.values()) {
        Unrolling walk = new Unrolling(imports, params, problems, purpose);
        walk.run(walk.relevant(written), null);
        made = walk.made;
      }
    }
    return made;
  }

  private static boolean unrolls(Statement statement) {
    return statement instanceof Statement.Template || statement instanceof Statement.Import;
  }

  /** Declares the params that no loop or index has a say in. */
  private static void declare(
      List<Statement> statements,
      Imports imports,
      Params params,
      Problems problems,
      Set<Path> seen) {
    for (Statement statement : statements) {
      if (statement instanceof Statement.Param param) {
        problems.attempt(() -> params.declare(param));
      } else if (statement instanceof Statement.Import line) {
        imports
            .model(line)
            .filter(model -> seen.add(model.file()))
            .ifPresent(model -> declare(model.statements(), imports, params, problems, seen));
      }
    }
  }

  private void run(List<Statement> statements, @Nullable Indexes indexes) {
    Pass pass = new Pass(indexes, this::whole);
    for (Statement statement : statements) {
      problems.step();
      try {
        add(
            statement instanceof Statement.Template template
                ? template.made().apply(pass)
                : statement,
            indexes);
      } catch (InputException e) {
        if (count > MOST_STATEMENTS) {
          throw e;
        }
        if (purpose == Purpose.STATEMENTS) {
          problems.lose(e);
        }
      }
    }
  }

  private List<Statement> relevant(List<Statement> statements) {
    return statements.stream().filter(this::matters).toList();
  }

  private boolean matters(Statement statement) {
    if (purpose == Purpose.STATEMENTS || !unrolls(statement)) {
      return purpose == Purpose.STATEMENTS || statement instanceof Statement.Param;
    }
    return Statement.written(List.of(statement))
        .anyMatch(
            part ->
                part instanceof Statement.Import
                    || (purpose == Purpose.PARAMS
                        ? part instanceof Statement.Param
                        : part instanceof Statement.Loop));
  }

  private void add(Statement statement, @Nullable Indexes indexes) {
    if (statement instanceof Statement.Loop loop) {
      loop(loop, indexes);
      return;
    }
    made.add(statement);
    if (statement instanceof Statement.Param param) {
      params.declare(param);
    } else if (statement instanceof Statement.Import line) {
      imports
          .model(line)
          .filter(model -> imported.add(model.file()))
          .ifPresent(model -> run(relevant(model.statements()), null));
    }
  }

  private void loop(Statement.Loop loop, @Nullable Indexes outer) {
    Name index = loop.index();
    boolean param = params.has(index);
    if (index.quoted() || Decimals.parse(index.text()).isPresent()) {
      throw index.error("an index is a plain word", "write: for i in 1 to 4 {");
    }
    if (param || index.span().index(index.text()).isPresent()) {
      throw index.error(
          "'" + index.text() + "' is already " + (param ? "a param" : "the index of an outer loop"),
          "give this index another name");
    }
    long first = whole(loop.first());
    long last = whole(loop.last());
    double passes = Math.max(0, last - first + 1);
    count += (long) Math.min(passes * Math.max(1, loop.body().size()), 2.0 * MOST_STATEMENTS);
    if (count > MOST_STATEMENTS) {
      throw new InputException(
          loop.first().span().through(loop.last().span()),
          "with this loop the model passes the limit of "
              + Numbers.count(MOST_STATEMENTS, "statement"),
          "check its bounds, and those of the loops around it");
    }
    List<Statement> body = bodies.computeIfAbsent(loop.body(), this::relevant);
    for (long value = first; value <= last && !body.isEmpty(); value++) {
      run(body, new Indexes(index.text(), value, outer));
    }
  }

  private long whole(Arithmetic term) {
    BigDecimal value = Calculator.settled(params.shaping(() -> Calculator.evaluate(term, params)));
    if (value.abs().compareTo(LARGEST) > 0) {
      throw term.error("this is beyond the limit of 1e18", "use smaller numbers");
    }
    if (value.scale() > 0) {
      String shown = value.round(MathContext.DECIMAL128).toPlainString();
      throw term.error("this must be a whole number, but is " + shown, "floor(x) rounds down");
    }
    return value.longValueExact();
  }
}
