package relc.internal.plan.bound;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.definition.Laws;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Network;
import relc.internal.plan.bound.Structural.Relaxed;
import relc.internal.plan.faults.SingleFaults;
import relc.internal.plan.problem.Catalogue;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.Choice;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Tuning;
import relc.internal.plan.problem.WorkLimit;

/**
 * Bounds a measure of a network with devices by its {@link SingleFaults}. The sets of moves within
 * each region are listed, the smallest first, and a few more entries stand for all larger sets. A
 * multiple-choice knapsack then takes one entry a region. For one thread.
 */
final class SingleFaultBound implements Structural {
  /** Some moves, with the least that they cost and the region's least loss with them. */
  private record Entry(List<Move> moves, int changes, double cost, double loss) {}

  /** The entries of a region, of which the first is to add nothing. */
  private record Table(
      List<Move> bought, List<Move> open, double funds, int changesLeft, List<Entry> entries) {}

  private final SingleFaults faults;
  private final Objective objective;
  private final Catalogue catalogue;
  private final WorkLimit workLimit;
  private final double factor;

  /** What a unit of cost counts as in the sum, where the goal adds the two. */
  private final double price;

  private final Failure[] asBuilt;

  /** By item. A risk is in no one region, so it has -1 and is taken never to occur. */
  private final int[] regionOf;

  private final @Nullable Table[] tables;
  private double firstWork = Tuning.ROOT_TABLES_WORK;

  SingleFaultBound(SingleFaults faults, Objective objective, PlanProblem problem) {
    this.faults = faults;
    this.objective = objective;
    catalogue = problem.catalogue;
    workLimit = problem.workLimit;
    Network network = objective.function().network();
    asBuilt = Laws.of(network);
    Map<Integer, List<Choice>> choices = new HashMap<>();
    regionOf = new int[catalogue.items()];
    for (int item = 0; item < regionOf.length; item++) {
      int id = catalogue.component(item);
      choices.put(id, catalogue.choices(item));
      regionOf[item] =
          network.component(id) instanceof Component.Risk ? -1 : faults.regionsOf(id)[0];
      asBuilt[id] =
          regionOf[item] < 0
              ? new Failure.Perfect()
              : catalogue.choice(item, 0).best(problem.budget);
    }
    factor =
        faults.lowerFactor(
            id ->
                Stream.concat(
                    Stream.of(network.component(id).failure()),
                    choices.getOrDefault(id, List.of()).stream().skip(1).map(Choice::start)));
    price = objective.equals(problem.goal) ? problem.priceOfCost(faults.unreliability) : 0;
    tables = new Table[faults.regions()];
  }

  @Override
  public Relaxed at(Branch branch, double cutoff) {
    Map<Integer, List<Move>> bought = byRegion(catalogue.bought(branch.picks()));
    Map<Integer, List<Move>> open = byRegion(branch.moves());
    double work = bought.isEmpty() ? firstWork : Tuning.NODE_TABLES_WORK;
    List<Table> all = new ArrayList<>();
    for (int region = 0; region < tables.length && factor > 0; region++) {
      List<Move> own = bought.getOrDefault(region, List.of());
      List<Move> moves = open.getOrDefault(region, List.of());
      Table table = tables[region];
      if (table == null
          || !table.bought.equals(own)
          || !new HashSet<>(table.open).containsAll(moves)
          || (!moves.isEmpty()
              && (table.funds < branch.funds() || table.changesLeft < branch.changesLeft()))) {
        table =
            new Table(
                own,
                moves,
                branch.funds(),
                branch.changesLeft(),
                entries(
                    region,
                    own,
                    moves,
                    branch,
                    work * moves.size() / Math.max(1, branch.moves().size())));
        tables[region] = table;
      }
      all.add(table);
    }
    firstWork = Tuning.NODE_TABLES_WORK;
    workLimit.charge(50L * (tables.length + catalogue.moves().size()));
    double[] worth = new double[catalogue.moves().size()];
    for (Table table : all) {
      for (Entry entry : table.entries) {
        double ratio = profit(table, entry) / Math.max(Double.MIN_NORMAL, entry.cost);
        entry.moves.forEach(move -> worth[move.index()] = Math.max(worth[move.index()], ratio));
      }
    }
    return new Relaxed((subset, enough) -> lowerBound(all, subset), worth);
  }

  private Map<Integer, List<Move>> byRegion(List<Move> moves) {
    return moves.stream().collect(Collectors.groupingBy(move -> regionOf[move.item()]));
  }

