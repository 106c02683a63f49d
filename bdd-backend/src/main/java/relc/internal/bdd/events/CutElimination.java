package relc.internal.bdd.events;

import com.github.javabdd.BDD;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.backend.Circuit;
import relc.internal.backend.Problem;
import relc.internal.bdd.kernel.Capacities;
import relc.internal.bdd.logic.Bdds;
import relc.internal.bdd.order.GrowthMonitor;
import relc.internal.bdd.tuning.Limits;
import relc.internal.graph.Graph;
import relc.internal.job.Job;

/**
 * The event that a flow gets through, as "every cut is large enough" (Ford and Fulkerson, 1956).
 * Vertices are eliminated one by one, each by the least over its two sides, with capacities that
 * are diagrams. It costs 2^width sums, so routes in parallel are only counted.
 */
final class CutElimination {

  /** A random capacity: for each level above 0, the event that it is reached. */
  private record Capacity(NavigableMap<Long, BDD> levels) {}

  /**
   * A capacity for each way of putting some vertices on the two sides; a set bit is the root's
   * side.
   */
  private record Table(List<Integer> vertices, List<Capacity> cuts) {}

  private final Circuit.Flow flow;
  private final Problem problem;
  private final Bdds bdds;
  private final Runnable step;
  private final Job job;
  private final BitSet fixed = new BitSet();

  CutElimination(Circuit.Flow flow, Bdds bdds, Runnable step, Job job) {
    this.flow = flow;
    this.problem = flow.problem();
    this.bdds = bdds;
    this.step = step;
    this.job = job;
    Arrays.stream(problem.targets()).forEach(fixed::set);
    fixed.set(problem.root());
  }

  BDD carries() {
    List<Table> tables =
        IntStream.range(0, problem.graph().edges())
            .mapToObj(this::edge)
            .collect(Collectors.toCollection(ArrayList::new));
    for (int vertex = next(tables); vertex >= 0; vertex = next(tables)) {
      Integer leaving = vertex;
      List<Table> bucket =
          tables.stream().filter(table -> table.vertices.contains(leaving)).toList();
      tables.removeIf(table -> table.vertices.contains(leaving));
      List<Integer> others =
          bucket.stream()
              .flatMap(table -> table.vertices.stream())
              .filter(other -> !other.equals(leaving))
              .distinct()
              .toList();
      List<Integer> around = Stream.concat(others.stream(), Stream.of(leaving)).toList();
      List<Capacity> cuts = new ArrayList<>();
      for (int sides = 0, half = 1 << others.size(); sides < half; sides++) {
        cuts.add(least(sum(bucket, around, sides), sum(bucket, around, sides | half)));
      }
      tables.add(new Table(others, cuts));
      bucket.forEach(table -> table.cuts.forEach(CutElimination::free));
    }
    return reaches(sum(tables, List.of(), 0), Capacities.WHOLE);
  }

  /** Returns the vertex with the fewest neighbours, or -1 if none is left. */
  private int next(List<Table> tables) {
    job.check();
    Map<Integer, Set<Integer>> around = new TreeMap<>();
    for (Table table : tables) {
      for (int vertex : table.vertices) {
        around.computeIfAbsent(vertex, any -> new HashSet<>()).addAll(table.vertices);
      }
    }
    if (around.isEmpty()) {
      return -1;
    }
    Map.Entry<Integer, Set<Integer>> best =
        Collections.min(around.entrySet(), Comparator.comparingInt(own -> own.getValue().size()));
    if (best.getValue().size() > Limits.WIDEST_CUT_TABLE) {
      throw GrowthMonitor.tooWide(best.getValue().size());
    }
    return best.getKey();
  }

  private Table edge(int edge) {
    Graph graph = problem.graph();
    List<Integer> open =
        Stream.of(graph.from(edge), graph.to(edge)).filter(vertex -> !fixed.get(vertex)).toList();
    long level = Capacities.of(flow, edge);
    int[] causes =
        IntStream.of(
                problem.edgeComponent(edge),
                problem.vertexComponent(graph.from(edge)),
                problem.vertexComponent(graph.to(edge)))
            .flatMap(id -> Arrays.stream(problem.causes(id)))
            .toArray();
    List<Capacity> cuts = new ArrayList<>();
    for (int sides = 0; sides < 1 << open.size(); sides++) {
      boolean tailNear = isNear(graph.from(edge), open, sides);
      boolean headNear = isNear(graph.to(edge), open, sides);
      boolean crosses = level > 0 && tailNear != headNear && (tailNear || !graph.oneWay(edge));
      cuts.add(new Capacity(new TreeMap<>(crosses ? Map.of(level, bdds.allUp(causes)) : Map.of())));
    }
    return new Table(open, cuts);
  }

  /** Returns whether a vertex is on the root's side. */
  private boolean isNear(int vertex, List<Integer> open, int sides) {
    return fixed.get(vertex) ? vertex == problem.root() : (sides >> open.indexOf(vertex) & 1) != 0;
  }

  private Capacity sum(List<Table> tables, List<Integer> vertices, int sides) {
    Capacity sum = new Capacity(new TreeMap<>());
    for (Table table : tables) {
      int own =
          IntStream.range(0, table.vertices.size())
              .map(i -> (sides >> vertices.indexOf(table.vertices.get(i)) & 1) << i)
              .sum();
      Capacity next = plus(sum, table.cuts.get(own));
      free(sum);
      sum = next;
    }
    return sum;
  }

  private Capacity plus(Capacity a, Capacity b) {
    NavigableMap<Long, BDD> levels = new TreeMap<>();
    for (long x : withZero(a)) {
      for (long y : withZero(b)) {
        step.run();
        if (x + y > 0) {
          levels.merge(Capacities.capped(x + y), reaches(a, x).andWith(reaches(b, y)), BDD::orWith);
        }
      }
    }
    BDD higher = bdds.zero();
    for (BDD level : levels.descendingMap().values()) {
      higher = level.orWith(higher.id());
    }
    return new Capacity(levels);
  }

  private static List<Long> withZero(Capacity capacity) {
    return Stream.concat(Stream.of(0L), capacity.levels.keySet().stream()).toList();
  }

  private Capacity least(Capacity a, Capacity b) {
    NavigableMap<Long, BDD> levels = new TreeMap<>();
    Stream.concat(a.levels.keySet().stream(), b.levels.keySet().stream())
        .distinct()
        .filter(level -> a.levels.ceilingKey(level) != null && b.levels.ceilingKey(level) != null)
        .forEach(level -> levels.put(level, reaches(a, level).andWith(reaches(b, level))));
    free(a);
    free(b);
    return new Capacity(levels);
  }

  private BDD reaches(Capacity capacity, long level) {
    Map.Entry<Long, BDD> next = capacity.levels.ceilingEntry(level);
    return level == 0 ? bdds.allUp() : next == null ? bdds.zero() : next.getValue().id();
  }

  private static void free(Capacity capacity) {
    capacity.levels.values().forEach(BDD::free);
  }
}
