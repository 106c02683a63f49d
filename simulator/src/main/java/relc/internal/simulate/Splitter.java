package relc.internal.simulate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.FastMath;
import relc.internal.backend.Problem;
import relc.internal.sampling.Draws;

/**
 * Draws failed states by splitting the creation process (Murray, Cancela and Rubino 2013) on a
 * graph that is contracted as it goes. Components come up one by one over the {@link Levels}. A
 * state that is still failed at a level is given several futures, each with its share of the
 * weight. Once a single minimal cut is left, the chance that it stays down is a product and is not
 * sampled, so the relative error does not grow as failures get rarer.
 *
 * <p>Permutation Monte Carlo merges in the same way. But it needs two-way links without a hop
 * limit, and on a large graph its weight sits in the few orders that leave the weakest cut for
 * last.
 */
final class Splitter {
  /** A state with at most so many vertices or variables is worth testing for a single cut. */
  private static final int SMALL = 8;

  /**
   * A sample stops splitting once the graphs of its states have so many times the network's edges,
   * which bounds its time without bias. A small network counts as one of this many edges more.
   */
  private static final long MOST_SEARCHES = 500;

  private static final long SPARE_EDGES = 4000;

  /** Hears of a state in which enough is down to fail; {@link #complete} draws the rest. */
  interface Sink {
    void accept(double weight, boolean minimal);
  }

  private final SampleState state;
  private final Levels levels;
  private final boolean pilot;
  private final Draws draws;
  private final Sink sink;
  private final Contraction contraction;
  private final boolean contracts;

  /**
   * By level: the state under way, as its graph and its variables that are down. Of those, the ones
   * that can still matter come first.
   */
  private final Wiring[] minors;

  private final int[][] down;
  private final int[] relevant;
  private final int[] allDown;

  /** By level: the chance of staying down up to the next. */
  private final double[][] stay;

  private final int[] critical;
  private long searched;
  private int leafLevel;

  Splitter(SampleState state, Levels levels, boolean pilot, Draws draws, Sink sink) {
    this.pilot = pilot;
    this.state = state;
    this.levels = levels;
    this.draws = draws;
    this.sink = sink;
    contraction = new Contraction(state);
    contracts =
        state.problem.circuit == null
            && state.problem.groups.size() <= Wiring.MOST_GROUPS
            && state.wiring.hopLimit == Problem.NO_LIMIT;
    int count = levels.last() + 1;
    minors = new Wiring[count];
    Arrays.setAll(
        minors, level -> level > 0 && contracts ? new Wiring(Problem.NO_LIMIT) : state.wiring);
    down = new int[count][];
    down[0] = IntStream.range(0, state.variables.count).toArray();
    relevant = new int[count];
    allDown = new int[count];
    relevant[0] = down[0].length;
    allDown[0] = down[0].length;
    critical = new int[down[0].length];
    double[] first = Levels.staying(state.variables, levels.times[1]);
    double[] later =
        count > 2 ? Levels.staying(state.variables, levels.times[2] - levels.times[1]) : first;
    stay = new double[count][];
    Arrays.setAll(stay, level -> level == 0 ? first : later);
  }

  /** Gives the sink the failed states of one sample. */
  void sample() {
    searched = 0;
    state.keepDown(0);
    descend(0, 1);
  }

  private void descend(int level, double weight) {
    if (level == levels.last()) {
      state.takeDown(down[level], 0, relevant[level]);
      emit(level, weight, false);
      return;
    }
    if ((relevant[level] <= SMALL || (contracts && minors[level].vertices <= SMALL))
        && isSettled(level)) {
      double chance = 1;
      for (int i = 0; i < state.down.size(); i++) {
        chance *= state.variables.q[state.down.get(i)];
      }
      emit(level, weight * FastMath.pow(chance, 1 - levels.times[level]), true);
      return;
    }
    searched += SMALL + minors[level].edges;
    boolean exhausted = searched > MOST_SEARCHES * (state.wiring.edges + SPARE_EDGES);
    double mean = exhausted ? 1 : levels.copies(level);
    for (int copies = (int) (mean + draws.nextUniform()); copies > 0; copies--) {
      boolean fails = advance(level);
      if (pilot) {
        levels.learn(level, fails);
      }
      if (fails) {
        descend(level + 1, weight / mean);
      }
    }
  }

  private void emit(int level, double weight, boolean minimal) {
    leafLevel = level;
    sink.accept(weight, minimal);
    state.keepDown(0);
  }

  /** Draws the end of every variable that the state given to the sink left open. */
  void complete() {
    for (int level = 0; level <= leafLevel; level++) {
      for (int i = level == leafLevel ? 0 : relevant[level]; i < allDown[level]; i++) {
        int v = down[level][i];
        int reached = level;
        while (reached < levels.last() && draws.nextUniform() < stay[reached][v]) {
          reached++;
        }
        if (reached == levels.last()) {
          state.takeDown(v);
        }
        state.work += 12;
      }
    }
  }

  /** Draws one future up to the next level, and returns whether it is still failed. */
  private boolean advance(int level) {
    int[] now = down[level];
    if (down[level + 1] == null || down[level + 1].length <= relevant[level]) {
      down[level + 1] = new int[Math.min(down[0].length, 2 * relevant[level]) + 1];
    }
    int[] next = down[level + 1];
    double[] chances = stay[level];
    int left = 0;
    for (int i = 0; i < relevant[level]; i++) {
      next[left] = now[i];
      left += (int) (Double.doubleToRawLongBits(draws.nextUniform() - chances[now[i]]) >>> 63);
    }
    state.work += 40 + 3L * relevant[level];
    state.takeDown(next, 0, left);
    boolean fails = fails(level);
    if (fails && contracts) {
      contraction.contract(minors[level], minors[level + 1]);
    }
    state.keepDown(0);
    allDown[level + 1] = left;
    relevant[level + 1] = fails && contracts ? contraction.relevantFirst(next, left) : left;
    return fails;
  }

  private boolean fails(int level) {
    return contracts ? state.fails(minors[level]) : state.fails();
  }

  /**
   * A variable is critical if its repair alone mends the network. If those are enough to keep it
   * failed, they are its one minimal cut, and are left down.
   */
  private boolean isSettled(int level) {
    int[] suspects = down[level];
    int found = 0;
    state.takeDown(suspects, 0, relevant[level]);
    for (int i = 0; i < relevant[level]; i++) {
      state.suspend(suspects[i], -1);
      if (!fails(level)) {
        critical[found++] = suspects[i];
      }
      state.suspend(suspects[i], 1);
    }
    state.keepDown(0);
    state.takeDown(critical, 0, found);
    if (found > 0 && fails(level)) {
      return true;
    }
    state.keepDown(0);
    return false;
  }
}
