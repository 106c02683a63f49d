package relc.internal.model;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.syntax.Name;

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
   * How a model writes the family. All arithmetic has its params as their values.
   *
   * @param range the members in a few words; for demands, in full
   * @param weight its arithmetic, or nothing
   * @param numbers the arithmetic of each number that differs by row; an event has -1 in place of
   *     the first, -2 for the second, and so on
   */
  public record Heading(
      Kind kind, List<String> variables, String range, String weight, List<String> numbers) {}

  /** One member, which says what the negative ids and numbers of an event stand for. */
  public record Row(Family family, int index) {
    int node(int id) {
      return id == FIRST ? family.first(index) : id == SECOND ? family.second(index) : id;
    }

    List<Integer> nodes(List<Integer> ids) {
      Set<Integer> bound = new LinkedHashSet<>();
      for (int id : ids) {
        bound.add(node(id));
      }
      return List.copyOf(bound);
    }

    public double number(double written) {
      return written < 0 ? family.numbers[~(int) written][index] : written;
    }

    OptionalInt hops(OptionalInt written) {
      return written.isEmpty() ? written : OptionalInt.of((int) number(written.getAsInt()));
    }
  }

  private final Heading heading;
  private final int[] first;
  private final int[] second;
  private final double[] weights;

  /** The hop limit of each row's demand, or 0; it is empty if none has one. */
  private final int[] hops;

  private final double[][] numbers;
  private final boolean worst;
  private final double total;
  private final int hash;

  /** The plain keys that several rows have. */
  private volatile @Nullable Set<String> clashes;

  /**
   * Takes over the arrays, which have one entry for each row. For nodes, the second is the first.
   */
  public Family(
      Heading heading,
      int[] first,
      int[] second,
      double[] weights,
      int[] hops,
      double[][] numbers,
      boolean worst) {
    this.heading = heading;
    this.first = first;
    this.second = second;
    this.weights = weights;
    this.hops = hops;
    this.numbers = numbers;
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
    return other == worst
        ? this
        : new Family(heading, first, second, weights, hops, numbers, other);
  }

  /** Returns the family's event as one row asks it. */
  public Event bind(Event event, int row) {
    Event bound = event.bind(new Row(this, row));
    return hops(row) == 0 ? bound : bound.within(hops(row));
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
        Stream.of(numbers)
            .map(all -> rows.stream().mapToDouble(row -> all[row]).toArray())
            .toArray(double[][]::new),
        worst);
  }

  /** Returns "n" or "a->b"; and where rows would share that, quotes and the hop limit too. */
  public String key(Network network, int row) {
    if (heading.kind == Kind.NODES) {
      return network.nodes().get(first[row]).name();
    }
    Set<String> shared = clashes;
    if (shared == null) {
      Set<String> seen = new HashSet<>();
      boolean may =
          hops.length > 0 || network.nodes().stream().anyMatch(node -> node.name().contains("->"));
      shared =
          IntStream.range(0, may ? size() : 0)
              .mapToObj(each -> ends(network, each, name -> name))
              .filter(key -> !seen.add(key))
              .collect(Collectors.toSet());
      clashes = shared;
    }
    String plain = ends(network, row, name -> name);
    return shared.contains(plain)
        ? ends(network, row, Name::spell) + (hops(row) == 0 ? "" : " [hops = " + hops(row) + "]")
        : plain;
  }

  private String ends(Network network, int row, UnaryOperator<String> spelling) {
    return spelling.apply(network.nodes().get(first[row]).name())
        + "->"
        + spelling.apply(network.nodes().get(second[row]).name());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Family that
        && worst == that.worst
        && Arrays.equals(first, that.first)
        && Arrays.equals(second, that.second)
        && Arrays.equals(weights, that.weights)
        && Arrays.equals(hops, that.hops)
        && Arrays.deepEquals(numbers, that.numbers);
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
