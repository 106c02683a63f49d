package relc.internal.bdd.race;

import java.util.ArrayList;
import java.util.List;
import relc.internal.job.TooLargeException;

/**
 * One way to solve a part, which works in turns. Work is counted, not timed, so the choice never
 * varies. Its unit is one streamed state of one word, some 5 ns.
 */
public interface Way {
  /** Returns about how much work it needs; the way that claims least has the next turn. */
  double claim();

  /**
   * Takes a turn, and returns whether the part is solved.
   *
   * @param rival the least that another way claims
   * @throws TooLargeException to leave the race
   */
  boolean turn(double rival);

  /** Returns the way that solves the part first, or throws why the first to leave could not. */
  static Way race(List<? extends Way> ways) {
    List<Way> left = new ArrayList<>(ways);
    TooLargeException first = null;
    while (true) {
      left.sort((a, b) -> Double.compare(a.claim(), b.claim()));
      try {
        if (left.get(0).turn(left.size() > 1 ? left.get(1).claim() : Double.POSITIVE_INFINITY)) {
          return left.get(0);
        }
      } catch (TooLargeException e) {
        first = first == null || e.isTimeout() ? e : first;
        left.remove(0);
        if (e.isTimeout() || left.isEmpty()) {
          throw first;
        }
      }
    }
  }
}
