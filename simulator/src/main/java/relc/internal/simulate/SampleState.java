package relc.internal.simulate;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import relc.internal.graph.IntList;
import relc.internal.pathset.PathSetFinder;
import relc.internal.radio.RadioLinks;
import relc.internal.sampling.Draws;

/** One thread's view of a problem: the network of a sample, and what is down in it. */
final class SampleState implements RadioLinks.Sink {
  final Wiring wiring;
  final Variables variables;
  final Search search;

  /** By element: how many of its causes are down. */
  int[] blocked;

  private final SampledProblem problem;
  private final RadioLinks.@Nullable Receiver receiver;
  private final @Nullable PathSetFinder finder;
  private final IntList working = new IntList();
  private final Draws draws = new Draws();
  private int elements;

  SampleState(SampledProblem problem) {
    this.problem = problem;
    // Copies lie in this thread's own memory, apart from what other threads write.
    wiring = problem.wiring.copy();
    variables = problem.variables.copy();
    search = new Search(wiring.vertices);
    blocked = problem.absent.clone();
    finder = problem.circuit == null ? null : PathSetFinder.of(problem.circuit);
    receiver = problem.radio == null ? null : problem.radio.newReceiver();
  }

  /** Lays out the network of a sample with every variable up, and returns the sample's stream. */
  long begin(long seed, long sample) {
    elements = problem.absent.length;
    System.arraycopy(problem.absent, 0, blocked, 0, elements);
    if (receiver != null) {
      wiring.revertTo(problem.wiring);
      variables.count = problem.variables.count;
      receiver.listen(seed, sample, this);
    }
    return Draws.stream(seed, sample);
  }

  @Override
  public void link(int from, int to, long key, double distance) {
    if (elements == blocked.length) {
      blocked = Arrays.copyOf(blocked, 2 * elements);
    }
    blocked[elements] = 0;
    wiring.addEdge(from, to, elements, false);
    if (problem.radioLaw.canFail()) {
      variables.add(key, problem.radioLaw);
      variables.addMember(elements);
    }
    elements++;
  }

  boolean isDown(int variable, long stream) {
    if (variables.renewed && variables.laws[variable].renewedUntil() > 0) {
      draws.start(stream, variables.keys[variable]);
      return variables.laws[variable].isDownInTheEnd(draws);
    }
    return Draws.uniform(stream, variables.keys[variable]) < variables.q[variable];
  }

  /** Takes each variable down with its own chance. */
  void fail(long stream) {
    for (int v = 0; v < variables.count; v++) {
      if (isDown(v, stream)) {
        change(v, 1);
      }
    }
  }

  /** Takes a variable down with 1, and brings it back with -1. */
  void change(int variable, int by) {
    for (int i = variables.firstMember[variable]; i < variables.firstMember[variable + 1]; i++) {
      blocked[variables.members[i]] += by;
    }
  }

  /** Changes the variables that a stretch of a list names. */
  void change(int[] list, int from, int to, int by) {
    for (int i = from; i < to; i++) {
      change(list[i], by);
    }
  }

  int hops() {
    return search.hops(wiring, blocked);
  }

  boolean works() {
    return works(wiring);
  }

  /** Returns whether the terminals connect in a contraction of this state's wiring. */
  boolean works(Wiring minor) {
    return length(minor) >= 0;
  }

  /** Returns the hops or the length to the farthest target, which is below 0 if the event fails. */
  double length(Wiring minor) {
    if (finder == null) {
      return search.hops(minor, blocked);
    }
    double length = finder.find(blocked, working, 0);
    while (!working.isEmpty()) {
      working.removeLast();
    }
    return length;
  }
}
