package relc.internal.total;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.job.Job;
import relc.internal.model.Event;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.zone.Zones;

/**
 * The rows of a family, grouped so that one search from some sources answers a whole group.
 *
 * @param backward whether the sources are gateways, which the targets must reach
 * @param others the rows that are not about one target, or have a hop limit of their own
 */
public record RowGroups(List<Group> groups, boolean backward, List<Integer> others) {
  /** Some rows, each with its target. */
  public record Group(List<Integer> sources, List<Integer> rows, List<Integer> targets) {}

  /** A row that holds if one node reaches any of some others. */
  private record Ends(int from, List<Integer> to) {}

  /** The searches start at the side with fewer sources, or at the supply where that matters. */
  public static RowGroups of(Network network, Measure measure, Job job) {
    int size = measure.scope().size();
    job.reserve(400L * size);
    List<Optional<Ends>> ends =
        IntStream.range(0, size).mapToObj(row -> ends(measure, row)).toList();
    List<Ends> simple = ends.stream().flatMap(Optional::stream).toList();
    boolean backward =
        !Zones.of(network).isSymmetric()
            ? measure.event() instanceof Event.Served
            : simple.stream().anyMatch(row -> row.to.size() > 1)
                || simple.stream().map(Ends::to).distinct().count()
                    < simple.stream().map(Ends::from).distinct().count();
    Map<List<Integer>, Group> groups = new LinkedHashMap<>();
    List<Integer> others = new ArrayList<>();
    for (int row = 0; row < size; row++) {
      if (ends.get(row).isEmpty()) {
        others.add(row);
        continue;
      }
      Ends own = ends.get(row).get();
      Group group =
          groups.computeIfAbsent(
              backward ? own.to : List.of(own.from),
              sources -> new Group(sources, new ArrayList<>(), new ArrayList<>()));
      group.rows.add(row);
      group.targets.add(backward ? own.from : own.to.get(0));
    }
    return new RowGroups(List.copyOf(groups.values()), backward, others);
  }

  private static Optional<Ends> ends(Measure measure, int row) {
    // A negative limit stands for one that differs by row.
    if (measure.scope() instanceof Family family
        && (family.hops(row) > 0 || measure.event().hops().orElse(0) < 0)) {
      return Optional.empty();
    }
    Event event = measure.row(row).event();
    if (event instanceof Event.Served served) {
      return served.terminals().size() == 1
          ? Optional.of(new Ends(served.terminals().get(0), served.gateways()))
          : Optional.empty();
    }
    return event instanceof Event.Connected connected && connected.terminals().size() <= 2
        ? Optional.of(new Ends(connected.source(), List.of(connected.sink())))
        : Optional.empty();
  }

  /** Returns the event that all the rows of a group hold. */
  public Event event(Group group, OptionalInt hops) {
    return backward
        ? new Event.Served(group.targets.stream().distinct().toList(), group.sources, hops)
        : new Event.Connected(
            Stream.concat(group.sources.stream(), group.targets.stream()).distinct().toList(),
            hops);
  }
}
