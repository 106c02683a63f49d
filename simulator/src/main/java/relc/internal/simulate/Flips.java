package relc.internal.simulate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.graph.IntList;

/**
 * By how much a payoff of one state is higher with a component up than with it down, for every
 * component at once. On two-way links that follows from the state's {@link Separators} and {@link
 * Islands}, or from {@link HopChanges}. Else each component that could matter is flipped, and the
 * state is searched again.
 */
final class Flips {
  /**
   * A payoff that is the sum of a slope times how far each connected row's length is from a mean.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Lengths(double[] slopes, double[] means) implements Serializable {}

  private final SampleState state;
  private final SampledProblem problem;
  private final Wiring wiring;
  private final int[][] members;
  private final @Nullable Lengths lengths;
  private final Separators.Sink sink;
  private final Separators separators;
  private final Islands islands;
  private final @Nullable HopChanges changes;
  private final double[] weights;
  private final int[] depths;
  private final int[] arcInto;
  private final BitSet suspects = new BitSet();
  private final BitSet absent = new BitSet();
  private final BitSet risks = new BitSet();

  /** The components that are down themselves, and not only by a risk. */
  private final BitSet down = new BitSet();

  private double sum;

  /**
   * @param members by component: the elements that it takes down
   * @param lengths null for the weight of the rows that hold
   */
  Flips(
      SampleState state,
      int[][] members,
      BitSet absent,
      @Nullable Lengths lengths,
      Separators.Sink sink) {
    this.state = state;
    this.members = members;
    this.absent.or(absent);
    IntStream.range(0, members.length).filter(id -> members[id].length > 1).forEach(risks::set);
    this.lengths = lengths;
    this.sink = sink;
    problem = state.problem;
    wiring = state.wiring;
    separators = new Separators(state);
    islands = new Islands(state);
    changes = lengths != null && problem.undirected ? new HopChanges(state) : null;
    weights = new double[wiring.vertices];
    depths = new int[wiring.vertices];
    arcInto = new int[wiring.vertices];
  }

  /** Gives the sink the differences that are not 0: all of them, or those of what is down. */
  void find(boolean all) {
    down.clear();
    down.or(absent);
    for (int i = 0; i < state.down.size(); i++) {
      down.set(state.variables.component(state.down.get(i)));
    }
    down.clear(members.length, Math.max(members.length, down.length()));
    state.work += members.length / 16;
    suspects.clear();
    boolean structured = lengths == null && problem.undirected && problem.gate == null;
    for (int g = 0; g < problem.groups.size(); g++) {
      if (structured) {
        fromStructure(g, all);
      } else {
        suspect(problem.groups.get(g));
      }
      if (changes != null) {
        changes.start(problem.groups.get(g), Objects.requireNonNull(lengths));
        flipSuspects(all, id -> changes.rise(members[id]));
        suspects.clear();
      }
    }
    if (changes != null || (structured && risks.isEmpty())) {
      return;
    }
    state.free = true;
    double now = payoff();
    if (problem.circuit != null) {
      Arrays.stream(state.pathSet().toArray()).forEach(suspects::set);
      if (lengths != null || now < 0) {
        suspects.or(down);
      }
    }
    flipSuspects(all, id -> payoff() - now);
    state.free = false;
  }

  /** Takes what a component's flip, once made, adds to the payoff. */
  private void flipSuspects(boolean all, IntToDoubleFunction rise) {
    suspects.or(risks);
    for (int id = suspects.nextSetBit(0);
        id >= 0 && id < members.length;
        id = suspects.nextSetBit(id + 1)) {
      if (all || down.get(id)) {
        int by = down.get(id) ? -1 : 1;
        shift(id, by);
        sink.accept(id, -by * rise.applyAsDouble(id));
        shift(id, -by);
      }
    }
  }

  private void shift(int id, int by) {
    for (int element : members[id]) {
      state.blocked[element] += by;
    }
  }

  private double payoff() {
    Lengths own = lengths;
    if (own == null) {
      return state.fails() ? -state.lostShare() : 0;
    }
    sum = 0;
    HopSampler.lengths(
        state,
        depths,
        (row, length) -> sum += length < 0 ? 0 : own.slopes[row] * (length - own.means[row]));
    return sum;
  }

  private void fromStructure(int g, boolean all) {
    SampledProblem.Group group = problem.groups.get(g);
    state.search(g);
    int count = state.missed.isEmpty() ? 0 : islands.find(group);
    Arrays.fill(weights, 0, count, 0);
    for (int i = 0; i < state.missed.size(); i++) {
      int target = state.missed.get(i);
      weights[islands.of(group.targets()[target])] += problem.shares[group.rows()[target]];
    }
    for (int id = count == 0 ? -1 : down.nextSetBit(0); id >= 0; id = down.nextSetBit(id + 1)) {
      IntList joined = islands.joinedBy(id);
      double gain = 0;
      for (int k = 0; k < joined.size(); k++) {
        gain += weights[joined.get(k)];
      }
      if (problem.family || joined.size() == count) {
        sink.accept(id, Math.min(1, gain));
      }
    }
    if (all && (problem.family || count == 0)) {
      Arrays.fill(weights, 0);
      for (int i = 0; i < group.targets().length; i++) {
        weights[group.targets()[i]] += problem.shares[group.rows()[i]];
      }
      separators.find(
          group.sources(),
          weights,
          (element, weight) -> {
            if (element < members.length) {
              sink.accept(element, Math.min(1, weight));
            }
          });
    }
  }

  /** Marks one shortest path to each target, and what is down but would shorten some path. */
  private void suspect(SampledProblem.Group group) {
    state.search.depths(wiring, state.blocked, group.sources(), depths);
    Arrays.fill(arcInto, -1);
    for (int v = 0; v < wiring.vertices; v++) {
      for (int arc = depths[v] < 0 ? -1 : wiring.firstArc[v]; arc >= 0; arc = wiring.nextArc[arc]) {
        int other = wiring.head[arc];
        int link = wiring.edgeElement[arc >> 1];
        if (depths[other] < 0 || depths[other] > depths[v] + 1) {
          markIfDown(link);
          markIfDown(other);
        } else if (depths[other] == depths[v] + 1 && state.blocked[link] == 0) {
          arcInto[other] = arc;
        }
      }
    }
    for (int source : group.sources()) {
      suspects.set(source);
    }
    for (int target : group.targets()) {
      for (int v = target; arcInto[v] >= 0; ) {
        int arc = arcInto[v];
        suspects.set(v);
        suspects.set(wiring.edgeElement[arc >> 1]);
        arcInto[v] = -1;
        v = wiring.head[arc ^ 1];
      }
    }
    state.work += 12L * (wiring.vertices + wiring.edges);
  }

  private void markIfDown(int element) {
    if (down.get(element)) {
      suspects.set(element);
    }
  }
}
