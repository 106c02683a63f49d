package relc.internal.syntax;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A statement of a model, as written. */
public sealed interface Statement {
  /** {@code param NAME = EXPR [ATTRS]}. */
  record Param(Name name, Arithmetic value, List<Attribute> attributes) implements Statement {
    public Param(Name name, Arithmetic value) {
      this(name, value, List.of());
    }
  }

  /** {@code node a, b [ATTRS]}. */
  record Nodes(List<Reference> targets, List<Attribute> attributes) implements Statement {}

  /** {@code link name: a -- b -> c [ATTRS]}. */
  record Links(@Nullable Name name, List<Reference.Between> chain, List<Attribute> attributes)
      implements Statement {}

  /** {@code default node [ATTRS]} or {@code default link [ATTRS]}. */
  record Defaults(boolean forLinks, List<Attribute> attributes) implements Statement {}

  /** {@code set a -- b, c [ATTRS]}. */
  record Change(List<Reference> targets, List<Attribute> attributes) implements Statement {}

  /** {@code terminals NAME = a, b}, or with {@code +=}. */
  record TerminalSet(Name name, boolean adds, List<Reference> members) implements Statement {}

  /** {@code risk NAME [ATTRS] = a -- b, c}. */
  record SharedRisk(Name name, List<Attribute> attributes, List<Reference> members)
      implements Statement {}

  /** {@code risk by COLUMN [ATTRS] = LIST}. */
  record RiskBy(Name column, List<Attribute> attributes, List<Reference> members)
      implements Statement {}

  /**
   * {@code switch LIST at END}, and the other devices; after {@code candidate}, with attributes.
   */
  record Devices(
      Name word,
      List<Reference> links,
      @Nullable Name end,
      boolean candidate,
      List<Attribute> attributes)
      implements Statement {
    public static final List<String> WORDS = List.of("breaker", "fuse", "switch", "valve", "tie");
  }

  /** {@code candidate a, a -- b [ATTRS]}. */
  record Candidates(List<Reference> targets, List<Attribute> attributes) implements Statement {}

  /** {@code import "FILE" [OPTIONS]}, or {@code import nodes "FILE" [OPTIONS]}. */
  record Import(Table table, Name file, List<Attribute> options) implements Statement {
    /** What the rows of the file are, where it is a table and no graph or model. */
    public enum Table {
      NONE,
      NODES,
      LINKS,
      VALVES,
      SWITCHES,
      BREAKERS;

      public String word() {
        return name().toLowerCase(Locale.ROOT);
      }
    }
  }

  /** {@code title "TEXT"}. */
  record Title(Name text) implements Statement {}

  /** {@code measure NAME = EXPR}, and apart from it the options that are only words for readers. */
  record MeasureLine(Name name, Argument value, List<Attribute> words) implements Statement {
    public static final List<String> WORDS = List.of("label", "unit");

    public MeasureLine(Name name, Argument value) {
      this(name, value, List.of());
    }
  }

  /** {@code event NAME = EVENT}. */
  record EventLine(Name name, Argument event) implements Statement {}

  /** {@code attribute a, b}. */
  record AttributeNames(List<Name> names) implements Statement {}

  /** {@code remove a, a -- b}. */
  record Removal(List<Reference> targets) implements Statement {}

  /** {@code plan NAME} and the lines between its braces. */
  record PlanBlock(Name name, List<PlanLine> lines) implements Statement {}

  /** {@code radio KIND [OPTIONS]}. */
  record RadioLine(Name kind, List<Attribute> options) implements Statement {}

  /** {@code scatter NAME [OPTIONS]}. */
  record ScatterLine(Name prefix, List<Attribute> options) implements Statement {}

  /** {@code demand a -> b [OPTIONS]}; {@code to} is null in {@code demand all}. */
  record DemandLine(Name from, @Nullable Name to, boolean oneWay, List<Attribute> options)
      implements Statement {}

  /** {@code for i in FIRST to LAST} and the statements between its braces. */
  record Loop(Name index, Arithmetic first, Arithmetic last, List<Statement> body)
      implements Statement {}

  /**
   * A statement that is in a loop or has an indexed name, and so is made anew for each pass.
   *
   * @param written has each name as it is written, braces and all
   */
  record Template(Statement written, Function<Pass, Statement> made) implements Statement {}

  /** Returns statements, and those in their loops, as they are written. */
  static Stream<Statement> written(List<Statement> statements) {
    return statements.stream()
        .map(statement -> statement instanceof Template template ? template.written : statement)
        .flatMap(
            statement ->
                statement instanceof Loop loop
                    ? Stream.concat(Stream.of(loop), written(loop.body))
                    : Stream.of(statement));
  }

  /** Returns the imports among statements, those in loops too. */
  static List<Import> imports(List<Statement> statements) {
    return written(statements).filter(Import.class::isInstance).map(Import.class::cast).toList();
  }
}
