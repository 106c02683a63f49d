package relc.internal.bdd.order;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import relc.internal.bdd.tuning.Orders;
import relc.internal.graph.IntList;
import relc.internal.job.Job;

/**
 * Beam search for a vertex order with a narrow frontier (after Inoue and Minato, 2016). The
 * frontier is the placed vertices that have a neighbour not placed. A run costs vertices times beam
 * width times the edges at a frontier.
 */
final class VertexBeam {

  private final VertexCosts costs;
  private final int[][] neighbours;
  private final int[][] prerequisites;
  private final long[] keys;
  private final Job job;

  /**
   * For the vertices next to the frontier being scanned: placed neighbours, and those that would
   * leave.
   */
  private final int[] touching;

  private final int[] retiring;

  private final IntList touched = new IntList();
  private long work;

  /** A list of vertices, last first, that partial orders share. */
  private record Trail(int vertex, @Nullable Trail before) {}

  private static final class Partial {
    long[] placed = new long[0];
    int[] frontier = new int[0];

    /** For each frontier vertex, its neighbours that are not placed. */
    int[] open = new int[0];

    int terminals;
    int cutEdges;
    int successors;
    long key;
    double cost;
    @Nullable Trail trail;

    boolean holds(int vertex) {
      return (placed[vertex >> 6] >>> vertex & 1) != 0;
    }

    int countHeld(int[] vertices) {
      int count = 0;
      for (int vertex : vertices) {
        count += holds(vertex) ? 1 : 0;
      }
      return count;
    }
  }

  private record Move(Partial from, int vertex, double cost, double rank)
      implements Comparable<Move> {

    @Override
    public int compareTo(Move other) {
      return Double.compare(rank, other.rank);
    }
  }

  /** Takes, for each vertex, those that must come before it; or none at all. */
  VertexBeam(VertexCosts costs, int[][] prerequisites, Job job) {
    this.prerequisites = prerequisites;
    this.costs = costs;
    this.job = job;
    neighbours = costs.neighbours;
    keys = new long[costs.vertices()];
    touching = new int[keys.length];
    retiring = new int[keys.length];
    for (int v = 0; v < keys.length; v++) {
      long key = (v + 1) * 0x9E3779B97F4A7C15L;
      keys[v] = (key ^ key >>> 31) * 0xBF58476D1CE4E5B9L;
    }
  }

  /** Returns the moves that all runs so far have weighed. */
  long work() {
    return work;
  }

  /** Returns the vertices of a connected kernel in order. */
  int[] search(int start, int width) {
    Partial empty = new Partial();
    empty.placed = new long[(keys.length + 63) / 64];
    List<Partial> beam = List.of(place(new Move(empty, start, 0, 0)));
    List<Move> moves = new ArrayList<>();
    for (int step = 1; step < keys.length; step++) {
      job.progress("choosing an order", Double.NaN);
      moves.clear();
      for (Partial partial : beam) {
        addMoves(partial, moves);
      }
      work += moves.size() + (width > 1 ? (long) beam.size() * keys.length / 4096 : 0);
      beam = best(moves, width);
    }
    int[] order = new int[keys.length];
    int at = order.length;
    for (Trail trail = beam.get(0).trail; trail != null; trail = trail.before()) {
      order[--at] = trail.vertex();
    }
    return order;
  }

  private void addMoves(Partial partial, List<Move> moves) {
    int before = moves.size();
    addMoves(partial, Orders.HUB_DEGREE, moves);
    if (moves.size() == before) {
      addMoves(partial, Integer.MAX_VALUE, moves);
    }
  }

  /** Weighs the neighbours of those frontier vertices that have at most so many left. */
  private void addMoves(Partial partial, int mostOpen, List<Move> moves) {
    touched.clear();
    boolean skipped = false;
    for (int i = 0; i < partial.frontier.length; i++) {
      if (partial.open[i] > mostOpen) {
        skipped = true;
        continue;
      }
      for (int v : neighbours[partial.frontier[i]]) {
        if (partial.holds(v)) {
          continue;
        }
        if (touching[v]++ == 0) {
          touched.add(v);
        }
        retiring[v] += partial.open[i] == 1 ? 1 : 0;
      }
    }
    for (int i = 0; i < touched.size(); i++) {
      int v = touched.get(i);
      touching[v] = skipped ? partial.countHeld(neighbours[v]) : touching[v];
      int stays = touching[v] < neighbours[v].length ? 1 : 0;
      int width = partial.frontier.length + stays - retiring[v];
      double states = costs.states(width, partial.terminals + costs.terminal[v]);
      double cost = partial.cost + touching[v] * states;
      int cutEdges = partial.cutEdges + neighbours[v].length - 2 * touching[v];
      if (prerequisites.length == 0
          || partial.countHeld(prerequisites[v]) == prerequisites[v].length) {
        double now = states * (1 + Orders.BEAM_AHEAD_WEIGHT * (cutEdges + touched.size()));
        moves.add(new Move(partial, v, cost, Orders.BEAM_PAST_WEIGHT * cost + now));
      }
      touching[v] = 0;
      retiring[v] = 0;
    }
  }

  private List<Partial> best(List<Move> moves, int width) {
    List<Move> chosen = new ArrayList<>();
    if (width == 1) {
      chosen.add(Collections.min(moves));
    } else {
      PriorityQueue<Move> queue = new PriorityQueue<>(moves);
      Set<Long> sets = new HashSet<>();
      while (chosen.size() < width && !queue.isEmpty()) {
        Move move = queue.remove();
        if (sets.add(move.from.key ^ keys[move.vertex])) {
          chosen.add(move);
        }
      }
    }
    for (Move move : chosen) {
      move.from.successors++;
    }
    List<Partial> beam = new ArrayList<>(chosen.size());
    for (Move move : chosen) {
      beam.add(place(move));
    }
    return beam;
  }

  private Partial place(Move move) {
    Partial from = move.from;
    int v = move.vertex;
    Partial next = new Partial();
    // The last successor takes the parent's set, so that a narrow search copies nothing.
    next.placed = --from.successors > 0 ? from.placed.clone() : from.placed;
    next.placed[v >> 6] |= 1L << v;
    int open = 0;
    for (int u : neighbours[v]) {
      touching[u] = 1;
      open += next.holds(u) ? 0 : 1;
    }
    int[] frontier = Arrays.copyOf(from.frontier, from.frontier.length + 1);
    int[] left = Arrays.copyOf(from.open, frontier.length);
    frontier[frontier.length - 1] = v;
    left[frontier.length - 1] = open;
    int size = 0;
    for (int i = 0; i < frontier.length; i++) {
      left[size] = left[i] - touching[frontier[i]];
      frontier[size] = frontier[i];

      size += left[size] > 0 ? 1 : 0;
    }
    for (int u : neighbours[v]) {
      touching[u] = 0;
    }
    next.frontier = Arrays.copyOf(frontier, size);
    next.open = left;
    next.terminals = from.terminals + costs.terminal[v];
    next.cutEdges = from.cutEdges + 2 * open - neighbours[v].length;
    next.key = from.key ^ keys[v];
    next.cost = move.cost;
    next.trail = new Trail(v, from.trail);
    return next;
  }
}
