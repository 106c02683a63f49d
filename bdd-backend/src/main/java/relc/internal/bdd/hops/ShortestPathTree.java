package relc.internal.bdd.hops;

import java.util.Arrays;
import relc.internal.graph.Graph;
import relc.internal.graph.IntList;

/**
 * Shortest paths from the root while variables fail, repaired only as far as some targets need. As
 * in Adaptive A* (Koenig and Likhachev, 2005), each vertex keeps a consistent lower bound on its
 * distance, which every search raises. A repair searches back from the targets in reduced lengths
 * until it meets paths that are intact, and forward from those, in one bucket queue. It costs the
 * vertices near the detours, not the graph.
 */
final class ShortestPathTree {
  private static final byte QUEUED = 0;
  private static final byte EXPANDED = 1;
  private static final byte SETTLED = 2;

  private final FailingGraph graph;

  /** The edges that are known to be up. Of equal paths, one with few other hops is taken. */
  final boolean[] known;

  /** These three are right for the targets that the last repair reached, and for their paths. */
  final int[] distance;

  final int[] parent;
  final int[] parentEdge;

  private final int[] downCauses;
  private final IntList undoLog = new IntList();
  private final Label[] labels;
  private final IntList expanded = new IntList();
  private final IntList climbed = new IntList();

  /** Bucket 2k has the backward steps of key k, and bucket 2k + 1 the forward ones. */
  private IntList[] buckets = new IntList[0];

  private int lastBucket;
  private int waiting;
  private long search;
  long visits;

  /** What one search knows of a vertex. Each long names the last search in which it held. */
  private static final class Label {
    long met;
    long wanted;
    long checked;
    boolean intact;
    byte stage;

    /** The reduced lengths to the nearest target, and from the root. */
    int slack;

    int rise;
    int unknowns;
    int from;
    int edge;
  }

  ShortestPathTree(FailingGraph graph) {
    this.graph = graph;
    int vertices = graph.arcsIn.length;
    known = new boolean[graph.edges];
    distance = new int[vertices];
    parent = new int[vertices];
    parentEdge = new int[vertices];
    downCauses = new int[graph.causes.length];
    labels = new Label[vertices];
    Arrays.setAll(labels, v -> new Label());
    Arrays.fill(parent, -1);
    int[] all = new int[vertices];
    Arrays.setAll(all, v -> v);
    repair(all, 0, vertices, Graph.UNREACHED);
  }

  /** Takes a variable down, and returns the mark by which {@link #restore} undoes what follows. */
  int fail(int variable) {
    for (int element : graph.members[variable]) {
      downCauses[element]++;
    }
    return undoLog.size();
  }

  void restore(int variable, int mark) {
    for (int element : graph.members[variable]) {
      downCauses[element]--;
    }
    while (undoLog.size() > mark) {
      int v = undoLog.removeLast();
      parentEdge[v] = undoLog.removeLast();
      parent[v] = undoLog.removeLast();
      distance[v] = undoLog.removeLast();
    }
  }

  /** Returns whether the last repair found a path to one of its targets. */
  boolean reaches(int target) {
    return labels[target].met == search && labels[target].stage == SETTLED;
  }

  /** Finds the paths to a range of targets, but none that has grown by more than so much. */
  void repair(int[] targets, int first, int end, int mostRise) {
    search++;
    waiting = 0;
    lastBucket = -1;
    for (int i = first; i < end; i++) {
      if (downCauses[graph.edges + targets[i]] == 0) {
        labels[targets[i]].wanted = search;
        waiting++;
        meet(targets[i], 0);
      }
    }
    int key = 0;
    for (int b = 0; b <= lastBucket; b++) {
      IntList bucket = buckets[b];
      for (int i = 0; i < bucket.size() && waiting > 0 && b / 2 <= mostRise; i++) {
        key = b / 2;
        int v = bucket.get(i);
        if (b % 2 == 0 && labels[v].stage == QUEUED) {
          expand(v);
        } else if (b % 2 == 1 && labels[v].stage == EXPANDED) {
          settle(v);
        }
      }
      bucket.clear();
    }
    while (!expanded.isEmpty()) {
      raise(expanded.removeLast(), key);
    }
  }

