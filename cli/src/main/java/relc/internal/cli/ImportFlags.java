package relc.internal.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code import}, for a graph file that is given as FILE. */
final class ImportFlags {
  @Option(
      names = "--format",
      paramLabel = "NAME",
      order = 105,
      description =
          "For a graph file: gml, graphml, gexf, dot, pajek, json, geojson, kml, kmz, sndlib, net2plan, matpower, epanet, mtx, xlsx, csv, tsv, edges or matrix (default: found from its content).")
  @Nullable String format;

  @Option(
      names = "--directed",
      order = 105,
      description = "For a graph file: every link is one-way; with =false, two-way.")
  @Nullable Boolean directed;

  @Option(
      names = "--merge",
      order = 105,
      description =
          "For a graph file: a link listed in both directions is one link; with =false, two.")
  @Nullable Boolean merge;

  @Option(
      names = "--from",
      paramLabel = "COLUMN",
      order = 105,
      description = "For a table: the column of one end of each link.")
  @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "COLUMN",
      order = 105,
      description = "For a table: the column of the other end.")
  @Nullable String to;

  @Option(
      names = "--id",
      paramLabel = "NAME",
      order = 105,
      description =
          "For a graph file: the attribute that names the nodes, or that column of a table of nodes.")
  @Nullable String id;

  @Option(
      names = "--sheet",
      paramLabel = "NAME",
      order = 105,
      description = "For a workbook: the sheet, by name or by number.")
  @Nullable String sheet;

  @Option(
      names = "--read",
      paramLabel = "OPTION=VALUE",
      order = 105,
      description =
          "For a graph file: any other option of import, such as parallel=circuits. May be repeated.")
  Map<String, String> others = new LinkedHashMap<>();

  /** Returns the options that were given, by name. */
  Map<String, String> given() {
    Map<String, String> given = new LinkedHashMap<>(others);
    BiConsumer<String, @Nullable Object> add =
        (name, value) ->
            Optional.ofNullable(value).ifPresent(set -> given.put(name, set.toString()));
    add.accept("format", format);
    add.accept("directed", directed);
    add.accept("merge", merge);
    add.accept("from", from);
    add.accept("to", to);
    add.accept("id", id);
    add.accept("sheet", sheet);
    return given;
  }
}
