package relc.internal.radio;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import relc.internal.model.Component;

/** The pairs of nodes that have a link already, which the radio leaves alone. */
final class LinkedPairs implements Serializable {
  private static final long serialVersionUID = 1;

  private final long[] pairs;
  private final BitSet ends = new BitSet();

  LinkedPairs(List<Component.Link> links) {
    pairs = links.stream().mapToLong(link -> pack(link.from(), link.to())).sorted().toArray();
    for (Component.Link link : links) {
      ends.set(link.from());
      ends.set(link.to());
    }
  }

  boolean has(int a, int b) {
    return ends.get(a) && ends.get(b) && Arrays.binarySearch(pairs, pack(a, b)) >= 0;
  }

  private static long pack(int a, int b) {
    return (long) Math.min(a, b) << 32 | Math.max(a, b);
  }
}
