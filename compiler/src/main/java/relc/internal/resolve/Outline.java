package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import relc.internal.model.Failure;
import relc.internal.model.Lists;
import relc.internal.model.Model;
import relc.internal.source.Diagnostic;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.syntax.Name;
import relc.internal.syntax.Reference;
import relc.internal.syntax.Statement;

/** What an editor shows of a model: its faults, and its names as far as it could be resolved. */
public final class Outline {
  /** What a name can stand for. */
  public enum Kind {
    NODE,
    LINK,
    RISK,
    SET,
    PARAM,
    MEASURE,
    EVENT,
    PLAN,
    ATTRIBUTE
  }

  /** A name, and the place that declares it. */
  public record Symbol(String name, Kind kind, Span origin) {}

  private final Optional<Context> context;
  private final Optional<Model> model;
  private final List<Diagnostic> diagnostics;

  Outline(Optional<Context> context, Optional<Model> model, List<Diagnostic> diagnostics) {
    this.context = context;
    this.model = model;
    this.diagnostics = diagnostics;
  }

  /** Returns the outline of a model that could not be read at all. */
  public static Outline failed(Diagnostic cause) {
    return new Outline(Optional.empty(), Optional.empty(), List.of(cause));
  }

  /** Returns the model, unless it has an error. */
  public Optional<Model> model() {
    return model;
  }

  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  /**
   * Returns the names that statements declare, and then the components. A set may come once for
   * each line that adds to it.
   */
  public Stream<Symbol> symbols() {
    if (context.isEmpty()) {
      return Stream.empty();
    }
    Topology topology = context.get().topology;
    return Stream.concat(
        context.get().statements.of(Statement.class).stream().flatMap(Outline::declared),
        Stream.of(topology.nodes, topology.risks, topology.links)
            .flatMap(List::stream)
            .map(Outline::symbol));
  }

  private static Symbol symbol(Draft draft) {
    return new Symbol(draft.name, Kind.valueOf(draft.kind.name()), draft.origin);
  }

  private static Stream<Symbol> declared(Statement statement) {
    if (statement instanceof Statement.Param param) {
      return symbol(param.name(), Kind.PARAM);
    }
    if (statement instanceof Statement.TerminalSet set) {
      return symbol(set.name(), Kind.SET);
    }
    if (statement instanceof Statement.ScatterLine scatter) {
      return symbol(scatter.prefix(), Kind.SET);
    }
    if (statement instanceof Statement.MeasureLine measure) {
      return symbol(measure.name(), Kind.MEASURE);
    }
    if (statement instanceof Statement.EventLine event) {
      return symbol(event.name(), Kind.EVENT);
    }
    if (statement instanceof Statement.PlanBlock plan) {
      return symbol(plan.name(), Kind.PLAN);
    }
    return statement instanceof Statement.AttributeNames line
        ? line.names().stream().flatMap(name -> symbol(name, Kind.ATTRIBUTE))
        : Stream.empty();
  }

  private static Stream<Symbol> symbol(Name name, Kind kind) {
    return Stream.of(new Symbol(name.text(), kind, name.span()));
  }

  /** Returns the attributes that arithmetic may use. */
  public List<String> attributes() {
    return Lists.concat(attributes(Draft.Kind.LINK), attributes(Draft.Kind.NODE)).stream()
        .distinct()
        .toList();
  }

  List<String> attributes(Draft.Kind kind) {
    return Lists.concat(
        Attributes.ownKeys(kind),
        context.map(known -> known.attributes.importedKeys(kind)).orElse(Set.of()));
  }

  /** Returns the links that {@code a -- b} or {@code a -> b} stands for. */
  public List<Symbol> links(Name from, Name to, boolean oneWay) {
    return ask(known -> known.lookup.components(new Reference.Between(from, to, oneWay, 0)))
        .orElse(List.of())
        .stream()
        .map(Outline::symbol)
        .toList();
  }

  public Optional<Failure> failure(Symbol component) {
    return ask(
        known -> known.laws.of(Objects.requireNonNull(known.topology.named(component.name))));
  }

  public Optional<BigDecimal> value(Symbol param) {
    return ask(known -> known.params.lookUp(new Name(param.name, true, param.origin)));
  }

  public Optional<List<String>> members(Symbol set) {
    return ask(
        known ->
            known.lookup.nodes(new Name(set.name, true, set.origin)).stream()
                .map(node -> node.name)
                .toList());
  }

  /** What has an error has no answer; the diagnostics say why. */
  private <T> Optional<T> ask(Function<Context, T> question) {
    try {
      return context.map(question);
    } catch (InputException e) {
      return Optional.empty();
    }
  }
}
