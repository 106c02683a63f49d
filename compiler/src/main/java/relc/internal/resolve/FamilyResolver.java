package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import relc.internal.arithmetic.ArithmeticText;
import relc.internal.arithmetic.Calculator;
import relc.internal.job.TooLargeException;
import relc.internal.model.Component;
import relc.internal.model.Demand;
import relc.internal.model.Family;
import relc.internal.model.Network;
import relc.internal.output.Numbers;
import relc.internal.source.InputException;
import relc.internal.syntax.Argument;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;
import relc.internal.syntax.Reference;

/** Lists the members of one family, and weighs them. */
record FamilyResolver(
    Context context, List<Name> variables, Argument range, Optional<Arithmetic> weight) {
  private static final String VOLUME = "volume";

  /**
   * Gives the rows over demands the hop limits of those, the least where several share their ends.
   */
  static Optional<Family> withHopLimits(Family family, List<Demand> demands) {
    Map<List<Integer>, Integer> limits = new HashMap<>();
    for (Demand demand :
        family.heading().kind() == Family.Kind.DEMANDS ? demands : List.<Demand>of()) {
      if (demand instanceof Demand.Pair pair && pair.hops() > 0) {
        limits.merge(List.of(pair.from(), pair.to()), pair.hops(), Math::min);
      }
    }
    return limits.isEmpty()
        ? Optional.empty()
        : Optional.of(
            family.withHops(
                IntStream.range(0, family.size())
                    .map(
                        row ->
                            limits.getOrDefault(List.of(family.first(row), family.second(row)), 0))
                    .toArray()));
  }

  Family resolve(Network network, List<Demand> demands) {
    boolean ofDemands = range.name().filter(name -> name.is("demands")).isPresent();
    boolean ofPairs =
        range.name().filter(name -> name.is("pairs")).isPresent()
            || (range instanceof Argument.Call call && call.function().is("pairs"));
    if (variables.size() == 2
        ? !ofDemands && !ofPairs
        : (ofDemands || ofPairs)
            && range
                .name()
                .filter(name -> context.lookup().namesNodes(new Reference.Named(name)))
                .isEmpty()) {
      throw new InputException(
          range.span(),
          variables.size() == 2
              ? "two names range over pairs or demands"
              : "pairs and demands need two names",
          "write 'for n in SET', or 'for a, b in' and then pairs, pairs(SET) or demands");
    }
    Family family =
        context
            .params()
            .shaping(
                () ->
                    variables.size() == 1
                        ? nodes()
                        : ofDemands ? demands(network, demands) : pairs(network));
    if (family.size() == 0) {
      throw context
          .problems()
          .unknown(
              new Name("demand", false, range.span()),
              "this family has no rows",
              () ->
                  ofDemands
                      ? "add lines such as 'demand a -> b', or import a file with demands"
                      : "a pair needs two nodes");
    }
    if (!(family.totalWeight() > 0 && Double.isFinite(family.totalWeight()))) {
      throw new InputException(
          weight.map(Arithmetic::span).orElse(range.span()),
          "the weights add up to " + Numbers.exact(family.totalWeight()) + ", so there is no mean",
          "give some member a weight above 0");
    }
    return family;
  }

  private Family nodes() {
    List<Draft> members = NodeArguments.nodes(context, range);
    int[] ids = members.stream().mapToInt(node -> node.index).toArray();
    return new Family(
        heading(Family.Kind.NODES, words(range, ids.length)),
        ids,
        ids,
        members.stream().mapToDouble(node -> weigh(context.attributes().of(node), 1)).toArray());
  }

  private Family pairs(Network network) {
    List<Argument> among =
        range instanceof Argument.Call call
            ? call.arguments()
            : List.of(Argument.of(new Name("nodes", false, range.span())));
    int[] ids =
        among.stream()
            .flatMap(argument -> NodeArguments.nodes(context, argument).stream())
            .mapToInt(node -> node.index)
            .sorted()
            .distinct()
            .toArray();
    boolean ordered = network.links().stream().anyMatch(Component.Link::oneWay);
    int[] first = new int[requireRows((long) ids.length * (ids.length - 1) / (ordered ? 1 : 2))];
    int[] second = new int[first.length];
    for (int a = 0, row = 0; a < ids.length; a++) {
      for (int b = ordered ? 0 : a + 1; b < ids.length; b++) {
        if (a != b) {
          first[row] = ids[a];
          second[row++] = ids[b];
        }
      }
    }
    double[] weights = new double[first.length];
    Arrays.fill(weights, weigh(context.params(), 1));
    return new Family(
        heading(
            Family.Kind.PAIRS,
            range instanceof Argument.Call
                ? "pairs("
                    + (among.size() == 1
                        ? words(among.get(0), ids.length)
                        : Numbers.count(ids.length, "node"))
                    + ")"
                : "pairs"),
        first,
        second,
        weights);
  }

  private Family demands(Network network, List<Demand> demands) {
    Map<Long, Double> volumes = new LinkedHashMap<>();
    long n = network.nodes().size();
    for (Demand demand : demands) {
      if (demand instanceof Demand.Pair pair) {
        volumes.merge(pair.from() * n + pair.to(), pair.volume(), Double::sum);
      } else if (demand instanceof Demand.All all) {
        addAll(all, network, volumes);
      }
    }
    requireRows(volumes.size());
    double[] weights =
        volumes.values().stream()
            .mapToDouble(
                volume ->
                    weigh(
                        name ->
                            name.key().equals(VOLUME)
                                    && !context.params().names().contains(name.text())
                                ? BigDecimal.valueOf(volume)
                                : context.params().lookUp(name),
                        volume))
            .toArray();
    return new Family(
        heading(Family.Kind.DEMANDS, "demands"),
        volumes.keySet().stream().mapToInt(ends -> (int) (ends / n)).toArray(),
        volumes.keySet().stream().mapToInt(ends -> (int) (ends % n)).toArray(),
        weights);
  }

  private void addAll(Demand.All all, Network network, Map<Long, Double> volumes) {
    int[] built =
        IntStream.range(0, network.nodes().size())
            .filter(id -> !network.component(id).isCandidate())
            .toArray();
    requireRows((long) built.length * (built.length - 1));
    if (all.share() < 1) {
      context
          .problems()
          .diagnostics()
          .note(
              range.span(),
              "'demand all' counts here for every pair, with that share of its volume");
    }
    for (int a : built) {
      for (int b : built) {
        context.problems().step();
        if (a != b) {
          volumes.merge(
              (long) a * network.nodes().size() + b, all.share() * all.volume(), Double::sum);
        }
      }
    }
  }

  private int requireRows(long rows) {
    if (rows > Family.MOST_ROWS) {
      throw new TooLargeException(
          "the family at "
              + range.span()
              + " has "
              + Numbers.count(rows, "row")
              + ", and the limit is "
              + Numbers.count(Family.MOST_ROWS, "row"),
          "choose fewer nodes, as in pairs(SET)");
    }
    return (int) rows;
  }

  private double weigh(Calculator.Scope scope, double usual) {
    return weight.isEmpty()
        ? usual
        : Range.NOT_NEGATIVE.evaluate(weight.get(), "weight", scope).doubleValue();
  }

  private static String words(Argument nodes, int count) {
    return nodes
        .name()
        .filter(name -> !name.text().equals(GraphModel.TERMINALS))
        .map(Name::text)
        .orElse(Numbers.count(count, "node"));
  }

  private Family.Heading heading(Family.Kind kind, String members) {
    return new Family.Heading(
        kind,
        variables.stream().map(Name::text).toList(),
        members,
        weight.map(term -> new ArithmeticText().of(context.params().inlined(term))).orElse(""));
  }
}
