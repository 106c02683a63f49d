package relc.internal.resolve;

import java.util.List;
import java.util.Map;
import java.util.Set;
import relc.internal.job.Job;
import relc.internal.source.Diagnostics;
import relc.internal.source.Source;
import relc.internal.syntax.Statement;

/** Reads graph files. */
public interface GraphReader {
  /** Returns the values of the option {@code format}. */
  List<String> formats();

  /**
   * Returns whether a text is in the model language; {@code likely} says that its name claims so.
   */
  boolean isModel(Source source, boolean likely);

  /** Returns whether a graph file is a map, whose lines may meet those of other maps. */
  default boolean isMap(Source source, ImportOptions options) {
    return false;
  }

  /** Reads the layers of one map, and returns a graph file for each. */
  default List<GraphFile> readMaps(
      Map<Source, ImportOptions> files, Diagnostics diagnostics, Job job) {
    return List.of();
  }

  /**
   * Reads a file, and adds notes on what was assumed, dropped or merged.
   *
   * @param known the nodes of the model so far, which show the column that names a table's nodes
   */
  GraphFile read(
      Source source, ImportOptions options, Set<String> known, Diagnostics diagnostics, Job job);

  /** Reads a table of the attributes of links that exist, or of devices at their ends. */
  LinkTable readLinkTable(
      Source source,
      Statement.Import.Table kind,
      ImportOptions options,
      Diagnostics diagnostics,
      Job job);
}
