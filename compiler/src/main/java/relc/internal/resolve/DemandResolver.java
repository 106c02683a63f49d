package relc.internal.resolve;

import java.util.ArrayList;
import java.util.List;
import relc.internal.model.Demand;
import relc.internal.output.Numbers;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/** Resolves the {@code demand} lines. */
final class DemandResolver {
  static final List<String> OF_ALL = List.of("share", "volume");
  static final List<String> OF_PAIR = List.of("volume", "hops");

  private DemandResolver() {}

  /**
   * Returns the written demands, or else the imported ones, which go by the ids that some nodes had
   * then.
   */
  static List<Demand> resolve(Context context, List<Demand> imported, List<Draft> nodesThen) {
    if (!context.statements().of(Statement.DemandLine.class).isEmpty()) {
      return written(context);
    }
    List<Demand> kept = new ArrayList<>();
    for (Demand demand : imported) {
      if (demand instanceof Demand.Pair pair
          && nodesThen.get(pair.from()).removal == null
          && nodesThen.get(pair.to()).removal == null) {
        kept.add(
            new Demand.Pair(
                nodesThen.get(pair.from()).index,
                nodesThen.get(pair.to()).index,
                pair.volume(),
                pair.hops()));
      }
    }
    if (kept.size() < imported.size()) {
      context
          .problems()
          .diagnostics()
          .note(
              null,
              "left out with the removed nodes: "
                  + Numbers.count(imported.size() - kept.size(), "demand"));
    }
    return List.copyOf(kept);
  }

  private static List<Demand> written(Context context) {
    List<Demand> demands = new ArrayList<>();
    context.each(
        Statement.DemandLine.class,
        line -> {
          Span place = line.from().span();
          Name other = line.to();
          Options options =
              new Options("demand", place, line.options(), other == null ? OF_ALL : OF_PAIR);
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
          int hops =
              (int)
                  context
                      .params()
                      .shaping(() -> options.number("hops", Range.POSITIVE_COUNT, context.params()))
                      .orElse(0);
          int before = demands.size();
          List<Draft> sinks = context.lookup().nodes(other);
          for (Draft from : context.lookup().nodes(line.from())) {
            for (Draft to : sinks) {
              if (from.index != to.index) {
                demands.add(new Demand.Pair(from.index, to.index, volume, hops));
                if (!line.oneWay()) {
                  demands.add(new Demand.Pair(to.index, from.index, volume, hops));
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
