package relc.internal.simulate;

import java.io.Serializable;
import java.util.Arrays;
import relc.internal.graph.DisjointSets;
import relc.internal.graph.IntList;

/**
 * The shortest paths from a group's sources with everything up, as a forest in preorder, so that a
 * subtree is a range of places. Failures cut it into pieces, and a {@link Repair} joins each to the
 * sources by the first link that it finds. So a state costs its failures and what they cut off.
 */
final class Forest implements Serializable {
  private static final long serialVersionUID = 1;

  /** By vertex: its place, or -1 if the sources never reach it. */
  private final int[] place;

  /** By place: the vertex, and the end of its subtree. */
  private final int[] vertex;

  private final int[] end;

  /** By element: the place of the subtree that hangs on it, or -1. */
  private final int[] below;

  /** The group's targets, as its indexes, by place; and by place how many come before. */
  private final int[] targets;

  private final int[] targetsBefore;

  /** Takes a group whose targets can all be reached. */
  Forest(Wiring wiring, int[] absent, SampledProblem.Group group) {
    int[] arcInto = new int[wiring.vertices];
    int[] size = new int[wiring.vertices];
    IntList order = new IntList();
    for (int source : group.sources()) {
      if (absent[source] == 0 && size[source] == 0) {
        arcInto[source] = -1;
        size[source] = 1;
        order.add(source);
      }
    }
    for (int i = 0; i < order.size(); i++) {
      for (int arc = wiring.firstArc[order.get(i)]; arc >= 0; arc = wiring.nextArc[arc]) {
        int v = wiring.head[arc];
        if (size[v] == 0 && wiring.isOpen(arc, absent)) {
          arcInto[v] = arc;
          size[v] = 1;
          order.add(v);
        }
      }
    }
    for (int i = order.size() - 1; i >= 0 && arcInto[order.get(i)] >= 0; i--) {
      size[wiring.head[arcInto[order.get(i)] ^ 1]] += size[order.get(i)];
    }
    place = new int[wiring.vertices];
    vertex = new int[order.size()];
    end = new int[order.size()];
    below = new int[absent.length];
    Arrays.fill(place, -1);
    Arrays.fill(below, -1);
    int[] free = new int[wiring.vertices + 1];
    for (int v : order.toArray()) {
      int parent = arcInto[v] < 0 ? wiring.vertices : wiring.head[arcInto[v] ^ 1];
      place[v] = free[parent];
      free[parent] += size[v];
      free[v] = place[v] + 1;
      vertex[place[v]] = v;
      end[place[v]] = place[v] + size[v];
      below[v] = place[v];
      if (arcInto[v] >= 0) {
        below[wiring.edgeElement[arcInto[v] >> 1]] = place[v];
      }
    }
    targetsBefore = new int[vertex.length + 1];
    Arrays.stream(group.targets()).forEach(v -> targetsBefore[place[v] + 1]++);
    Arrays.parallelPrefix(targetsBefore, Integer::sum);
    int[] next = targetsBefore.clone();
    targets = new int[group.targets().length];
    for (int i = 0; i < targets.length; i++) {
      targets[next[place[group.targets()[i]]]++] = i;
    }
  }

  /** Returns whether the path to some target uses an element. */
  boolean needs(int element) {
    return below[element] >= 0 && hasTargets(below[element]);
  }

  private boolean hasTargets(int at) {
    return targetsBefore[end[at]] > targetsBefore[at];
  }

  /** One thread's scratch space, for any forest of a wiring of two-way links. */
  static final class Repair {
    private static final long STEPS_A_PIECE = 40;
    private static final int STEPS_AN_ARC = 12;

    /** The piece that hangs on the sources. */
    private static final int ROOT = 0;

    private final SampleState state;
    private final DisjointSets joined = new DisjointSets();

    /** By piece, from 1 on: where it starts, and the piece that it was cut from. */
    private final int[] start;

    private final int[] above;

    /** The places from each of these on belong to one piece, up to the next. */
    private final int[] stretchStart;

    private final int[] stretchPiece;
    private final int[] nextStretch;
    private final int[] firstStretch;
    private final int[] lastStretch;
    private int stretches;
    private int[] place = new int[0];

    Repair(SampleState state) {
      this.state = state;
      int most = 3 * state.wiring.vertices + 2;
      start = new int[most];
      above = new int[most];
      firstStretch = new int[most];
      lastStretch = new int[most];
      stretchStart = new int[most];
      stretchPiece = new int[most];
      nextStretch = new int[most];
    }

