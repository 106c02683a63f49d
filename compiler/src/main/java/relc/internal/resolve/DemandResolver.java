package relc.internal.resolve;

import java.util.ArrayList;
import java.util.List;
import relc.internal.model.Demand;
import relc.internal.output.Numbers;
import relc.internal.source.InputException;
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
  static List<Demand> resolve(Context context, List<Demand.Pair> imported, List<Draft> nodesThen) {
    List<Demand> demands = new ArrayList<>();
    if (context.statements.has(Statement.DemandLine.class)) {
      context.each(Statement.DemandLine.class, line -> read(line, context, demands));
      return List.copyOf(demands);
    }
    for (Demand.Pair pair : imported) {
      Draft from = nodesThen.get(pair.from());
      Draft to = nodesThen.get(pair.to());
      if (from.removal == null && to.removal == null) {
        demands.add(new Demand.Pair(from.index, to.index, pair.volume(), pair.hops()));
      }
    }
    if (demands.size() < imported.size()) {
      String count = Numbers.count(imported.size() - demands.size(), "demand");
      context.diagnostics.note(null, "left out with the removed nodes: " + count);
    }
    return List.copyOf(demands);
  }

  private static void read(Statement.DemandLine line, Context context, List<Demand> demands) {
    Params params = context.params;
    Name other = line.to();
    Options options =
        new Options("demand", line.from().span(), line.options(), other == null ? OF_ALL : OF_PAIR);
    double volume = options.number("volume", Range.POSITIVE, params).orElse(1);
    if (other == null) {
      if (!line.from().is("all")) {
        throw new InputException(
            line.from().span(),
            "a demand needs two nodes",
            "write 'demand a -> b' or 'demand all'");
      }
      demands.add(
          new Demand.All(options.number("share", Range.PROBABILITY, params).orElse(1), volume));
      return;
    }
    int hops =
        (int) params.shaping(() -> options.number("hops", Range.POSITIVE_COUNT, params)).orElse(0);
    int before = demands.size();
    List<Draft> sinks = context.lookup.nodes(other);
    for (Draft from : context.lookup.nodes(line.from())) {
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
      throw line.from().error("this demand goes from a node to itself", "name two different nodes");
    }
  }
}
