package relc.internal.plan.cutsets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BooleanSupplier;
import java.util.function.IntFunction;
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
 * The structure function of each event of some measures: whether it fails with some components
 * down, all others up and every candidate built.
 */
final class StructureFunction {
  /**
   * A breadth-first search, which the events with one source share. It runs once for each state.
   */
  private final class SharedSearch {
    final Problem problem;
    final int[] hops;
    final int[] queue;
    long searchedAt = -1;

    SharedSearch(Problem problem) {
      this.problem = problem;
      hops = new int[problem.graph().vertices()];
      queue = new int[hops.length];
    }

    boolean misses(int[] targets) {
      if (searchedAt != changes) {
        searchedAt = changes;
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
  private final List<BooleanSupplier> events = new ArrayList<>();
  private final int[] state;
  private long changes;
  private long work;

  /** The events are the rows of each measure in turn. */
  StructureFunction(Network network, List<Measure> measures, Job job) {
    this.network = network;
    roles = Role.withCandidates(network);
    state = new int[network.size()];
    for (Measure measure : measures) {
      events.addAll(tests(measure, job));
    }
  }

  private List<BooleanSupplier> tests(Measure measure, Job job) {
    BooleanSupplier[] tests = new BooleanSupplier[measure.scope().size()];
    RowGroups all = RowGroups.of(measure, job);
    boolean canShare = measure.scope().size() > 1 && measure.event().hops().isEmpty();
    for (RowGroups.Group group : canShare ? all.groups() : List.<RowGroups.Group>of()) {
      SharedSearch search =
          new SharedSearch(Problem.ofEach(network, all.event(group, OptionalInt.empty()), roles));
      Map<Integer, int[]> vertices = new HashMap<>();
      for (int target : search.problem.targets()) {
        vertices.put(search.problem.vertexComponent(target), new int[] {target});
      }
      for (int i = 0; i < group.rows().size(); i++) {
        int[] target = vertices.get(group.targets().get(i));
        if (target != null) {
          tests[group.rows().get(i)] = () -> search.misses(target);
        }
      }
    }
    for (int i = 0; i < tests.length; i++) {
      job.check();
      tests[i] = tests[i] != null ? tests[i] : test(measure.row(i).event());
    }
    return List.of(tests);
  }

  private BooleanSupplier test(Event event) {
    if (event.isConnection()) {
      SharedSearch search = new SharedSearch(Problem.of(network, event, roles));
      int[] targets = search.problem.targets();
      return () -> search.misses(targets);
    }
    PathSetFinder finder = PathSetFinder.of(Circuits.of(network, event, roles));
    return () -> {
      long before = finder.visits();
      boolean fails = finder.find(state, new IntList(), 0) == PathSetFinder.NONE;
      work += 20 * (finder.visits() - before);
      return fails;
    };
  }

  int events() {
    return events.size();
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

  boolean fails(int event) {
    return events.get(event).getAsBoolean();
  }

  /**
   * Repairs as many of these components as leave the event failed, and lists the others. Bisection
   * takes about k log(n / k) tests to keep k of n.
   */
  void minimize(int event, int[] components, IntList kept) {
    minimize(event, components, 0, components.length, kept);
  }

  private void minimize(int event, int[] components, int from, int to, IntList kept) {
    set(components, from, to, false);
    if (from == to || fails(event)) {
      return;
    }
    set(components, from, to, true);
    if (to - from == 1) {
      kept.add(components[from]);
    } else {
      minimize(event, components, from, (from + to) / 2, kept);
      minimize(event, components, (from + to) / 2, to, kept);
    }
  }

  long takeWork() {
    long done = work;
    work = 0;
    return done;
  }
}
