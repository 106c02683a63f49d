package relc.internal.importer.domain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Words;
import relc.internal.output.Numbers;
import relc.internal.source.InputException;
import relc.internal.source.Span;

/**
 * Reads the buses, generators, branches and DC lines of a MATPOWER case (Zimmerman and others,
 * 2011). No statement of it is run.
 */
public final class MatpowerReader {
  private static final Pattern OPENING =
      Pattern.compile("\\h*+(?:\\w++\\.)?(bus|gen|branch|dcline|bus_name)\\h*+=\\h*+[\\[{](.*)");
  private static final Pattern CHANGE =
      Pattern.compile("\\h*+(?:\\w++\\.)?(bus|gen|branch)\\h*+\\((.*)\\)\\h*+=.*");
  private static final List<String> BUS =
      List.of("", "", "load", "reactive_load", "", "", "area", "", "", "base_kv", "zone");
  private static final List<String> BRANCH =
      List.of("", "", "r", "x", "b", "rate_a", "rate_b", "rate_c", "ratio", "", "status");
  private static final List<String> BUS_TYPES = List.of("PQ", "PV", "Ref", "Isolated");

  private record Row(List<String> cells, Span place) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** A number that is absent counts as 1, since a status may be left out. */
    double number(int column) {
      return Words.number(cell(column), 1);
    }

    Fields fields(List<String> keys) {
      Fields fields = new Fields(place);
      for (int column = 0; column < keys.size(); column++) {
        fields.add(keys.get(column), keys.get(column).isEmpty() ? "" : cell(column));
      }
      return fields;
    }
  }

  private final GraphBuilder graph;
  private final Map<String, List<Row>> tables = new HashMap<>();
  private final Set<String> isolated = new HashSet<>();
  private final List<Span> leftOut = new ArrayList<>();
  private final boolean all;
  private @Nullable List<Row> open;
  private Span opening;
  private String continued = "";
  private boolean inComment;
  private boolean changed;

  private MatpowerReader(GraphBuilder graph) {
    this.graph = graph;
    all = graph.options().flag("all").orElse(false);
    opening = graph.start();
  }

  public static void read(GraphBuilder graph) {
    MatpowerReader reader = new MatpowerReader(graph);
    graph.eachLine(reader::line);
    if (reader.open != null || !reader.tables.containsKey("branch")) {
      throw new InputException(
          reader.opening,
          reader.open != null
              ? "this matrix is never closed"
              : "no matrix of branches follows this one",
          "the file may be cut short");
    }
    reader.buses();
    reader.branches();
    graph.requireDeclared();
    graph.reversedLinksAre(GraphBuilder.Reversal.PARALLEL);
    if (!reader.changed) {
      Map.of("load", "MW", "reactive_load", "MVAr", "generation", "MW", "capacity", "MVA")
          .forEach(graph::unit);
    }
    if (!reader.leftOut.isEmpty()) {
      graph.note(
          reader.leftOut.get(0),
          "left out "
              + Numbers.count(reader.leftOut.size(), "row")
              + " that the case's status or bus type puts out of service; "
              + graph.options().spell("all", "true")
              + " keeps them");
    }
  }

  private void line(String line, Span place) {
    inComment = line.strip().equals("%{") || (inComment && !line.strip().equals("%}"));
    String code =
        inComment ? "" : line.indexOf('%') < 0 ? line : line.substring(0, line.indexOf('%'));
    if (open == null) {
      Matcher start = OPENING.matcher(code);
      if (!start.matches()) {
        noteChange(CHANGE.matcher(code), place);
        return;
      }
      open = new ArrayList<>();
      opening = place;
      tables.put(start.group(1), open);
      code = start.group(2);
    }
    List<Row> rows = open;
    int end =
        code.contains("'")
            ? code.indexOf('}', code.lastIndexOf('\''))
            : Math.max(code.indexOf(']'), code.indexOf('}'));
    String text = continued + (end < 0 ? code : code.substring(0, end));
    continued =
        text.contains("...") && !text.contains("'")
            ? text.substring(0, text.indexOf("...")) + " "
            : "";
    for (String row : continued.isEmpty() ? text.split(";", -1) : new String[0]) {
      List<String> cells =
          row.contains("'") ? List.of(row.replace("'", "")) : Words.of(row.replace(',', ' '), '\n');
      if (!cells.isEmpty()) {
        graph.expect(rows.size() + 1L, place);
        rows.add(new Row(cells, place));
      }
    }
    open = end < 0 ? rows : null;
  }

  /** Cases often scale their impedances, on which nothing here depends. */
  private void noteChange(Matcher change, Span place) {
    if (!changed
        && change.matches()
        && !change.group(2).matches("(?i)[:,\\[\\]\\h]*+(BR_[RXB][,\\]\\h]*+)++")) {
      changed = true;
      graph.warning(
          place,
          "this statement is not run, so the numbers are those of the matrix above, in its units",
          "MATPOWER's savecase writes the case with all such changes made");
    }
  }

  private void buses() {
    Map<String, Double> generation = new HashMap<>();
    for (Row generator : rows("gen")) {
      generation.merge(
          generator.cell(0),
          generator.number(7) > 0 && !generator.cell(8).isEmpty() ? generator.number(8) : 0,
          Double::sum);
    }
    List<Row> buses = rows("bus");
    for (int index = 0; index < buses.size(); index++) {
      Row bus = buses.get(index);
      Fields fields = bus.fields(BUS);
      String hint = "a bus is its number, its type, and its load";
      int type = Words.whole(bus.cells, 1, 1, BUS_TYPES.size(), bus.place, hint);
      fields.add("type", BUS_TYPES.get(type - 1));
      fields.add("generation", Numbers.exact(generation.getOrDefault(bus.cell(0), 0.0)));
      fields.add(
          "bus_name",
          rows("bus_name").size() == buses.size() ? rows("bus_name").get(index).cell(0) : "");
      if (type == BUS_TYPES.size() && !all) {
        isolated.add(bus.cell(0));
        leftOut.add(bus.place);
      } else {
        graph.node(bus.cell(0), fields);
      }
    }
  }

  private void branches() {
    for (Row branch : rows("branch")) {
      Fields fields = branch.fields(BRANCH);
      fields.add(
          "kind", !branch.cell(8).isEmpty() && branch.number(8) != 0 ? "transformer" : "line");
      // A rating of 0 means that there is no limit.
      fields.add("capacity", branch.number(5) > 0 ? branch.cell(5) : "");
      link(branch, 10, fields);
    }
    for (Row line : rows("dcline")) {
      Fields fields = line.fields(List.of("", "", "status"));
      fields.add("kind", "dc");
      link(line, 2, fields);
    }
  }

  private void link(Row row, int status, Fields fields) {
    if (row.cells.size() < 2) {
      throw new InputException(
          row.place,
          "this branch has only one end",
          "a branch starts with the numbers of its two buses");
    }
    if ((row.number(status) == 0 && !all)
        || isolated.contains(row.cell(0))
        || isolated.contains(row.cell(1))) {
      leftOut.add(row.place);
    } else {
      graph.link(row.cell(0), row.cell(1), false, fields);
    }
  }

  private List<Row> rows(String table) {
    return tables.getOrDefault(table, List.of());
  }
}