  private List<Entry> entries(
      int region, List<Move> bought, List<Move> open, Branch branch, double work) {
    List<Entry> entries =
        new ArrayList<>(
            List.of(new Entry(List.of(), 0, 0, loss(region, bought, List.of(), false))));
    for (int first = 0, size = 1; first < entries.size() && size <= branch.changesLeft(); size++) {
      List<List<Move>> larger = new ArrayList<>();
      double room = work / faults.size(region) - entries.size();
      for (Entry entry : entries.subList(first, entries.size())) {
        for (Move move : larger.size() > room ? List.<Move>of() : open) {
          if ((size == 1 || move.item() > entry.moves.get(size - 2).item())
              && entry.cost + move.choice().cost() <= branch.funds()) {
            larger.add(Stream.concat(entry.moves.stream(), Stream.of(move)).toList());
          }
        }
      }
      if (larger.size() > room || workLimit.isLate()) {
        entries.addAll(fromSize(size, region, bought, open));
        break;
      }
      first = entries.size();
      for (List<Move> moves : larger) {
        entries.add(
            new Entry(
                moves,
                size,
                moves.stream().mapToDouble(move -> move.choice().cost()).sum(),
                loss(region, bought, moves, false)));
      }
    }
    return entries;
  }

  /**
   * Returns entries that no set of so many moves or more beats: one for each range of cost that its
   * costliest move can be in, with all moves made up to that cost.
   */
  private List<Entry> fromSize(int size, int region, List<Move> bought, List<Move> open) {
    double[] costs = open.stream().mapToDouble(move -> move.choice().cost()).sorted().toArray();
    double others = Arrays.stream(costs).limit(size - 1).sum();
    List<Entry> entries = new ArrayList<>();
    double covered = -1;
    for (int k = size - 1; k < costs.length; k++) {
      if (costs[k] > covered) {
        double most = 2 * costs[k];
        List<Move> moves = open.stream().filter(move -> move.choice().cost() <= most).toList();
        entries.add(
            new Entry(
                List.of(),
                size,
                others + costs[k],
                faults.joinsZones ? 0 : loss(region, bought, moves, true)));
        covered = most;
      }
    }
    return entries;
  }

  /** Returns a region's loss with more moves made, or with their components built and perfect. */
  private double loss(int region, List<Move> bought, List<Move> more, boolean perfect) {
    Map<Integer, Failure> laws = new HashMap<>();
    bought.forEach(
        move -> laws.put(catalogue.component(move.item()), move.choice().best(Double.MAX_VALUE)));
    more.forEach(
        move ->
            laws.put(
                catalogue.component(move.item()),
                perfect ? new Failure.Perfect() : move.choice().best(Double.MAX_VALUE)));
    workLimit.charge(faults.size(region));
    return factor * faults.loss(region, id -> laws.getOrDefault(id, asBuilt[id]));
  }

  private double profit(Table table, Entry entry) {
    return table.entries.get(0).loss - entry.loss - price * entry.cost;
  }

  private double lowerBound(List<Table> all, Branch subset) {
    BitSet allowed = new BitSet();
    subset.moves().forEach(move -> allowed.set(move.index()));
    List<Knapsack.Offer> byMoney = new ArrayList<>();
    List<Knapsack.Offer> byChanges = new ArrayList<>();
    DoubleStream.Builder profits = DoubleStream.builder();
    double sum = 0;
    for (int region = 0; region < all.size(); region++) {
      Table table = all.get(region);
      sum += table.entries.get(0).loss;
      workLimit.charge(20L * table.entries.size());
      for (Entry entry :
          table.open.stream().anyMatch(move -> allowed.get(move.index()))
              ? table.entries
              : List.<Entry>of()) {
        if (entry.cost <= subset.funds()
            && entry.changes <= subset.changesLeft()
            && entry.moves.stream().allMatch(move -> allowed.get(move.index()))
            && profit(table, entry) > 0) {
          profits.add(profit(table, entry));
          byMoney.add(new Knapsack.Offer(byMoney.size(), region, entry.cost));
          byChanges.add(new Knapsack.Offer(byChanges.size(), region, entry.changes));
        }
      }
    }
    double[] each = profits.build().toArray();
    double gain =
        Math.min(
            new Knapsack(byMoney, all.size(), subset.funds(), workLimit)
                .lpBound(each, (entry, share) -> {}),
            new Knapsack(byChanges, all.size(), subset.changesLeft(), workLimit)
                .lpBound(each, (entry, share) -> {}));
    return factor == 0
        ? Double.NEGATIVE_INFINITY
        : objective.lossAt(
            faults.unreliability, Math.max(0, sum * (1 - Tuning.DISCRETE_TIE) - gain));
  }
}
