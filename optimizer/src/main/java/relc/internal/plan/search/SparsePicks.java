package relc.internal.plan.search;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The picks that are not 0, which keeps an open node small. It is immutable. */
final class SparsePicks {
  private final int[] items;
  private final int[] picks;

  SparsePicks(int[] all) {
    items = IntStream.range(0, all.length).filter(item -> all[item] > 0).toArray();
    picks = Arrays.stream(items).map(item -> all[item]).toArray();
  }

  void copyTo(int[] all) {
    Arrays.fill(all, 0);
    for (int k = 0; k < items.length; k++) {
      all[items[k]] = picks[k];
    }
  }
}
