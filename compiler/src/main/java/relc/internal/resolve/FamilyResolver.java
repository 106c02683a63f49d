package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import relc.internal.arithmetic.Calculator;
import relc.internal.job.TooLargeException;
import relc.internal.model.Demand;
import relc.internal.model.Family;
import relc.internal.model.Network;
import relc.internal.output.Numbers;
import relc.internal.source.InputException;
import relc.internal.syntax.Argument;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Condition;
import relc.internal.syntax.Name;
import relc.internal.syntax.Reference;

/** Lists the members of one family, weighs them, and works out the numbers that differ by row. */
record FamilyResolver(
    Context context,
    Argument.Over over,
    Optional<Arithmetic> weight,
    List<NodeArguments.ByRow> numbers) {
  /** The demands with the same ends and hop limit, which is 0 for none. */
  private record Route(int from, int to, int hops) {}

  private Argument range() {
    return over.range().get(0);
  }

  private Optional<Reference.Choice> choice() {
    return range() instanceof Argument.Nodes some
            && some.reference() instanceof Reference.Choice choice
        ? Optional.of(choice)
        : Optional.empty();
  }

  /** Demands that differ in their hop limits have rows of their own only if {@code limited}. */
  Family resolve(Network network, List<Demand> demands, boolean limited) {
    Argument range = range();
    boolean two = over.variables().size() == 2;
    Optional<Name> head =
        choice().map(some -> new Argument.Nodes(some.among()).name()).orElse(range.name());
    boolean ofDemands = head.filter(name -> name.is("demands")).isPresent();
    boolean ofPairs =
        head.filter(name -> name.is("pairs")).isPresent()
            || (range instanceof Argument.Call call && call.function().is("pairs"));
    boolean ofNodes =
        !(ofDemands || ofPairs)
            || head.map(Reference.Named::new).filter(context.lookup::namesNodes).isPresent();
    boolean ofTwo =
        over.range().size() == 1 && (ofDemands || (ofPairs && head.equals(range.name())));
    if (two ? !ofTwo : !ofNodes) {
      throw range.error(
          two ? "two names range over pairs or demands" : "pairs and demands need two names",
          "write 'for n in SET', or 'for a, b in' and then pairs, pairs(SET), pairs(nodes where ...) or demands");
    }
    Family family =
        context.params.shaping(
            () -> !two ? nodes() : ofDemands ? demands(network, demands, limited) : pairs(network));
    if (family.size() == 0) {
      String ofNone =
          demands.isEmpty()
              ? "add lines such as 'demand a -> b', or import a file with demands"
              : "no demand meets the condition";
      throw context.problems.unknown(
          new Name("demand", false, range.span()),
          "this family has no rows",
          () -> ofDemands ? ofNone : "a pair needs two nodes");
    }
    if (!(family.totalWeight() > 0 && Double.isFinite(family.totalWeight()))) {
      throw new InputException(
          weight.map(Arithmetic::span).orElse(range.span()),
          "the weights add up to " + Numbers.exact(family.totalWeight()) + ", so there is no mean",
          "give some member a weight above 0");
    }
    return family;
  }

  private int[] ids(List<Argument> among) {
    return among.stream()
        .flatMap(some -> NodeArguments.nodes(context, some).stream())
        .mapToInt(node -> node.index)
        .distinct()
        .toArray();
  }

  private Family nodes() {
    int[] ids = ids(over.range());
    return family(
        Family.Kind.NODES,
        words(over.range(), ids.length),
        ids,
        ids,
        new int[0],
        row -> context.attributes.of(context.topology.nodes.get(ids[row])),
        row -> 1);
  }

  private Family pairs(Network network) {
    List<Argument> among =
        range() instanceof Argument.Call call
            ? call.arguments()
            : List.of(Argument.of(new Name("nodes", false, range().span())));
    int[] ids = ids(among);
    Arrays.sort(ids);
    boolean ordered = !network.isTwoWay();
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
    return family(
        Family.Kind.PAIRS,
        range() instanceof Argument.Call ? "pairs(" + words(among, ids.length) + ")" : "pairs",
        first,
        second,
        new int[0],
        row -> context.params,
        row -> 1);
  }

  private Family demands(Network network, List<Demand> demands, boolean limited) {
    Map<Route, Double> all = new LinkedHashMap<>();
    for (Demand demand : demands) {
      if (demand instanceof Demand.Pair pair) {
        all.merge(new Route(pair.from(), pair.to(), pair.hops()), pair.volume(), Double::sum);
      } else if (demand instanceof Demand.All every) {
        addAll(every, network, all);
      }
    }
    Condition condition = choice().map(Reference.Choice::condition).orElse(null);
    Conditions conditions = context.conditions;
    Map<Route, Double> volumes = new LinkedHashMap<>();
    all.forEach(
        (route, volume) -> {
          if (condition == null || conditions.holds(condition, new Traffic(this, route, volume))) {
            volumes.merge(
                limited ? route : new Route(route.from, route.to, 0), volume, Double::sum);
          }
        });
    if (!limited && all.keySet().stream().anyMatch(route -> route.hops > 0)) {
      context.diagnostics.note(
          over.span(), "this measure takes no hop limit, and so ignores those of the demands");
    }
    requireRows(volumes.size());
    List<Traffic> rows =
        volumes.entrySet().stream()
            .map(row -> new Traffic(this, row.getKey(), row.getValue()))
            .toList();
    return family(
        Family.Kind.DEMANDS,
        condition == null ? "demands" : "demands where " + conditions.text(condition, this::end),
        rows.stream().mapToInt(row -> row.route.from).toArray(),
        rows.stream().mapToInt(row -> row.route.to).toArray(),
        rows.stream().mapToInt(row -> row.route.hops).toArray(),
        rows::get,
        row -> rows.get(row).volume);
  }

  /** A demand's ends go by the family's variables, or by "from" and "to". */
  private String end(Name name) {
    int variable = over.variables().stream().map(Name::text).toList().indexOf(name.text());
    return variable < 0 ? name.key() : variable == 0 ? "from" : "to";
  }

  /** The demands of one row, as arithmetic and conditions see them. */
  private record Traffic(FamilyResolver family, Route route, double volume)
      implements Conditions.Subject {
    @Override
    public Optional<BigDecimal> number(Name name) {
      if (!name.key().equals("volume") && !name.key().equals("hops")) {
        throw family.context.problems.unknown(
            name,
            "'" + name.text() + "' is neither a param nor a number that a demand has",
            () ->
                "a demand has 'volume' and 'hops', and its ends are compared as in 'from is Berlin'");
      }
      return Optional.of(BigDecimal.valueOf(name.key().equals("hops") ? route.hops : volume))
          .filter(value -> value.signum() > 0 || name.key().equals("volume"));
    }

    @Override
    public Optional<String> text(Name name) {
      String end = family.end(name);
      return end.equals("from") || end.equals("to")
          ? Optional.of(
              family.context.topology.nodes.get(end.equals("to") ? route.to : route.from).name)
          : number(name).map(BigDecimal::toString);
    }

    @Override
    public BigDecimal lookUp(Name name) {
      Params params = family.context.params;
      if (params.has(name)) {
        return params.lookUp(name);
      }
      return number(name)
          .orElseThrow(
              () ->
                  name.error(
                      "there is no hop limit" + subject(), "choose the demands 'where hops > 0'"));
    }

    @Override
    public String subject() {
      List<Draft> nodes = family.context.topology.nodes;
      return " for the demand " + nodes.get(route.from).name + " -> " + nodes.get(route.to).name;
    }
  }

  private void addAll(Demand.All all, Network network, Map<Route, Double> volumes) {
    int[] built =
        IntStream.range(0, network.nodes().size())
            .filter(id -> !network.component(id).isCandidate())
            .toArray();
    requireRows((long) built.length * (built.length - 1));
    if (all.share() < 1) {
      context.diagnostics.note(
          range().span(), "'demand all' counts here for every pair, with that share of its volume");
    }
    for (int a : built) {
      for (int b : built) {
        context.problems.step();
        if (a != b) {
          volumes.merge(new Route(a, b, 0), all.share() * all.volume(), Double::sum);
        }
      }
    }
  }

  private int requireRows(long rows) {
    if (rows > Family.MOST_ROWS) {
      throw new TooLargeException(
          "the family at %s has %s, and the limit is %s"
              .formatted(
                  range().span(),
                  Numbers.count(rows, "row"),
                  Numbers.count(Family.MOST_ROWS, "row")),
          "choose fewer nodes, as in pairs(SET)");
    }
    return (int) rows;
  }

  private Family family(
      Family.Kind kind,
      String members,
      int[] first,
      int[] second,
      int[] hops,
      IntFunction<Calculator.Scope> scope,
      IntToDoubleFunction usualWeight) {
    Function<NodeArguments.ByRow, double[]> column =
        number ->
            IntStream.range(0, first.length)
                .mapToDouble(row -> number.in(scope.apply(row)))
                .toArray();
    Params params = context.params;
    List<String> variables = over.variables().stream().map(Name::text).toList();
    String weighting = weight.map(params::text).orElse("");
    List<String> terms = numbers.stream().map(number -> params.text(number.term())).toList();
    Family.Heading heading = new Family.Heading(kind, variables, members, weighting, terms);
    double[] weights =
        weight.isEmpty()
            ? IntStream.range(0, first.length).mapToDouble(usualWeight).toArray()
            : column.apply(new NodeArguments.ByRow(weight.get(), "weight", Range.NOT_NEGATIVE));
    double[][] columns = numbers.stream().map(column).toArray(double[][]::new);
    return new Family(heading, first, second, weights, hops, columns, false);
  }

  private static String words(List<Argument> nodes, int count) {
    List<String> names =
        nodes.stream().flatMap(some -> some.name().stream()).map(Name::text).toList();
    return names.size() == nodes.size()
            && names.size() <= 4
            && !names.contains(GraphModel.TERMINALS)
        ? String.join(", ", names)
        : Numbers.count(count, "node");
  }
}
