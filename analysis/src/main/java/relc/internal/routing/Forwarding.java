package relc.internal.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** How a node that holds the only copy of a packet picks the link to try next. */
public enum Forwarding {
  /** In random order. */
  URF,
  /** In falling order of the neighbours' own values. */
  RRURF;

  /** One next hop: the chance that its link works, and the value of the node at its end. */
  public record Hop(Delivery link, Delivery onward) {}

  /** Returns the value of a node with these next hops. Every term is positive. */
  public Delivery deliver(List<Hop> hops) {
    List<Hop> tried = new ArrayList<>(hops);
    if (this == RRURF) {
      tried.sort(Comparator.comparing(Hop::onward).reversed());
    }
    double[] shares = this == URF ? shares(tried.stream().map(Hop::link).toList()) : new double[0];
    double value = 0;
    double complement = 0;
    double allFailed = 1;
    for (int i = 0; i < tried.size(); i++) {
      Hop hop = tried.get(i);
      double weight = hop.link.value() * (this == URF ? shares[i] : allFailed);
      value += weight * hop.onward.value();
      complement += weight * hop.onward.complement();
      allFailed *= hop.link.complement();
    }
    return Delivery.of(value, complement + allFailed);
  }

  /**
   * Returns, for each link, the chance that it comes before all the others that work: the mean of 1
   * / (1 + their number). That is the integral of the product of (1 - p x), without the alternating
   * sum that expanding it gives. It takes 1.5 d^2 steps for d links.
   */
  static double[] shares(List<Delivery> links) {
    double[] shares = new double[links.size()];
    Arrays.setAll(shares, rivals -> 1.0 / (rivals + 1));
    split(links, shares, 0, shares.length);
    return shares;
  }

  /**
   * On entry, {@code table[from + k]} is the share of a link in the range if k others in the range
   * work. Each half gets a table of its own by averaging over the links of the other half.
   */
  private static void split(List<Delivery> links, double[] table, int from, int to) {
    if (to - from > 1) {
      int middle = (from + to) >>> 1;
      double[] left = average(Arrays.copyOfRange(table, from, to), links.subList(middle, to));
      double[] right = average(Arrays.copyOfRange(table, from, to), links.subList(from, middle));
      System.arraycopy(left, 0, table, from, middle - from);
      System.arraycopy(right, 0, table, middle, to - middle);
      split(links, table, from, middle);
      split(links, table, middle, to);
    }
  }

  private static double[] average(double[] table, List<Delivery> links) {
    int length = table.length;
    for (Delivery link : links) {
      length--;
      for (int k = 0; k < length; k++) {
        table[k] = link.value() * table[k + 1] + link.complement() * table[k];
      }
    }
    return table;
  }
}
