package relc.internal.survive;

import java.util.Arrays;

/** A list of volumes between nodes that is kept from one demand set to the next. */
final class Flows implements Traffic.Sink {
  int count;
  int[] from = new int[16];
  int[] to = new int[16];
  double[] volume = new double[16];

  @Override
  public void demand(int source, int sink, double amount) {
    if (count == from.length) {
      from = Arrays.copyOf(from, 2 * count);
      to = Arrays.copyOf(to, 2 * count);
      volume = Arrays.copyOf(volume, 2 * count);
    }
    from[count] = source;
    to[count] = sink;
    volume[count++] = amount;
  }
}
