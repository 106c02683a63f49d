package relc.internal.plan.cuts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import relc.internal.graph.IntList;

/**
 * Makes the cuts of one row disjoint. A cut counts while it is down and no earlier one is. Those
 * are all events that repairs make likelier, so they hold together at least as often as if they
 * were independent (Esary and Proschan, 1963), and in every plan at least as often as with the
 * worst parts. It costs the pairs of cuts that share a part.
 */
final class Overlaps {
  /** The logarithm of each component's largest q. */
  private final double[] logs;

  private final IntList[] through;
  private final List<int[]> earlier = new ArrayList<>();

  /** The logarithm of the chance that each earlier cut is not down, and their sum. */
  private double[] spared = new double[16];

  private double allSpared;

  /**
   * Marks with the number of the cut at hand: its members, the parts that must be up for it, and
   * the cuts that it meets.
   */
  private final int[] member;

  private final int[] needed;
  private int[] met = new int[16];
  private int stamp;
  private long work;

  Overlaps(double[] logs) {
    this.logs = logs;
    through = new IntList[logs.length];
    member = new int[logs.length];
    needed = new int[logs.length];
  }

  /** Starts on another row. */
  void clear() {
    for (int[] cut : earlier) {
      for (int id : cut) {
        through[id].clear();
      }
    }
    earlier.clear();
    allSpared = 0;
  }

  /**
   * Adds a cut, given its members that can be up, and returns the least chance that it is the first
   * one down.
   */
  double add(int[] cut) {
    stamp++;
    IntList meeting = new IntList();
    double own = 0;
    for (int id : cut) {
      member[id] = stamp;
      own += logs[id];
      through[id] = through[id] == null ? new IntList() : through[id];
      for (int k = 0; k < through[id].size(); k++) {
        if (met[through[id].get(k)] != stamp) {
          met[through[id].get(k)] = stamp;
          meeting.add(through[id].get(k));
        }
      }
    }
    // Where an earlier cut has one part more, that part is up, and this spares every cut through
    // it.
    double first = allSpared + spare(meeting, true) + spare(meeting, false);
    work += 20 + 20L * meeting.size();
    // A cut that never counts need not be kept apart from the later ones.
    if (first > Double.NEGATIVE_INFINITY) {
      keep(cut, notDown(own));
    }
    return Math.exp(first);
  }

  private double spare(IntList meeting, boolean singles) {
    double sum = 0;
    for (int k = 0; k < meeting.size(); k++) {
      int others = 0;
      int last = 0;
      double log = 0;
      boolean isSpared = false;
      for (int id : earlier.get(meeting.get(k))) {
        if (member[id] != stamp) {
          others++;
          last = id;
          log += logs[id];
          isSpared |= needed[id] == stamp;
        }
      }
      if ((others == 1) == singles) {
        sum += (isSpared ? 0 : notDown(log)) - spared[meeting.get(k)];
        needed[last] = singles ? stamp : needed[last];
      }
    }
    return sum;
  }

  private static double notDown(double log) {
    return Math.log1p(-Math.exp(log));
  }

  private void keep(int[] cut, double notDown) {
    int index = earlier.size();
    if (index == met.length) {
      met = Arrays.copyOf(met, 2 * index);
      spared = Arrays.copyOf(spared, 2 * index);
    }
    earlier.add(cut);
    spared[index] = notDown;
    allSpared += notDown;
    for (int id : cut) {
      through[id].add(index);
    }
  }

  long work() {
    return work;
  }
}
