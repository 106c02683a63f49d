package relc.internal.simulate;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Circuit;
import relc.internal.graph.IntList;
import relc.internal.pathset.PathSetFinder;
import relc.internal.radio.RadioLinks;
import relc.internal.sampling.Draws;

/** One thread's view of a problem: the network of a sample, what is down, and which rows fail. */
final class SampleState implements RadioLinks.Sink {
  private static final int STEPS_A_FAILURE = 10;
  static final int STEPS_A_VISIT = 40;

  /** A forest is repaired while at most one element in so many is down. */
  private static final int SPARSE = 24;

  final SampledProblem problem;
  final Wiring wiring;
  final Variables variables;
  final Search search;

  /** The variables that are down, and their elements, each once. */
  final IntList down = new IntList();

  final IntList downElements = new IntList();

  /** The rows that failed at the last {@link #fails}. */
  final IntList lost = new IntList();

  /** The targets that the last {@link #search(int)} did not reach, as indexes of their group. */
  final IntList missed = new IntList();

  /** By element: how many of its causes are down. */
  int[] blocked;

  /** Whether {@link #blocked} may be changed directly, which rules out every short cut. */
  boolean free;

  /** The elementary steps taken, each about a nanosecond. */
  long work;

  private final RadioLinks.@Nullable Receiver receiver;
  private final @Nullable PathSetFinder finder;
  private final IntList pathSet = new IntList();
  private final Draws draws = new Draws();
  private final boolean[] isLost;

  /** The components of a path set of the circuit with everything up, and its length. */
  private final BitSet usualPath = new BitSet();

  private final double usualLength;
  private final long findSteps;
  private final @Nullable FaultTree faultTree;
  private @Nullable Failures failures;
  private Forest.@Nullable Repair repair;
  private boolean repaired;
  private boolean[] isDown;
  private int[] causesDown;
  private int elements;

  SampleState(SampledProblem problem) {
    this.problem = problem;
    receiver = problem.radio == null ? null : problem.radio.newReceiver();
    wiring = receiver == null ? problem.wiring : problem.wiring.copy();
    variables = receiver == null ? problem.variables : problem.variables.copy();
    search = new Search(wiring.vertices);
    blocked = problem.absent.clone();
    causesDown = new int[blocked.length];
    isDown = new boolean[variables.count];
    isLost = new boolean[Math.max(problem.shares.length, problem.groups.size())];
    finder = problem.circuit == null ? null : PathSetFinder.of(problem.circuit);
    usualLength = finder == null ? 0 : finder.find(blocked, pathSet, 0);
    findSteps = finder == null ? 0 : STEPS_A_VISIT * (1 + finder.visits());
    Arrays.stream(pathSet.toArray()).forEach(usualPath::set);
    faultTree =
        problem.circuit instanceof Circuit.Gate
            ? new FaultTree(this, Objects.requireNonNull(problem.bottomUp))
            : null;
  }

  /** Returns the work since the last call. */
  long takeWork() {
    long steps = work + search.steps;
    work = 0;
    search.steps = 0;
    return steps;
  }

  /** Lays out the network of a sample with every variable up, and returns the sample's stream. */
  long begin(long seed, long sample) {
    keepDown(0);
    if (receiver != null) {
      elements = problem.absent.length;
      wiring.revertTo(problem.wiring);
      variables.count = problem.variables.count;
      receiver.listen(seed, sample, this);
      work += Objects.requireNonNull(problem.radio).steps();
      isDown = isDown.length < variables.count ? new boolean[variables.keys.length] : isDown;
    }
    return Draws.stream(seed, sample);
  }

  @Override
  public void link(int from, int to, long key, double distance) {
    if (elements == blocked.length) {
      blocked = Arrays.copyOf(blocked, 2 * elements);
      causesDown = new int[blocked.length];
    }
    wiring.addEdge(from, to, elements, false);
    if (problem.radioLaw.canFail()) {
      variables.add(key, problem.radioLaw);
      variables.addMember(elements);
    }
    elements++;
  }

  /** Returns the edge that an element is, or -1. */
  int edgeOf(int element) {
    int beyond = element - problem.edgeOf.length;
    return beyond < 0 ? problem.edgeOf[element] : problem.wiring.edges + beyond;
  }

  /** Lays out a sample, with each variable down by its own chance. */
  void draw(long seed, long sample) {
    long stream = begin(seed, sample);
    if (receiver == null && !variables.renewed) {
      failures = failures == null ? new Failures(this) : failures;
      failures.draw(seed, sample);
      return;
    }
    for (int v = 0; v < variables.count; v++) {
      if (variables.renewed && variables.laws[v].renewedUntil() > 0) {
        draws.start(stream, variables.keys[v]);
        work += (long) variables.laws[v].renewalSteps();
        if (variables.laws[v].isDownInTheEnd(draws)) {
          takeDown(v);
        }
      } else if (Draws.uniform(stream, variables.keys[v]) < variables.q[v]) {
        takeDown(v);
      }
    }
    work += 3L * variables.count;
  }

  boolean isDown(int variable) {
    return isDown[variable];
  }

  /** Takes a variable down, unless it is. */
  void takeDown(int variable) {
    if (!isDown[variable]) {
      isDown[variable] = true;
      down.add(variable);
      for (int i = variables.firstMember[variable]; i < variables.firstMember[variable + 1]; i++) {
        blocked[variables.members[i]]++;
        if (causesDown[variables.members[i]]++ == 0) {
          downElements.add(variables.members[i]);
        }
      }
      work += STEPS_A_FAILURE;
    }
  }

