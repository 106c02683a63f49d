package relc.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relc.internal.model.Event;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Metric;
import relc.internal.model.Quantity;
import relc.internal.model.RouteMap;
import relc.internal.syntax.Name;

/** Writes a measure's question in the model language. A subclass says how components are named. */
public abstract class EventText {
  private Optional<Family> family = Optional.empty();

  /** Returns the name of a component, or of the variable of a family. */
  protected abstract String name(int id);

  /** Returns one name for some nodes, such as clients or gateways. */
  protected abstract String group(List<Integer> nodes, String noun);

  protected abstract List<String> terminals(List<Integer> nodes);

  protected abstract String named(Event.Named named);

  protected String attribute(Metric metric) {
    return Name.spell(metric.name);
  }

  protected String number(double value) {
    return Numbers.exact(value);
  }

  /** Returns the arithmetic for what stands for a number that differs by row. */
  protected String byRow(Family family, int placeholder) {
    return family.heading().numbers().get(~placeholder);
  }

  private String amount(double value) {
    return value < 0 ? byRow(family.orElseThrow(), (int) value) : number(value);
  }

  /** Returns what stands between the measure's parentheses. It comes before {@link #options}. */
  public final List<String> arguments(Measure measure) {
    family = measure.members();
    Event event =
        measure.event() instanceof Event.Within within ? within.connection() : measure.event();
    boolean pair = measure.quantity().arguments != Quantity.Arguments.NODES;
    if (event instanceof Event.Connected connected) {
      return terminals(
          pair ? List.of(connected.source(), connected.sink()) : connected.terminals());
    }
    return event instanceof Event.Served && (pair || measure.function().equals("served"))
        ? ends(event)
        : List.of(event.isConnection() ? call(event) : of(event));
  }

  /** Returns the measure's options in their brackets, after a space, or nothing. */
  public final String options(Measure measure) {
    List<String> options = new ArrayList<>(limits(measure.event()));
    measure.time().ifPresent(time -> options.add("time = " + number(time)));
    if (measure.quantity().repairs()) {
      options.add("repair = true");
    }
    return brackets(options);
  }

  private List<String> limits(Event event) {
    if (event instanceof Event.Within within) {
      boolean limited = Double.isFinite(within.limit());
      boolean usual = limited && within.lengths().name.equals("length");
      return List.of(
          limited ? "within = " + amount(within.limit()) : "",
          usual ? "" : "by = " + attribute(within.lengths()));
    }
    return event.hops().isPresent()
        ? List.of("hops = " + amount(event.hops().getAsInt()))
        : List.of();
  }

  /** Empty options are left out. */
  private static String brackets(List<String> options) {
    List<String> given = options.stream().filter(option -> !option.isEmpty()).toList();
    return given.isEmpty() ? "" : " [" + String.join(", ", given) + "]";
  }

  private List<String> ends(Event connection) {
    return connection instanceof Event.Served served
        ? List.of(group(served.terminals(), "client"), group(served.gateways(), "gateway"))
        : terminals(connection.terminals());
  }

  private String call(Event connection) {
    return call(connection instanceof Event.Served ? "served" : "connected", ends(connection));
  }

  private static String call(String function, List<String> arguments) {
    return function + "(" + String.join(", ", arguments) + ")";
  }

  public final String of(Event event) {
    if (event instanceof Event.Up up) {
      return name(up.component());
    }
    if (event instanceof Event.Named named) {
      return named(named);
    }
    if (event instanceof Event.AtLeast gate) {
      return gate(gate);
    }
    if (event instanceof Event.Walk walk) {
      return call("path", walk.nodes().stream().map(this::name).toList());
    }
    if (event instanceof Event.Flow flow) {
      return call(
          "flow",
          List.of(group(flow.from(), "source"), group(flow.to(), "sink"), amount(flow.amount())));
    }
    if (event instanceof Event.Routed routed) {
      RouteMap map = routed.map();
      boolean usual = map.lengths.name.isEmpty() || map.lengths.name.equals("length");
      List<String> options =
          List.of(
              map.protection == RouteMap.Protection.LINKS ? "disjoint = links" : "",
              usual ? "" : "by = " + attribute(map.lengths));
      String function = map.protection == RouteMap.Protection.NONE ? "shortest" : "protected";
      return call(function, List.of(group(routed.from(), "source"), group(routed.to(), "end")))
          + brackets(options);
    }
    return call(event instanceof Event.Within within ? within.connection() : event)
        + brackets(limits(event));
  }

  private static boolean isInfix(Event event) {
    return event instanceof Event.AtLeast gate
        && gate.parts().size() > 1
        && (gate.count() == 1 || gate.count() == gate.parts().size());
  }

  private String operand(Event event) {
    return isInfix(event) ? "(" + of(event) + ")" : of(event);
  }

  private String gate(Event.AtLeast gate) {
    if (gate.parts().isEmpty()) {
      // The language has no other way to list nothing.
      return call("atleast", List.of(amount(gate.count()), "nodes where 0 > 1"));
    }
    return isInfix(gate)
        ? gate.parts().stream()
            .map(this::operand)
            .collect(Collectors.joining(gate.count() == 1 ? " or " : " and "))
        : call(
            "atleast",
            Stream.concat(Stream.of(amount(gate.count())), gate.parts().stream().map(this::of))
                .toList());
  }
}
