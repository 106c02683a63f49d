package relc.internal.resolve;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import relc.internal.output.Numbers;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.syntax.Statement.Import.Table;

/** Gives links the attributes that tables have for them, and finds where tables put devices. */
final class LinkTableResolver {
  /** A row of a table of valves, switches or breakers. */
  record Device(Table kind, Draft link, Draft node, Span origin) {}

  private final Context context;
  private final Diagnostics diagnostics;
  private final ImportedGraphs imports;
  private final List<Progress> tables = new ArrayList<>();
  private final List<Device> devices = new ArrayList<>();

  /** A table, the links that it has described, and its rows that have found none yet. */
  private record Progress(LinkTable table, Set<Draft> described, List<LinkTable.Row> waiting) {}

  LinkTableResolver(Context context, ImportedGraphs imports) {
    this.context = context;
    this.diagnostics = context.diagnostics;
    this.imports = imports;
    for (LinkTable table : imports.linkTables()) {
      tables.add(new Progress(table, new HashSet<>(), new ArrayList<>(table.rows())));
      if (table.kind() == Table.LINKS) {
        for (LinkTable.Row row : table.rows()) {
          context.attributes.addImported(Draft.Kind.LINK, row.attributes().keySet());
        }
      }
    }
  }

  /**
   * Applies the rows whose links are declared by now. Conditions need them early, while candidates
   * and a radio's links come late.
   *
   * @param last whether all links are declared, so that a row which finds none is an error
   */
  void apply(boolean last) {
    for (Progress progress : tables) {
      if (!progress.waiting.isEmpty()) {
        apply(progress, last);
      }
      if (last && progress.table.kind() == Table.LINKS) {
        noteGaps(progress);
      }
    }
  }

  /** Returns the devices on links that are not removed, in the order of their rows. */
  List<Device> devices() {
    return devices.stream().filter(device -> device.link.removal == null).toList();
  }

  private void apply(Progress progress, boolean last) {
    LinkTable table = progress.table;
    LinkFinder finder = new LinkFinder(context, imports, table);
    List<LinkTable.Row> rows = List.copyOf(progress.waiting);
    progress.waiting.clear();
    Map<List<Draft>, List<LinkTable.Row>> found = new LinkedHashMap<>();
    for (LinkTable.Row row : rows) {
      List<Draft> links = finder.links(row);
      if (links.isEmpty() && last) {
        context.problems.attempt(() -> diagnostics.add(finder.missing(row)));
      } else if (links.isEmpty()) {
        progress.waiting.add(row);
      } else if (table.kind() == Table.LINKS) {
        found.computeIfAbsent(links, any -> new ArrayList<>(1)).add(row);
      } else {
        Draft node = Objects.requireNonNull(finder.node(row.nodes().get(0)));
        links.forEach(link -> devices.add(new Device(table.kind(), link, node, row.origin())));
      }
    }
    Set<String> said = new HashSet<>();
    found.forEach(
        (links, own) -> context.problems.attempt(() -> describe(progress, links, own, said)));
  }

  private void describe(
      Progress progress, List<Draft> links, List<LinkTable.Row> rows, Set<String> said) {
    Span place = rows.get(0).origin();
    boolean differ = rows.stream().map(LinkTable.Row::attributes).distinct().count() > 1;
    boolean inTurn = differ && links.size() > 1 && progress.table.column().isEmpty();
    inTurn |= differ && links.size() == rows.size() && isContradictory(rows);
    if (inTurn && links.size() != rows.size()) {
      throw place.error(
          rows.size() + " rows differ for the " + links.size() + " links like " + links.get(0).name,
          "give one row for all of them, or one for each, or find them by a column: [id = COLUMN]");
    }
    String remark = "";
    if (inTurn) {
      remark = "rows that name the same links go to them in the order of the files";
    } else if (links.size() > 1) {
      remark = "a row that names several links gives each its whole values";
    } else if (differ) {
      remark = "where several rows name one link, their values become a list";
    }
    for (int i = 0; i < links.size(); i++) {
      Draft link = links.get(i);
      List<LinkTable.Row> own = inTurn ? List.of(rows.get(i)) : rows;
      link.addData(joined(own, link), progress.table.summary().linkUnits(), own.get(0).origin());
      progress.described.add(link);
    }
    if (!remark.isEmpty() && said.add(remark)) {
      diagnostics.note(place, remark + ", as for " + links.get(0).describe());
    }
  }

  private static boolean isContradictory(List<LinkTable.Row> rows) {
    return GraphFile.CHANCES.stream().anyMatch(key -> values(rows, key).size() > 1);
  }

  private static Set<String> values(List<LinkTable.Row> rows, String key) {
    Set<String> values = new LinkedHashSet<>();
    rows.stream()
        .map(row -> row.attributes().get(key))
        .filter(Objects::nonNull)
        .forEach(values::add);
    return values;
  }

  /** A table of ducts may have a row for each duct of a link. A list is no number to any use. */
  private static Map<String, String> joined(List<LinkTable.Row> rows, Draft link) {
    if (rows.size() == 1) {
      return rows.get(0).attributes();
    }
    if (isContradictory(rows)) {
      throw new InputException(
          rows.get(1).origin(),
          link.describe()
              + " already has a row "
              + rows.get(0).origin().seenFrom(rows.get(1).origin())
              + ", and its rows differ in their probabilities",
          "keep one row for each link");
    }
    Map<String, String> joined = new LinkedHashMap<>();
    for (LinkTable.Row row : rows) {
      row.attributes()
          .keySet()
          .forEach(key -> joined.computeIfAbsent(key, any -> String.join("; ", values(rows, key))));
    }
    return Collections.unmodifiableMap(joined);
  }

  /** Links that a table of probabilities forgets would be perfect, or take the default. */
  private void noteGaps(Progress progress) {
    List<LinkTable.Row> rows = progress.table.rows();
    List<Draft> gaps =
        context.topology.links.stream()
            .filter(link -> !progress.described.contains(link) && link.given.isEmpty())
            .filter(link -> Collections.disjoint(link.data.keySet(), GraphFile.CHANCES))
            .toList();
    if (!gaps.isEmpty()
        && !diagnostics.hasErrors()
        && rows.stream()
            .anyMatch(row -> !Collections.disjoint(row.attributes().keySet(), GraphFile.CHANCES))) {
      diagnostics.note(
          rows.get(0).origin(),
          "this table has no row, and so no probability, for %s, such as '%s'"
              .formatted(Numbers.count(gaps.size(), "link"), gaps.get(0).name));
    }
  }
}
