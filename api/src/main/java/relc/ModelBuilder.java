package relc;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import relc.internal.output.Numbers;
import relc.internal.syntax.Name;

/**
 * Builds a model statement by statement. Any text can be a name. Errors come from {@link #build},
 * and point into the text that the statements make.
 */
public final class ModelBuilder {
  private final StringBuilder text = new StringBuilder();

  ModelBuilder() {}

  /**
   * Gives a node the probability {@code p} of being up. Nodes that only links mention are perfect.
   */
  public ModelBuilder node(String name, double p) {
    return add("node " + Name.spell(name) + chance(p));
  }

  /** Adds a two-way link that is up with probability {@code p}. */
  public ModelBuilder link(String a, String b, double p) {
    return add("link " + Name.spell(a) + " -- " + Name.spell(b) + chance(p));
  }

  /** Adds a one-way link that is up with probability {@code p}. */
  public ModelBuilder oneWayLink(String from, String to, double p) {
    return add("link " + Name.spell(from) + " -> " + Name.spell(to) + chance(p));
  }

  /**
   * Adds a JGraphT graph. Its vertices are named by {@code toString}; its edges are one-way if it
   * is directed. Parallel edges are kept, and loops, which no path uses, are left out.
   *
   * @param p gives the probability that an edge is up
   * @throws IllegalArgumentException if two vertices have one name
   */
  public <V, E> ModelBuilder graph(Graph<V, E> graph, ToDoubleFunction<? super E> p) {
    Set<String> names = new LinkedHashSet<>();
    for (V vertex : graph.vertexSet()) {
      if (!names.add(String.valueOf(vertex))) {
        throw new IllegalArgumentException("two vertices are both named '" + vertex + "'");
      }
    }
    names.forEach(name -> add("node " + Name.spell(name)));
    for (E edge : graph.edgeSet()) {
      String from = String.valueOf(graph.getEdgeSource(edge));
      String to = String.valueOf(graph.getEdgeTarget(edge));
      if (from.equals(to)) {
        continue;
      }
      if (graph.getType().isDirected()) {
        oneWayLink(from, to, p.applyAsDouble(edge));
      } else {
        link(from, to, p.applyAsDouble(edge));
      }
    }
    return this;
  }

  /** Adds the nodes and links of a graph file. */
  public ModelBuilder importFile(Path file) {
    String name = Name.spell(file.toString());
    return add("import " + (name.endsWith("\"") ? name : '"' + name + '"'));
  }

  /**
   * Adds a measure of the probability that the terminals connect, or that all nodes do if none is
   * given.
   */
  public ModelBuilder reliability(String measure, String... terminals) {
    String listed =
        terminals.length == 0
            ? "all"
            : Stream.of(terminals).map(Name::spell).collect(Collectors.joining(", "));
    return add("measure " + Name.spell(measure) + " = reliability(" + listed + ")");
  }

  /** Adds a measure of the expected hop count between two nodes. */
  public ModelBuilder hopCount(String measure, String from, String to) {
    return add(
        "measure "
            + Name.spell(measure)
            + " = ehc("
            + Name.spell(from)
            + ", "
            + Name.spell(to)
            + ")");
  }

  /** Adds statements of the {@code .rel} language, for all that has no method here. */
  public ModelBuilder add(String statements) {
    text.append(statements).append('\n');
    return this;
  }

  /**
   * Returns the model.
   *
   * @throws RelcException with every error in it
   */
  public NetworkModel build() {
    return NetworkModel.parse(text.toString());
  }

  private static String chance(double p) {
    return " [p = " + number(p) + "]";
  }

  static String number(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("a model cannot hold the number " + value);
    }
    return Numbers.exact(value);
  }
}
