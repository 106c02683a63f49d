package relc.internal.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.source.InputException;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Name;

/** Finds the links and nodes that the rows of one table name, among those declared so far. */
final class LinkFinder {
  /** What a link goes by: its name, which is written "" here, and these attributes. */
  private static final List<String> IDS = List.of("", "id", "name", "label");

  /** The attributes that tell parallel links apart. */
  private static final List<String> CIRCUITS =
      List.of("id", "uid", "name", "label", "key", "circuit", "ckt", "cable");

  private final Topology topology;
  private final Problems problems;
  private final LinkTable table;

  /** The links by each of their names, the strongest kind of name first. */
  private final List<Map<String, List<Draft>>> namings = new ArrayList<>();

  private final Map<String, String> namesByFileId;
  private final boolean idsFirst;

  LinkFinder(Context context, ImportedGraphs imports, LinkTable table) {
    this.topology = context.topology;
    this.problems = context.problems;
    this.table = table;
    if (!table.column().isEmpty()) {
      boolean shared = topology.links.stream().anyMatch(l -> l.data.containsKey(table.column()));
      for (String key : shared ? List.of(table.column(), "") : IDS) {
        Map<String, List<Draft>> naming = new HashMap<>();
        for (Draft link : topology.links) {
          String name = key.isEmpty() ? link.name : link.data.get(key);
          if (name != null) {
            naming.computeIfAbsent(whole(name), any -> new ArrayList<>(1)).add(link);
          }
        }
        namings.add(naming);
      }
    }
    namesByFileId = imports.namesByFileId();
    // One node's id may be another's name, so the table as a whole decides.
    idsFirst = fitting(true) > fitting(false);
  }

  /** A data frame writes the id 3 as 3.0. */
  static String whole(String id) {
    return id.endsWith("0") && id.indexOf('.') > 0 ? id.replaceFirst("^(\\d+)\\.0+$", "$1") : id;
  }

  private long fitting(boolean byId) {
    return table.rows().stream().filter(row -> !links(row, byId).isEmpty()).count();
  }

  /** Returns the links of a row, in the order of their ids; a device's are those at its node. */
  List<Draft> links(LinkTable.Row row) {
    return links(row, idsFirst);
  }

  private List<Draft> links(LinkTable.Row row, boolean byId) {
    problems.step();
    List<Draft> nodes =
        row.nodes().stream().map(name -> node(name, byId)).filter(Objects::nonNull).toList();
    if (nodes.size() < row.nodes().size()) {
      return List.of();
    }
    if (!table.column().isEmpty()) {
      return named(row).stream()
          .filter(link -> nodes.stream().allMatch(n -> link.from == n.index || link.to == n.index))
          .toList();
    }
    List<Draft> between = topology.linksBetween(nodes.get(0), nodes.get(1));
    List<Draft> found =
        or(between.stream().filter(l -> !l.oneWay || l.from == nodes.get(0).index), between);
    for (String key : CIRCUITS) {
      String circuit = row.attributes().get(key);
      if (circuit != null) {
        found = or(found.stream().filter(link -> circuit.equals(link.data.get(key))), found);
      }
    }
    return found;
  }

  private static List<Draft> or(Stream<Draft> some, List<Draft> all) {
    List<Draft> list = some.toList();
    return list.isEmpty() ? all : list;
  }

  private List<Draft> named(LinkTable.Row row) {
    return namings.stream()
        .map(naming -> naming.get(whole(row.link())))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(List.of());
  }

  @Nullable Draft node(String text) {
    return node(text, idsFirst);
  }

  private @Nullable Draft node(String text, boolean byId) {
    String ofId = namesByFileId.getOrDefault(whole(text), text);
    for (String name : List.of(byId ? ofId : text, text, whole(text), ofId)) {
      Draft node = topology.named(name);
      if (node != null && node.kind == Draft.Kind.NODE && node.removal == null) {
        return node;
      }
    }
    return null;
  }

  /** Returns the error for a row that finds no link. */
  InputException missing(LinkTable.Row row) {
    if (!table.column().isEmpty() && named(row).isEmpty()) {
      // Ids are likelier meant than the names that links get from their ends.
      Stream<String> names =
          namings.stream()
              .flatMap(naming -> naming.keySet().stream())
              .filter(name -> !name.contains("--") && !name.contains("->"));
      return unknown(row, row.link(), "no link has the name or id '%s'", names, "links");
    }
    for (String text : row.nodes()) {
      if (node(text) == null) {
        topology.refuseRepeatedLabel(new Name(text, true, row.origin()));
        Stream<String> names = topology.nodes.stream().map(node -> node.name);
        return unknown(row, text, "unknown node '%s'", names, "nodes");
      }
    }
    String first = row.nodes().get(0);
    Name place = new Name(first, true, row.origin());
    if (table.column().isEmpty()) {
      return problems.unknown(
          place,
          "there is no link between '" + first + "' and '" + row.nodes().get(1) + "'",
          () -> "this table only describes links; a plain 'import' declares them");
    }
    String from = topology.nodes.get(named(row).get(0).from).name;
    String to = topology.nodes.get(named(row).get(0).to).name;
    return problems.unknown(
        place,
        "'" + first + "' is not an end of the link '" + row.link() + "'",
        () -> "its ends are '" + from + "' and '" + to + "'");
  }

  private InputException unknown(
      LinkTable.Row row, String text, String message, Stream<String> known, String kind) {
    return problems.unknown(
        new Name(text, true, row.origin()),
        message.formatted(text),
        () -> {
          List<String> names = known.sorted().toList();
          return names.isEmpty()
              ? "the links have no ids; give the table two columns 'from' and 'to'"
              : Suggestions.hint(text, names, kind);
        });
  }
}
