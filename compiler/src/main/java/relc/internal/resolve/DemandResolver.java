package relc.internal.resolve;

import java.util.ArrayList;
import java.util.List;
import relc.internal.model.Demand;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/** Resolves the {@code demand} lines. */
final class DemandResolver {
  private DemandResolver() {}

  static List<Demand> resolve(Context context) {
    List<Demand> demands = new ArrayList<>();
    context.each(
        Statement.DemandLine.class,
        line -> {
          Span place = line.from().span();
          Name other = line.to();
          Options options =
              new Options(
                  "demand",
                  place,
                  line.options(),
                  other == null ? List.of("share", "volume") : List.of("volume"));
          double volume = options.number("volume", Range.POSITIVE, context.params()).orElse(1);
          if (other == null) {
            if (!line.from().is("all")) {
              throw new InputException(
                  place, "a demand needs two nodes", "write 'demand a -> b' or 'demand all'");
            }
            demands.add(
                new Demand.All(
                    options.number("share", Range.PROBABILITY, context.params()).orElse(1),
                    volume));
            return;
          }
          int before = demands.size();
          List<Draft> sinks = context.lookup().nodes(List.of(other));
          for (Draft from : context.lookup().nodes(List.of(line.from()))) {
            for (Draft to : sinks) {
              if (from.index != to.index) {
                demands.add(new Demand.Pair(from.index, to.index, volume));
                if (!line.oneWay()) {
                  demands.add(new Demand.Pair(to.index, from.index, volume));
                }
              }
            }
          }
          if (demands.size() == before) {
            throw new InputException(
                place, "this demand goes from a node to itself", "name two different nodes");
          }
        });
    return List.copyOf(demands);
  }
}
