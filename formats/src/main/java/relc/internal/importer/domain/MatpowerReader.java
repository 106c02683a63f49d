package relc.internal.importer.domain;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Words;
import relc.internal.output.Numbers;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;

/**
 * Reads the buses, generators, branches and DC lines of a MATPOWER case (Zimmerman and others,
 * 2011), and the switches that PowerModels adds. Of its statements, only those that set a scalar
 * are run.
 */
public final class MatpowerReader {
  private static final Pattern OPENING =
      Pattern.compile(
          "\\h*+(?:\\w++\\.)?(bus|gen|branch|dcline|switch|bus_name|ne_branch|branchdc|dcbranch)\\h*+=\\h*+[\\[{](.*)");
  private static final Pattern CHANGE =
      Pattern.compile("\\h*+(?:\\w++\\.)?(bus|gen|branch|dcline|switch)\\h*+\\((.*)\\)\\h*+=.*");
  private static final List<String> BUS =
      List.of("", "", "load", "reactive_load", "", "", "area", "", "", "base_kv", "zone");
  private static final List<String> BRANCH =
      List.of("", "", "r", "x", "b", "rate_a", "rate_b", "rate_c", "ratio", "", "status");
  private static final List<String> BUS_TYPES = List.of("PQ", "PV", "Ref", "Isolated");

  private record Row(List<String> cells, Span place) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    /** A bus is a number, so 3.0 is 3. */
    String bus(int column) {
      String id = cell(column);
      if (!id.startsWith("0") && id.chars().allMatch(c -> c >= '0' && c <= '9')) {
        return id;
      }
      return Decimals.parse(id).map(whole -> whole.stripTrailingZeros().toPlainString()).orElse(id);
    }

    Fields fields(List<String> keys) {
      Fields fields = new Fields(place);
      for (int column = 0; column < keys.size(); column++) {
        if (!keys.get(column).isEmpty()) {
          fields.add(keys.get(column), cell(column));
        }
      }
      return fields;
    }
  }

  private final GraphBuilder graph;
  private final Map<String, List<Row>> tables = new HashMap<>();
  private final Set<String> isolated = new HashSet<>();
  private final List<Span> leftOut = new ArrayList<>();
  private final MatlabValues values = new MatlabValues();
  private final boolean all;
  private @Nullable List<Row> open;
  private Span opening;
  private String continued = "";
  private boolean inComment;
  private boolean changed;
  private boolean guessed;

  private MatpowerReader(GraphBuilder graph) {
    this.graph = graph;
    all = graph.options().flag("all").orElse(false);
    opening = graph.start();
  }

  public static void read(GraphBuilder graph) {
    MatpowerReader reader = new MatpowerReader(graph);
    graph.eachLine(reader::line);
    if (reader.open != null || !reader.tables.containsKey("branch")) {
      throw reader.opening.error(
          reader.open != null
              ? "this matrix is never closed"
              : "no matrix of branches follows this one",
          "the file may be cut short");
    }
    reader.buses();
    reader.branches();
    for (String table : List.of("ne_branch", "branchdc", "dcbranch")) {
      List<Row> rows = reader.rows(table);
      if (!rows.isEmpty()) {
        String count =
            Numbers.count(rows.size(), table.equals("ne_branch") ? "candidate line" : "DC line");
        graph.note(rows.get(0).place, "left out '" + table + "', with " + count);
      }
    }
    graph.requireDeclared();
    graph.reversedLinksAre(GraphBuilder.Reversal.PARALLEL);
    if (!reader.changed) {
      Map.of("load", "MW", "reactive_load", "MVAr", "generation", "MW", "capacity", "MVA")
          .forEach(graph::unit);
    }
    if (!reader.leftOut.isEmpty()) {
      graph.note(
          reader.leftOut.get(0),
          "left out %s that the case's status, switch state or bus type puts out of service; %s keeps them"
              .formatted(
                  Numbers.count(reader.leftOut.size(), "row"),
                  graph.options().spell("all", "true")));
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
        values.assign(code);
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
      List<String> cells = row.contains("'") ? List.of(row.replace("'", "")) : values.cells(row);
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

  /** A number that is absent counts as 1, since a status may be left out. */
  private double number(Row row, int column) {
    String cell = row.cell(column);
    if (!guessed && !cell.isEmpty() && !Decimals.isNumber(cell)) {
      guessed = true;
      graph.warning(
          row.place,
          "'" + cell + "' gives no finite number, so it and its like count as 1",
          "write a number, or set the variable to one above the matrix");
    }
    return Decimals.number(cell, 1);
  }

  private void buses() {
    Map<String, Double> generation = new HashMap<>();
    for (Row generator : rows("gen")) {
      boolean running = number(generator, 7) > 0 && !generator.cell(8).isEmpty();
      generation.merge(generator.bus(0), running ? number(generator, 8) : 0, Double::sum);
    }
    List<Row> buses = rows("bus");
    List<Row> names = rows("bus_name");
    for (int index = 0; index < buses.size(); index++) {
      Row bus = buses.get(index);
      Fields fields = bus.fields(BUS);
      String hint = "a bus is its number, its type, and its load";
      int type = Words.whole(List.of(bus.bus(1)), 0, 1, BUS_TYPES.size(), bus.place, hint);
      fields.add("type", BUS_TYPES.get(type - 1));
      fields.add("generation", Numbers.exact(generation.getOrDefault(bus.bus(0), 0.0)));
      fields.add("bus_name", names.size() == buses.size() ? names.get(index).cell(0) : "");
      if (type == BUS_TYPES.size() && !all) {
        isolated.add(bus.bus(0));
        leftOut.add(bus.place);
      } else {
        graph.node(bus.bus(0), fields);
      }
    }
  }

  private void branches() {
    for (Row branch : rows("branch")) {
      Fields fields = branch.fields(BRANCH);
      fields.add(
          "kind", !branch.cell(8).isEmpty() && number(branch, 8) != 0 ? "transformer" : "line");
      fields.add("capacity", rating(branch));
      link(branch, fields, 10);
    }
    for (Row line : rows("dcline")) {
      Fields fields = line.fields(List.of("", "", "status"));
      fields.add("kind", "dc");
      link(line, fields, 2);
    }
    for (Row row : rows("switch")) {
      Fields fields = row.fields(List.of("", "", "", "", "state", "", "status"));
      fields.add("kind", "switch");
      fields.add("capacity", rating(row));
      link(row, fields, 4, 6);
    }
  }

  /** A rating of 0 or Inf means that there is no limit. */
  private static String rating(Row row) {
    return Decimals.number(row.cell(5), 1) > 0 && !row.cell(5).equalsIgnoreCase("inf")
        ? row.cell(5)
        : "";
  }

  /** Adds a link, unless one of some columns is 0. */
  private void link(Row row, Fields fields, int... states) {
    if (row.cells.size() < 2) {
      throw row.place.error(
          "this branch has only one end", "a branch starts with the numbers of its two buses");
    }
    String from = row.bus(0);
    String to = row.bus(1);
    if ((!all && IntStream.of(states).anyMatch(column -> number(row, column) == 0))
        || isolated.contains(from)
        || isolated.contains(to)) {
      leftOut.add(row.place);
    } else {
      graph.link(from, to, false, fields);
    }
  }

  private List<Row> rows(String table) {
    return tables.getOrDefault(table, List.of());
  }
}
