package relc.internal.survive;

import java.util.Arrays;
import java.util.BitSet;
import relc.internal.graph.IntList;
import relc.internal.sampling.Draws;

/**
 * Routes each demand in turn on its shortest path, and on further ones where that fills up. After a
 * failure, every flow through a failed node gives its capacity back, and those that still have both
 * ends are routed again in their old order. Flows that are whole stay where they are.
 */
final class RoutingCarrier implements Carrier, Traffic.Sink {
  /** What is left of a sum after taking all but this share of it is rounding. */
  private static final double ROUNDING = 1e-12;

  private final CapacityGraph graph;
  private final Traffic traffic;
  private final double[] room;
  private final double[] roomWhenWhole;
  private final ShortestPaths paths;
  private final Draws draws = new Draws();

  /** A flow is the part of a demand on one path, whose arcs start at {@code firstArc}. */
  private final Flows flows = new Flows();

  private final IntList firstArc = new IntList();
  private final IntList arcs = new IntList();
  private final IntList[] flowsThrough;
  private final BitSet broken = new BitSet();

  RoutingCarrier(CapacityGraph graph, Traffic traffic) {
    this.graph = graph;
    this.traffic = traffic;
    room = graph.capacity.clone();
    roomWhenWhole = new double[room.length];
    paths = new ShortestPaths(graph, room);
    flowsThrough = new IntList[graph.nodes];
    Arrays.setAll(flowsThrough, node -> new IntList());
  }

  @Override
  public double load(long seed, int set) {
    flows.count = 0;
    arcs.clear();
    firstArc.clear();
    firstArc.add(0);
    for (IntList through : flowsThrough) {
      through.clear();
    }
    System.arraycopy(graph.capacity, 0, room, 0, room.length);
    paths.avoid(graph.built, 0);
    traffic.draw(seed, set, draws, this);
    System.arraycopy(room, 0, roomWhenWhole, 0, room.length);
    double base = 0;
    for (int flow = 0; flow < flows.count; flow++) {
      base += flows.volume[flow];
    }
    return base;
  }

  @Override
  public void demand(int from, int to, double volume) {
    for (double left = volume; left > volume * ROUNDING && paths.find(from, to); ) {
      for (int node = to; node != from; node = graph.tail[paths.via(node)]) {
        arcs.add(paths.via(node));
        flowsThrough[node].add(flows.count);
      }
      flowsThrough[from].add(flows.count);
      firstArc.add(arcs.size());
      double sent = send(from, to, left);
      flows.demand(from, to, sent);
      left -= sent;
    }
  }

  @Override
  public double lost(int[] failed, int count) {
    broken.clear();
    for (int i = 0; i < count; i++) {
      IntList through = flowsThrough[failed[i]];
      for (int j = 0; j < through.size(); j++) {
        broken.set(through.get(j));
      }
    }
    System.arraycopy(roomWhenWhole, 0, room, 0, room.length);
    for (int flow = broken.nextSetBit(0); flow >= 0; flow = broken.nextSetBit(flow + 1)) {
      for (int i = firstArc.get(flow); i < firstArc.get(flow + 1); i++) {
        room[arcs.get(i)] += flows.volume[flow];
      }
    }
    paths.avoid(failed, count);
    double lost = 0;
    for (int flow = broken.nextSetBit(0); flow >= 0; flow = broken.nextSetBit(flow + 1)) {
      lost += reroute(flows.from[flow], flows.to[flow], flows.volume[flow]);
    }
    return lost;
  }

  /** Returns the volume that finds no way. */
  private double reroute(int from, int to, double volume) {
    double left = volume;
    while (!paths.isDown(from) && !paths.isDown(to) && paths.find(from, to)) {
      left -= send(from, to, left);
      if (left <= volume * ROUNDING) {
        return 0;
      }
    }
    return left;
  }

  /** Sends as much of a volume as fits along the path just found, and returns how much that is. */
  private double send(int from, int to, double volume) {
    double sent = volume;
    for (int node = to; node != from; node = graph.tail[paths.via(node)]) {
      double free = room[paths.via(node)];
      sent = free < sent ? free : sent;
    }
    boolean filled = false;
    for (int node = to; node != from; node = graph.tail[paths.via(node)]) {
      int arc = paths.via(node);
      room[arc] -= sent;
      if (room[arc] <= sent * ROUNDING) {
        room[arc] = 0;
        filled = true;
      }
    }
    if (filled) {
      paths.filled();
    }
    return sent;
  }
}