  void takeDown(int[] list, int from, int to) {
    for (int i = from; i < to; i++) {
      takeDown(list[i]);
    }
  }

  void takeAllDown() {
    IntStream.range(0, variables.count).forEach(this::takeDown);
  }

  /** Brings up all variables but the first so many that went down. */
  void keepDown(int count) {
    while (down.size() > count) {
      int variable = down.removeLast();
      isDown[variable] = false;
      for (int i = variables.firstMember[variable]; i < variables.firstMember[variable + 1]; i++) {
        blocked[variables.members[i]]--;
        causesDown[variables.members[i]]--;
      }
    }
    while (!downElements.isEmpty() && causesDown[downElements.get(downElements.size() - 1)] == 0) {
      downElements.removeLast();
    }
  }

  /** Brings up one variable that is down. */
  void bringUp(int variable) {
    int at = 0;
    while (down.get(at) != variable) {
      at++;
    }
    down.set(at, down.get(down.size() - 1));
    down.set(down.size() - 1, variable);
    int left = downElements.size();
    keepDown(down.size() - 1);
    for (int i = downElements.size() - 1; i >= 0; i--) {
      if (causesDown[downElements.get(i)] == 0) {
        downElements.set(i, downElements.get(downElements.size() - 1));
        downElements.removeLast();
      }
    }
    work += 3L * left;
  }

  /** Lets a variable that is down work for a moment with -1, and ends that with 1. */
  void suspend(int variable, int by) {
    for (int i = variables.firstMember[variable]; i < variables.firstMember[variable + 1]; i++) {
      blocked[variables.members[i]] += by;
    }
  }

  /** Returns whether some row fails, and lists those that do in {@link #lost}. */
  boolean fails() {
    forgetLost();
    if (finder != null && ((faultTree == null || free) ? length() < 0 : faultTree.fails())) {
      lose(0);
    }
    for (int g = 0; g < problem.groups.size(); g++) {
      search(g);
      int[] rows = problem.groups.get(g).rows();
      for (int i = 0; i < missed.size(); i++) {
        lose(rows[missed.get(i)]);
      }
    }
    if (problem.gate != null) {
      boolean holds = problem.gate.holds(isLost);
      forgetLost();
      if (!holds) {
        lose(0);
      }
    }
    work += 6L * lost.size();
    return !lost.isEmpty();
  }

  private void forgetLost() {
    while (!lost.isEmpty()) {
      isLost[lost.removeLast()] = false;
    }
  }

  private void lose(int row) {
    if (!isLost[row]) {
      isLost[row] = true;
      lost.add(row);
    }
  }

  /** Returns whether some row fails in a contraction of the wiring. */
  boolean fails(Wiring minor) {
    forgetLost();
    for (int g = 0; g < problem.groups.size(); g++) {
      if (search.hops(minor, blocked, g) == Search.APART) {
        lose(g);
      }
    }
    return problem.gate == null ? !lost.isEmpty() : !problem.gate.holds(isLost);
  }

  boolean isLost(int row) {
    return isLost[row];
  }

  /** Returns the weight of the rows in {@link #lost}. */
  double lostShare() {
    double share = 0;
    for (int i = 0; i < lost.size(); i++) {
      share += problem.shares[lost.get(i)];
    }
    return Math.min(1, share);
  }

  /** Returns whether the shortest paths to a group's targets are known to be whole. */
  boolean isUntouched(int group) {
    if (free || problem.forests.isEmpty()) {
      return false;
    }
    Forest forest = problem.forests.get(group);
    for (int i = 0; i < downElements.size(); i++) {
      if (forest.needs(downElements.get(i))) {
        return false;
      }
    }
    work += 3L * downElements.size();
    return true;
  }

  /** Fills {@link #missed}. If that is not empty, {@link #reaches} holds for the group. */
  void search(int g) {
    missed.clear();
    if (isUntouched(g)) {
      return;
    }
    repaired =
        !free
            && problem.undirected
            && !problem.forests.isEmpty()
            && SPARSE * downElements.size() < wiring.vertices + wiring.edges;
    if (repaired) {
      repair = repair == null ? new Forest.Repair(this) : repair;
      repair.listMissed(problem.forests.get(g), missed);
      return;
    }
    SampledProblem.Group group = problem.groups.get(g);
    if (g >= Wiring.MOST_GROUPS) {
      search.spread(wiring, blocked, group.sources());
    } else if (search.hops(wiring, blocked, g) != Search.APART) {
      return;
    }
    for (int i = 0; i < group.targets().length; i++) {
      if (!search.reaches(group.targets()[i], blocked)) {
        missed.add(i);
      }
    }
    work += 2L * group.targets().length;
  }

  boolean reaches(int node) {
    return repaired ? Objects.requireNonNull(repair).reaches(node) : search.reaches(node, blocked);
  }

  /** Returns the circuit's length to the farthest target, which is below 0 if it fails. */
  double length() {
    boolean usual = !free;
    for (int i = 0; usual && i < downElements.size(); i++) {
      usual = !usualPath.get(downElements.get(i));
    }
    if (usual) {
      return usualLength;
    }
    pathSet.clear();
    work += findSteps;
    return Objects.requireNonNull(finder).find(blocked, pathSet, 0);
  }

  /** Returns the components by which the circuit held when a free state was last searched. */
  IntList pathSet() {
    return pathSet;
  }
}
