package relc.internal.importer.graph;

import java.util.List;
import java.util.stream.IntStream;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Limits;
import relc.internal.importer.rows.MatrixEntries;
import relc.internal.importer.rows.Words;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;

/**
 * Reads a square matrix in the Matrix Market format (Boisvert, Pozo and Remington, 1996). Its nodes
 * are numbered from 1.
 */
public final class MatrixMarketReader {
  private final GraphBuilder graph;
  private final MatrixEntries matrix;
  private List<String> banner = List.of();
  private Span sizes;
  private int nodes = -1;
  private long expected;
  private long found;
  private int row;
  private int column;

  private MatrixMarketReader(GraphBuilder graph) {
    this.graph = graph;
    matrix = new MatrixEntries(graph);
    sizes = graph.start();
  }

  public static void read(GraphBuilder graph) {
    MatrixMarketReader reader = new MatrixMarketReader(graph);
    graph.eachLine(reader::line);
    if (reader.found != reader.expected) {
      throw reader.sizes.error(
          "this line promises " + reader.expected + " entries, but the file has " + reader.found,
          "the file may be cut short");
    }
    reader.matrix.finish(index -> Integer.toString(index + 1), reader.isHalf(), reader.sizes);
  }

  private boolean isHalf() {
    return banner.contains("symmetric")
        || banner.contains("hermitian")
        || banner.contains("skew-symmetric");
  }

  private void line(String line, Span place) {
    List<String> words = Words.of(line, '%');
    if (banner.isEmpty() && Fields.key(line).contains("matrixmarket")) {
      banner = Words.of(Fields.key(line), '\n');
    } else if (!words.isEmpty() && nodes < 0) {
      sizes(words, place);
    } else if (!words.isEmpty()) {
      boolean array = banner.contains("array");
      int first = array ? 0 : 2;
      String value =
          banner.contains("pattern") ? "1" : words.size() > first ? words.get(first) : "";
      // Only the pattern of a complex matrix is taken.
      boolean complex =
          banner.contains("complex")
              && words.stream().skip(first).anyMatch(word -> Decimals.number(word, 0) != 0);
      matrix.add(
          array ? row : whole(words, 0, 1, nodes, place) - 1,
          array ? column : whole(words, 1, 1, nodes, place) - 1,
          complex ? "1" : value,
          place);
      found++;
      if (++row >= nodes) {
        column++;
        row = firstRow();
      }
    }
  }

  private int firstRow() {
    return !isHalf() ? 0 : banner.contains("skew-symmetric") ? column + 1 : column;
  }

  private void sizes(List<String> words, Span place) {
    sizes = place;
    nodes = whole(words, 0, 0, Limits.COMPONENTS, place);
    if (whole(words, 1, 0, Integer.MAX_VALUE, place) != nodes) {
      throw place.error(
          "this matrix is not square, and so is no adjacency matrix",
          "give one with a row and a column for each node");
    }
    row = firstRow();
    expected =
        !banner.contains("array")
            ? whole(words, 2, 0, Integer.MAX_VALUE, place)
            : isHalf() ? (long) nodes * (nodes + 1 - 2 * row) / 2 : (long) nodes * nodes;
    IntStream.rangeClosed(1, nodes).forEach(node -> graph.mention(Integer.toString(node), place));
  }

  private static int whole(List<String> words, int index, int least, int most, Span place) {
    String hint = "after its sizes, the file lists a row, a column and a value on each line";
    return Words.whole(words, index, least, most, place, hint);
  }
}
