package relc.internal.plan.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import relc.internal.job.Job;
import relc.internal.plan.problem.WorkLimit;

/**
 * The open regions of a search, the lowest floor first. In each round the lanes share out the best
 * of them.
 */
final class Tree {
  private static final int DEALT = 64;
  private static final double FIRST_ROUND = 1e5;
  private static final double LONGEST_ROUND = 4e7;
  private static final long REGION_BYTES = 600;

  /** What one lane holds during a round. */
  static final class Hand {
    private final PriorityQueue<Region> open = byFloor();
    private final List<Region> postponed = new ArrayList<>();
    private final WorkLimit allowance;
    private final long end;
    private double unsettled = Double.POSITIVE_INFINITY;

    private Hand(WorkLimit allowance, double work) {
      this.allowance = allowance;
      end = (long) (allowance.work() + work);
    }

    void add(Region region) {
      open.add(region);
    }

    /** Hands a region back for another round. */
    void postpone(Region region) {
      postponed.add(region);
    }

    /** Notes plans that cannot be split further, and may hold a better one than was found. */
    void leave(double floor) {
      unsettled = Math.min(unsettled, floor);
    }

    /** Returns whether the round is over, so that what is left is to be handed back. */
    boolean isOver() {
      return allowance.work() >= end || allowance.isLateNow();
    }
  }

  /** Searches a region in a lane, and adds to the hand what it does not finish. */
  interface Explorer {
    void explore(int lane, Region region, Hand hand);
  }

  private final Lanes lanes;
  private final Explorer explorer;
  private final PriorityQueue<Region> open = byFloor();
  private double unsettled = Double.POSITIVE_INFINITY;
  private double round = FIRST_ROUND;
  private long work;

  Tree(Lanes lanes, Region root, Explorer explorer) {
    this.lanes = lanes;
    this.explorer = explorer;
    open.add(root);
  }

  private static PriorityQueue<Region> byFloor() {
    return new PriorityQueue<>(Comparator.comparingDouble(Region::floor));
  }

  /** Returns a loss that no plan of interest goes below. */
  double floor() {
    return Math.min(unsettled, open.isEmpty() ? Double.POSITIVE_INFINITY : open.element().floor());
  }

  /** Returns whether any region is left to search, and there is room to do it. */
  boolean isOpen() {
    return !open.isEmpty()
        && open.element().floor() <= lanes.first().cutoff()
        && open.size() * REGION_BYTES < Job.capacity() / 2;
  }

  long work() {
    return work;
  }

  void runRound() {
    List<Hand> hands =
        IntStream.range(0, Lanes.COUNT)
            .mapToObj(lane -> new Hand(lanes.get(lane).allowance(), round))
            .toList();
    for (int k = 0; k < DEALT && !open.isEmpty(); k++) {
      hands.get(k % Lanes.COUNT).add(open.remove());
    }
    work +=
        lanes.run(
            (task, lane) -> {
              Hand hand = hands.get(lane);
              while (!hand.open.isEmpty() && !hand.isOver()) {
                Region region = hand.open.remove();
                task.allowance().charge(100);
                if (region.floor() <= task.cutoff()
                    && !Lanes.inTime(() -> explorer.explore(lane, region, hand))) {
                  hand.add(region);
                }
              }
            });
    for (Hand hand : hands) {
      open.addAll(hand.open);
      open.addAll(hand.postponed);
      unsettled = Math.min(unsettled, hand.unsettled);
    }
    round = Math.min(LONGEST_ROUND, 2 * round);
  }
}
