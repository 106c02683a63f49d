package relc.internal.plan.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.definition.Laws;
import relc.internal.graph.Graph;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.plan.bound.Structural.Relaxed;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;

/**
 * Bounds an expected hop count or length, or a family of them, by the shortest paths with
 * everything up. Choosing the candidates for those is a network design problem, which is relaxed as
 * by Lagrange: each row may use any candidate, at a toll of its own, and the candidates that the
 * budget allows earn the tolls back. The subgradient method raises the bound (Held, Wolfe and
 * Crowder, 1974). A step costs an A* search for each row. For one thread.
 */
final class ShortestPaths implements Structural {
  /**
   * A row that every plan connects. Its estimates are the lengths to its targets with all built.
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Row(
      int source,
      List<Integer> targets,
      double[] estimates,
      double weight,
      Map<Integer, Double> tolls) {}

  private record Label(int node, double key) {}

  private final Network network;
  private final Graph graph;
  private final IntToDoubleFunction lengths;
  private final boolean worst;
  private final WorkLimit workLimit;
  private final List<Row> rows = new ArrayList<>();

  /** The least length of the rows that only some plans connect, and that count only in those. */
  private double uncertain = Double.POSITIVE_INFINITY;

  private double weight = Double.MIN_NORMAL;

  /** An infinite toll for each candidate. */
  private final double[] barred;

  private final double[] distances;
  private final int[] arrivals;
  private int patience = Tuning.ROOT_PATIENCE;

  ShortestPaths(Network network, Measure measure, WorkLimit workLimit) {
    this.network = network;
    this.workLimit = workLimit;
    graph = Graph.of(network);
    lengths = measure.event() instanceof Event.Within within ? within.lengths()::of : link -> 1;
    worst = measure.isWorst();
    distances = new double[graph.vertices()];
    arrivals = new int[distances.length];
    barred =
        IntStream.range(0, network.size())
            .mapToDouble(id -> network.component(id).isCandidate() ? Double.POSITIVE_INFINITY : 0)
            .toArray();
    double[] unbuilt =
        Stream.of(Laws.of(network))
            .mapToDouble(law -> law.equals(Laws.ABSENT) ? Double.POSITIVE_INFINITY : 0)
            .toArray();
    for (int i = 0; i < network.risks().size(); i++) {
      double toll = unbuilt[network.riskId(i)];
      network.risks().get(i).members().forEach(id -> unbuilt[id] += toll);
    }
    Map<List<Integer>, double[]> estimates = new HashMap<>();
    for (int k = 0; k < measure.scope().size(); k++) {
      Event event =
          measure.row(k).event() instanceof Event.Within within
              ? within.connection()
              : measure.row(k).event();
      List<Integer> targets =
          event instanceof Event.Served served
              ? served.gateways()
              : List.of(((Event.Connected) event).sink());
      double[] own =
          estimates.computeIfAbsent(
              targets,
              any -> {
                search(targets, null, new double[network.size()]);
                return distances.clone();
              });
      Row row =
          new Row(
              event.terminals().get(0), targets, own, measure.scope().weight(k), new HashMap<>());
      if (search(List.of(row.source), row, unbuilt) < 0) {
        uncertain = Math.min(uncertain, own[row.source]);
      } else {
        rows.add(row);
        weight += row.weight;
      }
    }
  }

  /**
   * Searches forward from a row's source, and returns the first of its targets or else -1. Without
   * a row it searches backward, to every node.
   */
  private int search(List<Integer> starts, @Nullable Row row, double[] tolls) {
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    PriorityQueue<Label> queue = new PriorityQueue<>(Comparator.comparingDouble(Label::key));
    for (int start : starts) {
      distances[start] = tolls[start];
      queue.add(new Label(start, 0));
    }
    workLimit.charge(50 + distances.length / 8);
    for (Label next = queue.poll(); next != null; next = queue.poll()) {
      int u = next.node;
      if (row != null
          && row.estimates[u] == 0
          && row.targets.contains(u)
          && Double.isFinite(distances[u])) {
        return u;
      }
      for (int i = 0; i < graph.degree(u); i++) {
        int edge = graph.edge(u, i);
        int v = graph.other(edge, u);
        double distance =
            distances[u]
                + lengths.applyAsDouble(network.linkId(edge))
                + tolls[network.linkId(edge)]
                + tolls[v];
        if (distance < distances[v] && graph.leaves(edge, row == null ? v : u)) {
          distances[v] = distance;
          arrivals[v] = edge;
          queue.add(new Label(v, distance + (row == null ? 0 : row.estimates[v])));
        }
      }
      workLimit.charge(20 + 12L * graph.degree(u));
    }
    return -1;
  }

  /** The bound at some tolls: the rows' mean with the tolls paid, less what the moves can earn. */
  private final class Tolled implements Bound {
    private final double[] earnings = new double[network.size()];
    private double paid = rows.isEmpty() ? uncertain : 0;