  private void meet(int v, int slack) {
    Label label = labels[v];
    if (label.met != search || slack < label.slack) {
      label.met = search;
      label.stage = QUEUED;
      label.slack = slack;
      enqueue(2 * slack, v);
    }
  }

  private void expand(int v) {
    visits++;
    Label label = labels[v];
    if (isIntact(v)) {
      label.rise = 0;
      settle(v);
      return;
    }
    label.stage = EXPANDED;
    label.rise = Graph.UNREACHED;
    expanded.add(v);
    int[] arcs = graph.arcsIn[v];
    for (int i = 0; i < arcs.length; i += 3) {
      int u = arcs[i];
      if (downCauses[arcs[i + 1]] == 0) {
        int reduced = distance[u] + arcs[i + 2] - distance[v];
        if (reaches(u)) {
          offer(u, v, arcs[i + 1], reduced);
        } else {
          meet(u, label.slack + reduced);
        }
      }
    }
  }

  private void settle(int u) {
    visits++;
    labels[u].stage = SETTLED;
    waiting -= labels[u].wanted == search ? 1 : 0;
    int[] arcs = graph.arcsOut[u];
    for (int i = 0; i < arcs.length; i += 3) {
      int v = arcs[i];
      if (labels[v].met == search && labels[v].stage == EXPANDED && downCauses[arcs[i + 1]] == 0) {
        offer(u, v, arcs[i + 1], distance[u] + arcs[i + 2] - distance[v]);
      }
    }
  }

  private void offer(int u, int v, int edge, int reduced) {
    Label label = labels[v];
    int rise = labels[u].rise + reduced;
    if (rise <= label.rise) {
      int unknowns = labels[u].unknowns + unknowns(edge);
      if (rise < label.rise) {
        enqueue(2 * (rise + label.slack) + 1, v);
      } else if (unknowns >= label.unknowns) {
        return;
      }
      label.rise = rise;
      label.unknowns = unknowns;
      label.from = u;
      label.edge = edge;
    }
  }

  private void enqueue(int bucket, int v) {
    if (bucket >= buckets.length) {
      IntList[] old = buckets;
      buckets = new IntList[2 * bucket + 2];
      Arrays.setAll(buckets, b -> b < old.length ? old[b] : new IntList());
    }
    buckets[bucket].add(v);
    lastBucket = Math.max(lastBucket, bucket);
  }

  /** A vertex that was not settled by the last key has risen by at least what that leaves. */
  private void raise(int v, int key) {
    undoLog.add(distance[v]);
    undoLog.add(parent[v]);
    undoLog.add(parentEdge[v]);
    undoLog.add(v);
    Label label = labels[v];
    distance[v] += label.stage == SETTLED ? label.rise : key - label.slack;
    parent[v] = label.stage == SETTLED ? label.from : -1;
    parentEdge[v] = label.edge;
  }

  /** Returns whether the parents of a vertex make a working path that is as short as its bound. */
  private boolean isIntact(int vertex) {
    int v = vertex;
    while (labels[v].checked != search) {
      int edge = parentEdge[v];
      if (parent[v] < 0
          || downCauses[edge] > 0
          || distance[parent[v]] + graph.kernel.length[edge] != distance[v]) {
        labels[v].checked = search;
        labels[v].intact = v == graph.kernel.root;
        labels[v].unknowns = 0;
      } else {
        climbed.add(v);
        v = parent[v];
      }
    }
    boolean intact = labels[v].intact;
    while (!climbed.isEmpty()) {
      v = climbed.removeLast();
      labels[v].checked = search;
      labels[v].intact = intact;
      labels[v].unknowns = intact ? labels[parent[v]].unknowns + unknowns(parentEdge[v]) : 0;
    }
    return intact;
  }

  private int unknowns(int edge) {
    return known[edge] ? 0 : graph.kernel.length[edge];
  }
}
