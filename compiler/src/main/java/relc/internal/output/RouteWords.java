package relc.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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
    return (nodes.size() == 1 ? "" : "any of ")
        + Suggestions.list(nodes.stream().map(id -> network.component(id).name()).toList());
  }

  /** Returns the names of the nodes along each route of a single measure. */
  public static List<List<String>> routes(Network network, Measure measure) {
    List<List<String>> routes = new ArrayList<>();
    for (Event.Routed event : routed(measure)) {
      event
          .routes()
          .forEach(
              route ->
                  routes.add(
                      route.nodes().stream().map(id -> network.component(id).name()).toList()));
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
    List<List<String>> found = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    measure
        .rows()
        .flatMap(single -> routed(single).stream())
        .forEach(
            event -> {
              String ends =
                  "from " + any(network, event.from()) + " to " + any(network, event.to());
              Map<Boolean, List<String>> shared =
                  event.map().shared(event.routes()).stream()
                      .collect(
                          Collectors.partitioningBy(
                              id -> id >= network.riskId(0),
                              Collectors.mapping(
                                  id -> network.component(id).name(), Collectors.toList())));
              if (event.routes().isEmpty()) {
                found.get(0).add("there is no route " + ends);
              }
              shared.forEach(
                  (risks, names) -> {
                    if (!names.isEmpty()) {
                      found
                          .get(risks ? 2 : 1)
                          .add(
                              (risks
                                      ? "the two routes " + ends + " share the risk "
                                      : "no two routes " + ends + " are disjoint, so they share ")
                                  + Suggestions.list(names));
                    }
                  });
            });
    return found.stream()
        .filter(cases -> !cases.isEmpty())
        .map(
            cases ->
                "in '"
                    + measure.name()
                    + "', "
                    + cases.get(0)
                    + (cases.size() > 1
                        ? "; likewise " + Numbers.count(cases.size() - 1, "other pair")
                        : ""))
        .toList();
  }
}
