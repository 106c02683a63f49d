package relc.internal.importer.rows;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;
import relc.internal.syntax.Name;

/**
 * The entries of an adjacency matrix, as links. They are two-way if the matrix is symmetric or one
 * triangle of it is empty. Entries that lie between 0 and 1, and are not all 1, are probabilities.
 */
public final class MatrixEntries {
  private record Entry(int row, int column, String text, double value, Span place) {
    boolean isChance() {
      return value > 0 && value < 1;
    }
  }

  private final GraphBuilder graph;
  private final List<Entry> entries = new ArrayList<>();

  /** The first entry on the diagonal, or the first that could be a node's probability. */
  private @Nullable Entry diagonal;

  public MatrixEntries(GraphBuilder graph) {
    this.graph = graph;
  }

  /** Adds an entry; a 0 is no link, and nor is one on the diagonal. */
  public void add(int row, int column, String text, Span place) {
    Optional<BigDecimal> value = Decimals.parse(text);
    if (value.isEmpty()) {
      throw place.error(
          "this entry is '" + text + "', which is not a number",
          "write 0 for no link; " + Decimals.hint(text));
    }
    Entry entry = new Entry(row, column, text, value.get().doubleValue(), place);
    if (value.get().signum() != 0 && row != column) {
      graph.expect(entries.size() / 2 + 1L, place);
      entries.add(entry);
    } else if (entry.value != 0
        && (diagonal == null || (entry.isChance() && !diagonal.isChance()))) {
      diagonal = entry;
    }
  }

  /** Adds the links between the nodes with these ids. */
  public void finish(IntFunction<String> ids, boolean oneTriangleIsWhole, Span start) {
    Map<Long, Double> byPlace = new HashMap<>();
    entries.forEach(entry -> byPlace.put(place(entry.row, entry.column), entry.value));
    boolean directed = graph.options().directed().orElse(false);
    boolean symmetric =
        entries.stream()
            .allMatch(
                entry -> Objects.equals(byPlace.get(place(entry.column, entry.row)), entry.value));
    boolean triangle =
        !symmetric
            && (entries.stream().allMatch(entry -> entry.row < entry.column)
                || entries.stream().allMatch(entry -> entry.row > entry.column));
    String key =
        entries.stream().allMatch(entry -> entry.value == 1)
            ? ""
            : entries.stream().allMatch(entry -> entry.value > 0 && entry.value <= 1)
                ? "p"
                : "weight";
    boolean oneWay = !symmetric && !triangle && !oneTriangleIsWhole;
    for (Entry entry : entries) {
      Fields fields = new Fields(entry.place);
      fields.add(key, key.isEmpty() ? "" : entry.text);
      if (!symmetric || directed || entry.row < entry.column) {
        graph.link(ids.apply(entry.row), ids.apply(entry.column), oneWay, fields);
      }
      if (directed && oneTriangleIsWhole && !symmetric) {
        graph.link(ids.apply(entry.column), ids.apply(entry.row), true, fields);
      }
    }
    if (diagonal != null) {
      String message =
          "the diagonal is left out, although it has %s for '%s'"
              .formatted(diagonal.text, ids.apply(diagonal.row));
      if (diagonal.isChance()) {
        graph.warning(
            diagonal.place,
            message,
            "if that is the node's probability, write in a model: node %s [p = %s]"
                .formatted(Name.spell(ids.apply(diagonal.row)), diagonal.text));
      } else {
        graph.note(diagonal.place, message);
      }
    }
    String note = "read as an adjacency matrix";
    if (!key.isEmpty()) {
      note +=
          ", whose entries are '"
              + key
              + (key.equals("p") ? "', since all lie between 0 and 1" : "'");
    }
    if (triangle && !oneTriangleIsWhole && graph.options().directed().isEmpty()) {
      note +=
          "; one triangle is empty, so the links are two-way, unless you give "
              + graph.options().spell("directed", "true");
    }
    graph.note(start, note);
  }

  /** Returns a key for a cell. The odd factor spreads its hash, which would be row ^ column. */
  private static long place(int row, int column) {
    return ((long) row << 32 | column) * 0x9E3779B97F4A7C15L;
  }
}
