package relc.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * The members over which a measure's event is repeated, each a node or a pair, and their weights.
 * It is immutable.
 */
public final class Family implements Scope {
  public static final long MOST_ROWS = 10_000_000;

  /** In an event, the member's node or the first of its two, and the second. */
  public static final int FIRST = -1;

  public static final int SECOND = -2;

  /** What the members are. */
  public enum Kind {
    NODES,
    PAIRS,
    DEMANDS
  }

  /**
   * How a model writes the family.
   *
   * @param range the members in a few words
   * @param weight its arithmetic, with params as their values, or nothing
   */
  public record Heading(Kind kind, List<String> variables, String range, String weight) {}

  private final Heading heading;
  private final int[] first;
  private final int[] second;
  private final double[] weights;

  /** The hop limit of each row, or 0; it is empty if none has one. */
  private final int[] hops;

  private final boolean worst;
  private final double total;
  private final int hash;

  /**
   * Takes over the arrays, which have one entry for each row. For nodes, the second is the first.
   */
  public Family(Heading heading, int[] first, int[] second, double[] weights) {
    this(heading, first, second, weights, new int[0], false);
  }

  private Family(
      Heading heading, int[] first, int[] second, double[] weights, int[] hops, boolean worst) {
    this.hops = hops;
    this.heading = heading;
    this.first = first;
    this.second = second;
    this.weights = weights;
    this.worst = worst;
    total = Arrays.stream(weights).sum();
    hash =
        Objects.hash(
            Arrays.hashCode(first), Arrays.hashCode(second), Arrays.hashCode(weights), worst);
  }

  public Heading heading() {
    return heading;
  }

  @Override
  public int size() {
    return first.length;
  }

  public int first(int row) {
    return first[row];
  }

  public int second(int row) {
    return second[row];
  }

  @Override
  public double weight(int row) {
    return weights[row];
  }

  @Override
  public double totalWeight() {
    return total;
  }

  @Override
  public boolean isWorst() {
    return worst;
  }

  @Override
  public Family withWorst(boolean other) {
    return other == worst ? this : new Family(heading, first, second, weights, hops, other);
  }

  /** Takes over a hop limit for each row, of which 0 is none. */
  public Family withHops(int[] limits) {
    return new Family(heading, first, second, weights, limits, worst);
  }

  public int hops(int row) {
    return hops.length == 0 ? 0 : hops[row];
  }

  public Family only(List<Integer> rows) {
    return new Family(
        heading,
        rows.stream().mapToInt(this::first).toArray(),
        rows.stream().mapToInt(this::second).toArray(),
        rows.stream().mapToDouble(this::weight).toArray(),
        rows.stream().mapToInt(this::hops).toArray(),
        worst);
  }

  /** Returns "n" or "a->b". */
  public String key(Network network, int row) {
    String name = network.nodes().get(first[row]).name();
    return heading.kind == Kind.NODES
        ? name
        : name + "->" + network.nodes().get(second[row]).name();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Family that
        && worst == that.worst
        && Arrays.equals(first, that.first)
        && Arrays.equals(second, that.second)
        && Arrays.equals(weights, that.weights)
        && Arrays.equals(hops, that.hops);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
