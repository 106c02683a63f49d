package relc.internal.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import relc.internal.backend.Circuit;
import relc.internal.graph.Dag;
import relc.internal.graph.IntList;
import relc.internal.pathset.PathSetFinder;

/**
 * Tells whether a circuit of gates fails, by passing each failure up to the gates that it can bring
 * down. A state costs the gates that fail and a search of each graph, not the whole circuit.
 */
final class FaultTree {
  private static final int STEPS_A_FAILURE = 6;

  /** A part that asks about a graph. */
  private record Question(int place, PathSetFinder finder) {}

  private final SampleState state;
  private final List<Question> questions = new ArrayList<>();
  private final IntList pathSet = new IntList();

  /** The gates over each part, by its place; and after those, the gates over each component. */
  private final int[][] gatesOver;

  /** By place: how many more of a gate's parts may fail, now and with every variable up. */
  private final int[] spare;

  private final int[] usualSpare;
  private final IntList failed = new IntList();

  /** Takes a state in which every variable is up, and a circuit whose root is a gate. */
  FaultTree(SampleState state, Dag<Circuit> dag) {
    this.state = state;
    spare = new int[dag.size()];
    IntList[] over = new IntList[dag.size() + state.blocked.length];
    Arrays.setAll(over, part -> new IntList());
    for (int place = 0; place < spare.length; place++) {
      Circuit own = dag.nodes.get(place);
      if (own instanceof Circuit.Gate gate) {
        spare[place] = gate.parts().size() - gate.count();
      } else if (own instanceof Circuit.OfGraph) {
        questions.add(new Question(place, PathSetFinder.of(own)));
      }
      for (int part : dag.parts[place]) {
        over[dag.nodes.get(part) instanceof Circuit.Variable one ? spare.length + one.id() : part]
            .add(place);
      }
    }
    gatesOver = Arrays.stream(over).map(IntList::toArray).toArray(int[][]::new);
    IntStream.range(0, spare.length).filter(place -> spare[place] < 0).forEach(failed::add);
    IntStream.range(0, state.blocked.length)
        .filter(id -> state.blocked[id] > 0)
        .forEach(id -> failed.add(spare.length + id));
    passUp();
    usualSpare = spare.clone();
  }

  boolean fails() {
    System.arraycopy(usualSpare, 0, spare, 0, spare.length);
    state.work += spare.length / 8;
    for (int i = 0; i < state.downElements.size(); i++) {
      int id = state.downElements.get(i);
      if (state.blocked[id] > 0 && state.problem.absent[id] == 0) {
        failed.add(spare.length + id);
      }
    }
    for (Question question : questions) {
      long before = question.finder.visits();
      pathSet.clear();
      if (question.finder.find(state.blocked, pathSet, 0) == PathSetFinder.NONE) {
        failed.add(question.place);
      }
      state.work += SampleState.STEPS_A_VISIT * (question.finder.visits() - before);
    }
    return passUp();
  }

  /** Returns whether the root has failed. */
  private boolean passUp() {
    int root = spare.length - 1;
    while (!failed.isEmpty() && spare[root] >= 0) {
      for (int gate : gatesOver[failed.removeLast()]) {
        state.work += STEPS_A_FAILURE;
        if (spare[gate]-- == 0) {
          failed.add(gate);
        }
      }
    }
    failed.clear();
    return spare[root] < 0;
  }
}
