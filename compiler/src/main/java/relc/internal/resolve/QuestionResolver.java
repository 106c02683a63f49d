package relc.internal.resolve;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import relc.internal.model.Demand;
import relc.internal.model.Event;
import relc.internal.model.Lists;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Quantity;
import relc.internal.model.Scope;
import relc.internal.source.InputException;
import relc.internal.syntax.Argument;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/**
 * Resolves the measures that ask the network itself: a quantity of an event, or a family of those.
 */
final class QuestionResolver {
  final Network network;
  private final Context context;
  private final List<Demand> demands;
  private final Metrics metrics;
  private final NamedEvents events;
  private final Map<String, Quantity> quantities = new LinkedHashMap<>();

  /** Reads every named event too, so that one which no measure uses still shows its errors. */
  QuestionResolver(
      Context context, List<? extends Quantity> known, Network network, List<Demand> demands) {
    this.context = context;
    this.network = network;
    this.demands = demands;
    metrics = new Metrics(context, network);
    for (Quantity quantity : known) {
      quantities.put(quantity.keyword, quantity);
    }
    events = new NamedEvents(context);
    context.each(
        Statement.EventLine.class,
        line -> {
          Options none = new Options("event", line.name().span(), List.of(), List.of());
          resolver(new NodeArguments(context, List.of()), none).event(Argument.of(line.name()));
        });
  }

  private EventResolver resolver(NodeArguments nodes, Options options) {
    return new EventResolver(context, metrics, demands, events, nodes, options);
  }

  /**
   * Returns the words that make a question of a call. An event on its own stands for its
   * reliability.
   */
  List<String> functions() {
    return Lists.concat(quantities.keySet(), EventResolver.EVENTS);
  }

  boolean isEvent(Argument name) {
    return events.line(name).isPresent();
  }

  /** Takes the name of the line that asks, and what gives the measure its final name. */
  Measure resolve(Name name, Argument.Over over, UnaryOperator<Measure> filing) {
    List<Attribute> written = new ArrayList<>(over.options());
    Argument body = over.body();
    if (body instanceof Argument.Call call) {
      written.addAll(0, call.options());
      body = new Argument.Call(call.function(), call.arguments());
    }
    Argument.Call question =
        body instanceof Argument.Call call && quantities.containsKey(call.function().key())
            ? call
            : new Argument.Call(new Name("reliability", false, body.span()), List.of(body));
    Quantity quantity = Objects.requireNonNull(quantities.get(question.function().key()));
    String function = (body instanceof Argument.Call call ? call : question).function().key();
    boolean family = !over.variables().isEmpty();
    List<String> known = MeasureResolver.optionsOf(quantity, family);
    Options options =
        context.problems.attempt(
            () -> new Options(function, question.span(), written, known),
            new Options(function, question.span(), List.of(), known));
    NodeArguments nodes = new NodeArguments(context, over.variables());
    OptionalDouble time =
        context.problems.attempt(() -> time(options, nodes), OptionalDouble.empty());
    Event event = resolver(nodes, options).resolve(question, quantity.arguments);
    Scope scope = Scope.ONE;
    if (family) {
      boolean limited = event.isConnection() && quantity.options.contains("hops");
      scope =
          new FamilyResolver(context, over, options.written("weight"), nodes.byRow)
              .resolve(network, demands, limited);
    }
    // A measure that a setting made has no line in which to ask for an availability.
    boolean once = !network.hasRepair() && !name.span().source().isSetting();
    Quantity asked = once ? quantity.oneOff() : quantity;
    if (repairs(name, quantity, options, time)) {
      asked = quantity.withRepair();
    }
    Measure measure = new Measure(name.text(), event, asked, time, scope, name.span());
    if (!event.isConnection()) {
      SharedCapacity.note(network, measure, context.diagnostics);
    }
    Measure filed = filing.apply(measure);
    Arithmetic term = options.written("time").orElse(null);
    Arithmetic other = term == null ? null : context.times.put(filed.name(), term);
    if (term != null && other != null && !other.equals(term)) {
      // Two questions are one only at these values of the params.
      context.params.shaping(
          () -> List.of(context.params.inlined(term), context.params.inlined(other)));
    }
    return filed;
  }

  private OptionalDouble time(Options options, NodeArguments nodes) {
    Optional<Arithmetic> time = options.written("time");
    if (nodes.inFamily() && time.filter(nodes::isByRow).isPresent()) {
      throw new InputException(
          time.get().span(),
          "a family's time can use only params, since all rows look at the network at one moment",
          "write a measure for each time");
    }
    return options.number("time", Range.NOT_NEGATIVE, context.params);
  }

  private boolean repairs(Name name, Quantity quantity, Options options, OptionalDouble time) {
    boolean looksBack =
        quantity.options.contains("repair")
            && (time.isPresent() || !quantity.options.contains("time"));
    Optional<Boolean> repair = options.flag("repair");
    if (repair.orElse(false) && !looksBack) {
      throw name.error(
          "'repair' needs a time here: in the long run, repairs always count",
          "add one, as in [time = 8760, repair = true]");
    }
    if (looksBack && repair.isEmpty() && network.hasRepair()) {
      context.diagnostics.note(
          name.span(),
          "'"
              + name.text()
              + "' ignores the repair rates; [repair = true] counts them, and [repair = false] drops this note");
    }
    return repair.orElse(false);
  }
}
