package relc.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.source.Suggestions;

/** The fixed routes of a measure, and what is to be said of them. */
public final class RouteWords {
  private RouteWords() {}

  private static List<Event.Routed> routed(Measure measure) {
    return measure.isTotal() || measure.event().isConnection()
        ? List.of()
        : measure
            .event()
            .all()
            .filter(Event.Routed.class::isInstance)
            .map(Event.Routed.class::cast)
            .distinct()
            .toList();
  }

  private static String any(Network network, List<Integer> nodes) {
    return (nodes.size() == 1 ? "" : "any of ") + list(network, nodes);
  }

  private static String list(Network network, List<Integer> ids) {
    return Suggestions.list(names(network, ids));
  }

  private static List<String> names(Network network, List<Integer> ids) {
    return ids.stream().map(id -> network.component(id).name()).toList();
  }

  /** Returns the names of the nodes along each route of a single measure. */
  public static List<List<String>> routes(Network network, Measure measure) {
    List<List<String>> routes = new ArrayList<>();
    for (Event.Routed event : routed(measure)) {
      event.routes().forEach(route -> routes.add(names(network, route.nodes())));
    }
    return routes;
  }

  /**
   * Returns a note for each way in which routes fall short: the first case, and how many more there
   * are.
   */
  public static List<String> notes(Network network, Measure measure) {
    if (measure.event().isConnection()) {
      return List.of();
    }
    List<String> missing = new ArrayList<>();
    List<String> overlapping = new ArrayList<>();
    List<String> atRisk = new ArrayList<>();
    for (Event.Routed event : measure.rows().flatMap(row -> routed(row).stream()).toList()) {
      String ends = "from " + any(network, event.from()) + " to " + any(network, event.to());
      List<Integer> parts = new ArrayList<>();
      List<Integer> risks = new ArrayList<>();
      event
          .map()
          .shared(event.routes())
          .forEach(id -> (id < network.riskId(0) ? parts : risks).add(id));
      if (event.routes().isEmpty()) {
        missing.add("there is no route " + ends);
      }
      if (!parts.isEmpty()) {
        overlapping.add(
            "no two routes " + ends + " are disjoint, so they share " + list(network, parts));
      }
      if (!risks.isEmpty()) {
        atRisk.add("the two routes " + ends + " share the risk " + list(network, risks));
      }
    }
    return Stream.of(missing, overlapping, atRisk)
        .filter(cases -> !cases.isEmpty())
        .map(cases -> "in '" + measure.name() + "', " + firstOf(cases))
        .toList();
  }

  private static String firstOf(List<String> cases) {
    int others = cases.size() - 1;
    return cases.get(0) + (others > 0 ? "; likewise " + Numbers.count(others, "other pair") : "");
  }
}
