package relc.internal.plan.cutsets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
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
 * down, all others up and every candidate built. For one thread.
 */
final class StructureFunction {
  /**
   * A breadth-first search, which the events with one source share. It runs once for each state.
   */
  private final class SharedSearch {
    final Problem problem;
    final int[] hops;
    final int[] queue;
    final int[] reachedBy;
    long searchedAt = -1;

    SharedSearch(Problem problem) {
      this.problem = problem;
      hops = new int[problem.graph().vertices()];
      queue = new int[hops.length];
      reachedBy = new int[hops.length];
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

    /** Lists the causes on the paths to some targets, and returns false if one is missed. */
    boolean paths(int[] targets, IntList causes) {
      if (misses(targets)) {
        return false;
      }
      BitSet passed = new BitSet();
      for (int target : targets) {
        for (int v = target;
            v != problem.root() && !passed.get(v);
            v = problem.graph().other(reachedBy[v], v)) {
          passed.set(v);
          list(problem.vertexComponent(v), causes);
          list(problem.edgeComponent(reachedBy[v]), causes);
        }
      }
      list(problem.vertexComponent(problem.root()), causes);
      work += 4L * causes.size();
      return true;
    }

    private void list(int component, IntList causes) {
      for (int cause : problem.causes(component)) {
        causes.add(cause);
      }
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
            reachedBy[v] = edge;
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

  /** Tells whether an event fails. If it holds, a list that is given gets a path set. */
  private interface EventTest {
    boolean fails(@Nullable IntList pathSet);
  }

  private final Network network;
  private final IntFunction<Role> roles;
  private final List<EventTest> events = new ArrayList<>();
  private final int[] state;
  private long changes;

  /** The work since the last {@link #start}. */
  long work;

  /** The events are the rows of each measure in turn. */
  StructureFunction(Network network, List<Measure> measures, Job job) {
    this.network = network;
    roles = Role.withCandidates(network);
    state = new int[network.size()];
    for (Measure measure : measures) {
      events.addAll(tests(measure, job));
    }
  }

  private List<EventTest> tests(Measure measure, Job job) {
    EventTest[] tests = new EventTest[measure.scope().size()];
    RowGroups all = RowGroups.of(network, measure, job);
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
          tests[group.rows().get(i)] = test(search, target);
        }
      }
    }
    for (int i = 0; i < tests.length; i++) {
      job.check();
      tests[i] = tests[i] != null ? tests[i] : test(measure.row(i).event());
    }
    return List.of(tests);
  }

  private EventTest test(Event event) {
    if (event.isConnection()) {
      SharedSearch search = new SharedSearch(Problem.of(network, event, roles));
      return test(search, search.problem.targets());
    }
    PathSetFinder finder = PathSetFinder.of(Circuits.of(network, event, roles));
    return pathSet -> {
      long before = finder.visits();
      boolean fails =
          finder.find(state, pathSet == null ? new IntList() : pathSet, 0) == PathSetFinder.NONE;
      work += 20 * (finder.visits() - before);
      return fails;
    };
  }

  private static EventTest test(SharedSearch search, int[] targets) {
    return pathSet -> pathSet == null ? search.misses(targets) : !search.paths(targets, pathSet);
  }

  /**
   * Repairs a component, and returns the least chance that the rest of a path set is up, over some
   * events.
   */
  double leastChance(int[] some, int repaired, double[] maxQ) {
    set(new int[] {repaired}, false);
    double least = 1;

    for (int event : some) {
      IntList pathSet = new IntList();
      double chance = events.get(event).fails(pathSet) ? 0 : 1;
      for (int k = 0; k < pathSet.size(); k++) {
        chance *= pathSet.get(k) == repaired ? 1 : 1 - maxQ[pathSet.get(k)];
      }
      least = Math.min(least, chance);
    }
    return least;
  }

  /** Puts only these components down. What follows does not depend on what came before. */
  void start(int[] down) {
    Arrays.fill(state, PathSetFinder.FREE);
    set(down, true);
    changes++;
    work = state.length / 32;
  }

  boolean areDown(int[] components) {
    for (int id : components) {
      if (state[id] != PathSetFinder.DOWN) {
        return false;
      }
    }
    return true;
  }

  void set(int[] components, boolean down) {
    set(components, 0, components.length, down);
  }

  private void set(int[] components, int from, int to, boolean down) {
    int wanted = down ? PathSetFinder.DOWN : PathSetFinder.FREE;
    for (int k = from; k < to; k++) {
      changes += state[components[k]] == wanted ? 0 : 1;
      state[components[k]] = wanted;
    }
  }

  boolean fails(int event) {
    return events.get(event).fails(null);
  }

  /**
   * Repairs as many of these components as leave the event failed, and lists the others. Bisection
   * takes about k log(n / k) tests to keep k of n.
   */
  void minimize(int event, int[] components, IntList kept) {
    minimize(event, components, 0, components.length, kept);
  }

  private void minimize(int event, int[] components, int from, int to, IntList kept) {
    if (from == to) {
      return;
    }
    set(components, from, to, false);
    if (fails(event)) {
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
}
