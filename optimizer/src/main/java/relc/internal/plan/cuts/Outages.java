package relc.internal.plan.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import relc.internal.backend.Circuits;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;
import relc.internal.job.Job;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.pathset.PathSetFinder;
import relc.internal.total.RowGroups;

/**
 * Tells which rows of some measures fail while some components are down, with every other up and
 * every candidate built.
 */
final class Outages {
  /** A breadth-first search, which the rows of one source share. */
  private final class Reach {
    final Problem problem;
    final int[] hops;
    final int[] queue;
    long current = -1;

    Reach(Problem problem) {
      this.problem = problem;
      hops = new int[problem.graph().vertices()];
      queue = new int[hops.length];
    }

    boolean misses(int[] targets) {
      if (current != changes) {
        current = changes;
        search(problem.graph());
      }
      for (int target : targets) {
        if (hops[target] < 0) {
          return true;
        }
      }
      return hops[problem.root()] < 0;
    }

    private void search(Graph graph) {
      Arrays.fill(hops, -1);
      queue[0] = problem.root();
      int tail = isUp(problem.vertexComponent(problem.root())) ? 1 : 0;
      hops[problem.root()] = tail - 1;
      for (int head = 0; head < tail && hops[queue[head]] < problem.hopLimit(); head++) {
        int u = queue[head];
        for (int i = 0; i < graph.degree(u); i++) {
          int edge = graph.edge(u, i);
          int v = graph.other(edge, u);
          if (hops[v] < 0
              && graph.leaves(edge, u)
              && isUp(problem.edgeComponent(edge))
              && isUp(problem.vertexComponent(v))) {
            hops[v] = hops[u] + 1;
            queue[tail++] = v;
          }
        }
      }
      work += 4L * graph.edges() + hops.length;
    }

    private boolean isUp(int component) {
      return PathSetFinder.freeCount(problem.causes(component), state) >= 0;
    }
  }

  private final Network network;
  private final IntFunction<Role> roles;
  private final List<BooleanSupplier> rows = new ArrayList<>();
  private final int[] state;
  private long changes;
  private long work;

  /** The rows are those of each measure in turn. */
  Outages(Network network, List<Measure> measures, Job job) {
    this.network = network;
    roles = Role.withCandidates(network);
    state = new int[network.size()];
    for (Measure measure : measures) {
      rows.addAll(measure.isTotal() ? family(measure, job) : List.of(alone(measure.event())));
    }
  }

  private List<BooleanSupplier> family(Measure measure, Job job) {
    Map<Integer, BooleanSupplier> shared = new HashMap<>();
    RowGroups all = RowGroups.of(measure, job);
    for (RowGroups.Group group :
        measure.event().hops().isEmpty() ? all.groups() : List.<RowGroups.Group>of()) {
      Reach reach =
          new Reach(Problem.ofEach(network, all.event(group, OptionalInt.empty()), roles));
      Map<Integer, int[]> vertices = new HashMap<>();
      for (int target : reach.problem.targets()) {
        vertices.put(reach.problem.vertexComponent(target), new int[] {target});
      }
      for (int i = 0; i < group.rows().size(); i++) {
        int[] target = vertices.get(group.targets().get(i));
        if (target != null) {
          shared.put(group.rows().get(i), () -> reach.misses(target));
        }
      }
    }
    return IntStream.range(0, measure.family().size())
        .mapToObj(
            row ->
                shared.computeIfAbsent(
                    row,
                    any -> {
                      job.check();
                      return alone(measure.row(row).event());
                    }))
        .toList();
  }

  private BooleanSupplier alone(Event event) {
    if (event.isConnection()) {
      Reach reach = new Reach(Problem.of(network, event, roles));
      int[] targets = reach.problem.targets();
      return () -> reach.misses(targets);
    }
    PathSetFinder finder = PathSetFinder.of(Circuits.of(network, event, roles));
    return () -> {
      long before = finder.visits();
      boolean fails = finder.find(state, new IntList(), 0) == PathSetFinder.NONE;
      work += 20 * (finder.visits() - before);
      return fails;
    };
  }

  int rows() {
    return rows.size();
  }

  boolean isDown(int component) {
    return state[component] == PathSetFinder.DOWN;
  }

  void set(int[] components, boolean down) {
    set(components, 0, components.length, down);
  }

  private void set(int[] components, int from, int to, boolean down) {
    for (int k = from; k < to; k++) {
      state[components[k]] = down ? PathSetFinder.DOWN : PathSetFinder.FREE;
    }
    changes++;
  }

  boolean fails(int row) {
    return rows.get(row).getAsBoolean();
  }

  /**
   * Brings up all of some components that a row can have and still fail, and lists the rest.
   * Halving takes k log(n / k) searches for k of n.
   */
  void shrink(int row, int[] components, IntList kept) {
    shrink(row, components, 0, components.length, kept);
  }

  private void shrink(int row, int[] components, int from, int to, IntList kept) {
    set(components, from, to, false);
    if (from == to || fails(row)) {
      return;
    }
    set(components, from, to, true);
    if (to - from == 1) {
      kept.add(components[from]);
    } else {
      shrink(row, components, from, (from + to) / 2, kept);
      shrink(row, components, (from + to) / 2, to, kept);
    }
  }

  long takeWork() {
    long done = work;
    work = 0;
    return done;
  }
}