    @Override
    public double lowerBound(Branch subset, double cutoff) {
      return Math.min(uncertain, paid - maxEarnings(subset, new double[earnings.length]));
    }

    /** Returns what each of the catalogue's moves earns. */
    double[] earnings(Catalogue catalogue) {
      return catalogue.moves().stream()
          .mapToDouble(move -> earnings[catalogue.component(move.item())])
          .toArray();
    }

    /**
     * Solves the knapsack of the money or of the changes, and fills in how far each part is built.
     */
    private double maxEarnings(Branch branch, double[] built) {
      Catalogue catalogue = branch.catalogue();
      double[] profits = earnings(catalogue);
      Knapsack money = Knapsack.of(branch, false, workLimit);
      Knapsack changes = Knapsack.of(branch, true, workLimit);
      boolean byMoney =
          money.lpBound(profits, (move, share) -> {})
              < changes.lpBound(profits, (move, share) -> {});
      return (byMoney ? money : changes)
          .lpBound(
              profits,
              (move, share) ->
                  built[catalogue.component(catalogue.moves().get(move).item())] += share);
    }
  }

  @Override
  public Relaxed at(Branch branch, double cutoff) {
    Catalogue catalogue = branch.catalogue();
    double[] tolls = barred.clone();
    catalogue.bought(branch.picks()).forEach(move -> tolls[catalogue.component(move.item())] = 0);
    BitSet open = new BitSet();
    branch.moves().stream()
        .map(move -> catalogue.component(move.item()))
        .filter(id -> tolls[id] > 0)
        .forEach(open::set);
    open.stream().forEach(id -> tolls[id] = 0);
    long end = workLimit.work() + Tuning.SUBGRADIENT_WORK;
    Tolled best = new Tolled();
    double bestBound = Double.NEGATIVE_INFINITY;
    for (double step = 1, stalled = 0; step > Tuning.LAST_STEP; ) {
      Tolled now = new Tolled();
      List<Set<Integer>> used = rows.stream().map(row -> route(row, tolls, open, now)).toList();
      double[] built = new double[tolls.length];
      double bound = now.paid - (open.isEmpty() ? 0 : now.maxEarnings(branch, built));
      stalled = bound > bestBound + Tuning.STALLING * Math.abs(bound) ? 0 : stalled + 1;
      best = bound > bestBound ? now : best;
      bestBound = Math.max(bestBound, bound);
      if (open.isEmpty()
          || worst
          || bound > cutoff
          || workLimit.work() > end
          || workLimit.isLate()) {
        break;
      }
      step /= stalled > 0 && stalled % patience == 0 ? 2 : 1;
      moveTolls(used, built, step * (Math.min(cutoff, Tuning.MAX_RISE * bestBound) - bound));
    }
    patience = Tuning.NODE_PATIENCE;
    return new Relaxed(best, best.earnings(catalogue));
  }

  /** Adds a row's cheapest path to a bound, and returns the open candidates on it. */
  private Set<Integer> route(Row row, double[] tolls, BitSet open, Tolled bound) {
    Map<Integer, Double> own = open.isEmpty() ? new HashMap<>() : row.tolls;
    own.keySet().removeIf(id -> !open.get(id));
    own.forEach((id, toll) -> tolls[id] = toll);
    int target = search(List.of(row.source), row, tolls);
    double share = row.weight / weight;
    bound.paid =
        worst ? Math.max(bound.paid, distances[target]) : bound.paid + share * distances[target];
    own.forEach((id, toll) -> bound.earnings[id] += share * toll);
    own.keySet().forEach(id -> tolls[id] = 0);
    Set<Integer> used = new HashSet<>();
    for (int v = target; v != row.source; v = graph.other(arrivals[v], v)) {
      IntStream.of(v, network.linkId(arrivals[v])).filter(open::get).forEach(used::add);
    }
    return used;
  }

  /** Takes Polyak's step, which would add so much to the bound if that were linear. */
  private void moveTolls(List<Set<Integer>> used, double[] built, double rise) {
    double norm = 0;
    for (int k = 0; k < rows.size(); k++) {
      Row row = rows.get(k);
      used.get(k).forEach(id -> row.tolls.putIfAbsent(id, 0.0));
      for (int id : row.tolls.keySet()) {
        norm += row.weight * Math.pow((used.get(k).contains(id) ? 1 : 0) - built[id], 2);
      }
      workLimit.charge(100L * row.tolls.size());
    }
    double length = norm > 0 ? rise * weight / norm : 0;
    for (int k = 0; k < rows.size(); k++) {
      Set<Integer> own = used.get(k);
      rows.get(k)
          .tolls
          .replaceAll((id, toll) -> toll + length * ((own.contains(id) ? 1 : 0) - built[id]));
      rows.get(k).tolls.values().removeIf(toll -> toll <= 0);
    }
  }
}