    /** Lists the targets that the state cuts off, as indexes of their group. */
    void listMissed(Forest forest, IntList missed) {
      place = forest.place;
      int pieces = cut(forest);
      state.work += STEPS_A_PIECE * pieces;
      joined.reset(pieces);
      // The pieces without a target matter only if one with a target cannot be joined without them.
      if (joinAll(forest, pieces, true)) {
        return;
      }
      joinAll(forest, pieces, false);
      for (int s = 0; s < stretches; s++) {
        if (joined.find(stretchPiece[s]) != ROOT) {
          int last = forest.targetsBefore[stretchStart[s + 1]];
          for (int i = forest.targetsBefore[stretchStart[s]]; i < last; i++) {
            missed.add(forest.targets[i]);
          }
        }
      }
    }

    /** Returns whether all those pieces now hang on the sources. */
    private boolean joinAll(Forest forest, int pieces, boolean withTargets) {
      boolean all = true;
      for (int piece = 1; piece < pieces; piece++) {
        if (forest.hasTargets(start[piece]) == withTargets && joined.find(piece) != ROOT) {
          if (state.blocked[forest.vertex[start[piece]]] == 0) {
            join(forest, piece);
          }
          all &= joined.find(piece) == ROOT;
        }
      }
      return all;
    }

    /** A vertex that is down is a piece alone. Returns the number of pieces. */
    private int cut(Forest forest) {
      int count = 1;
      for (int i = 0; i < state.downElements.size(); i++) {
        int element = state.downElements.get(i);
        int at = forest.below[element];
        if (at >= 0 && state.blocked[element] > 0) {
          start[count++] = at;
          for (int child = at + 1;
              element < place.length && child < forest.end[at];
              child = forest.end[child]) {
            start[count++] = child;
          }
        }
      }
      Arrays.sort(start, 1, count);
      stretches = 0;
      stretch(0, ROOT, true);
      int pieces = 1;
      int open = ROOT;
      for (int i = 1; i <= count; i++) {
        int at = i < count ? start[i] : forest.vertex.length;
        for (; open != ROOT && forest.end[start[open]] <= at; open = above[open]) {
          stretch(forest.end[start[open]], above[open], false);
        }
        if (i < count && (pieces == 1 || at != start[pieces - 1])) {
          start[pieces] = at;
          above[pieces] = open;
          open = pieces++;
          stretch(at, open, true);
        }
      }
      stretchStart[stretches] = forest.vertex.length;
      return pieces;
    }

    private void stretch(int from, int piece, boolean first) {
      stretchStart[stretches] = from;
      stretchPiece[stretches] = piece;
      nextStretch[stretches] = -1;
      if (first) {
        firstStretch[piece] = stretches;
      } else {
        nextStretch[lastStretch[piece]] = stretches;
      }
      lastStretch[piece] = stretches++;
    }

    /** Joins a piece to its neighbours, until one of them hangs on the sources. */
    private void join(Forest forest, int piece) {
      Wiring wiring = state.wiring;
      state.work += 2 * STEPS_A_PIECE;
      for (int s = firstStretch[piece]; s >= 0; s = nextStretch[s]) {
        int from = stretchStart[s];
        int to = stretchStart[s + 1];
        for (int at = from; at < to; at++) {
          for (int arc = wiring.firstArc[forest.vertex[at]]; arc >= 0; arc = wiring.nextArc[arc]) {
            state.work += STEPS_AN_ARC;
            int other = place[wiring.head[arc]];
            if ((other < from || other >= to)
                && wiring.isOpen(arc, state.blocked)
                && joined.union(piece, pieceAt(other))
                && joined.find(piece) == ROOT) {
              return;
            }
          }
        }
      }
    }

    private int pieceAt(int at) {
      int low = 0;
      for (int count = stretches; count > 1; ) {
        int half = count >> 1;
        low += stretchStart[low + half] <= at ? half : 0;
        count -= half;
      }
      return stretchPiece[low];
    }

    /**
     * Returns whether the sources reach a vertex in the state last repaired, if that missed a
     * target.
     */
    boolean reaches(int v) {
      return place[v] >= 0 && joined.find(pieceAt(place[v])) == ROOT;
    }
  }
}
