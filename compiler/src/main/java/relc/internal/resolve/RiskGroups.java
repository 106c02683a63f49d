package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import relc.internal.model.Lists;
import relc.internal.output.Numbers;
import relc.internal.source.Diagnostics;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;
import relc.internal.syntax.Reference;
import relc.internal.syntax.Statement;

/** The shared risks that an attribute names: those of {@code risk by}, and those of graph files. */
final class RiskGroups {
  private static final Pattern NONE = Pattern.compile("(?i)[-\u2013\u2014]+|n/a|nan|none|null");

  /** Python writes a list into a cell as ['a', 'b']. */
  private static final Pattern LIST_MARKS = Pattern.compile("^\\[?['\"]?|['\"]?]?$");

  private record Group(String value, Set<Draft> members) {}

  private final Context context;
  private final Topology topology;
  private final Diagnostics diagnostics;
  private final ImportedGraphs imports;
  private final Map<Draft, Set<Draft>> members = new HashMap<>();

  RiskGroups(Context context, ImportedGraphs imports) {
    this.context = context;
    this.topology = context.topology;
    this.diagnostics = context.diagnostics;
    this.imports = imports;
  }

  /** Declares the risks, once all nodes and links are declared. */
  void declare() {
    for (GraphFile graph : imports.graphs()) {
      if (!graph.risks().isEmpty()) {
        context.problems.attempt(() -> declare(graph.risks()));
      }
    }
    context.each(Statement.RiskBy.class, this::declare);
  }

  /** Returns the ids of a risk's members, if it is one of these. */
  List<Integer> members(Draft risk) {
    return members.getOrDefault(risk, Set.of()).stream()
        .filter(member -> member.removal == null)
        .map(topology::id)
        .toList();
  }

  /** A model that has risks of its own may have copied those of its file. */
  private void declare(List<GraphFile.RiskRow> rows) {
    Span place = rows.get(0).origin();
    String count = Numbers.count(rows.size(), "shared risk");
    if (context.statements.has(Statement.SharedRisk.class)
        || context.statements.of(Statement.RiskBy.class).stream()
            .anyMatch(line -> line.column().key().equals(GraphFile.RISKS))) {
      diagnostics.note(
          place, "the model's own 'risk' lines replace the " + count + " of this file");
      return;
    }
    diagnostics.note(place, "read " + count + "; a 'risk' line in a model would replace them");
    List<Draft> own =
        Lists.concat(topology.nodes, topology.links).stream()
            .filter(draft -> draft.origin.source().equals(place.source()))
            .toList();
    Map<String, Group> groups = groups(own, GraphFile.RISKS, place);
    for (GraphFile.RiskRow row : rows) {
      Group group = groups.get(key(row.name()));
      if (group != null) {
        declare(group, GraphFile.RISKS, row.origin())
            .addData(row.attributes(), Map.of(), row.origin());
      }
    }
  }

  private void declare(Statement.RiskBy line) {
    Name column = line.column();
    List<Attribute> given = context.attributes.checked(Draft.Kind.RISK, line.attributes());
    Set<Draft> listed = new LinkedHashSet<>();
    for (Reference reference : line.members()) {
      List<Draft> named = context.lookup.components(reference);
      listed.addAll(named);
      if (named.stream().anyMatch(member -> member.kind == Draft.Kind.RISK)) {
        throw reference.error("a risk cannot be a member of a risk", "list nodes and links here");
      }
    }
    Map<String, Group> groups = groups(List.copyOf(listed), column.key(), column.span());
    if (groups.isEmpty()) {
      List<String> known = new ArrayList<>();
      listed.stream()
          .map(member -> member.kind)
          .distinct()
          .forEach(kind -> known.addAll(context.attributes.importedKeys(kind)));
      String message = "none of these components has a value for '" + column.text() + "'";
      if (!listed.isEmpty() && !known.contains(column.key())) {
        throw context.problems.unknown(
            column, message, () -> Suggestions.hint(column.key(), known, "attributes"));
      }
      diagnostics.warning(
          column.span(), message, "'risk by' sees the attributes as they are before any 'set'");
    }
    List<String> renamed = new ArrayList<>();
    for (Group group : groups.values()) {
      Draft risk = declare(group, column.text(), column.span());
      risk.give(Draft.Rank.DECLARATION, given);
      share(group.members, risk);
      if (!risk.name.equals(group.value)) {
        renamed.add(Name.spell(risk.name));
      }
    }
    if (!renamed.isEmpty()) {
      diagnostics.note(
          column.span(),
          "where a value is the name of something else, its risk is called after the column too: "
              + Suggestions.list(renamed));
    }
  }

  private Draft declare(Group group, String column, Span place) {
    String name = group.value;
    while (topology.named(name) != null || topology.set(name) != null) {
      name = column + "/" + name;
    }
    Draft risk = topology.declareRisk(new Name(name, true, place));
    members.put(risk, group.members);
    return risk;
  }

  /** A risk's arithmetic may use what its members agree on, such as the length of their duct. */
  private void share(Set<Draft> group, Draft risk) {
    Draft first = group.iterator().next();
    Map<String, String> agreed = new LinkedHashMap<>(first.data);
    agreed.keySet().removeIf(key -> GraphFile.CHANCES.contains(key) || key.startsWith("relc_"));
    group.forEach(
        member ->
            agreed.entrySet().removeIf(e -> !e.getValue().equals(member.data.get(e.getKey()))));
    risk.addData(agreed, first.units, first.dataOrigin);
    context.attributes.addImported(Draft.Kind.RISK, first.data.keySet());
  }

  /** Values are alike if a condition with {@code is} finds them so. */
  private static String key(String value) {
    return LinkFinder.whole(value).toLowerCase(Locale.ROOT);
  }

  private Map<String, Group> groups(List<Draft> among, String column, Span place) {
    Map<String, Group> groups = new LinkedHashMap<>();
    List<GraphFile.Summary> files = imports.summaries();
    Set<String> blanks = new LinkedHashSet<>();
    for (Draft member : among) {
      context.problems.step();
      for (String part : cell(member, column).split(";", -1)) {
        // A table may have taken 101,102 for one number.
        String written = part.strip();
        for (GraphFile.Summary file : files) {
          written = file.commaLists().getOrDefault(List.of(column, written), written);
        }
        for (String item : written.split(",", -1)) {
          String value = LIST_MARKS.matcher(item.strip()).replaceAll("");
          if (NONE.matcher(value).matches()) {
            blanks.add("'" + value + "'");
          } else if (!value.isEmpty()) {
            Group fresh = new Group(LinkFinder.whole(value), new LinkedHashSet<>());
            groups.computeIfAbsent(key(value), any -> fresh).members.add(member);
          }
        }
      }
    }
    if (!blanks.isEmpty()) {
      diagnostics.note(place, String.join(" or ", blanks) + " is taken to mean no risk");
    }
    return groups;
  }

  private String cell(Draft member, String column) {
    context.attributes.used(member.kind).add(column);
    AttributeValues values = context.attributes.of(member, true);
    String text = values.written(column) == null ? member.data.get(column) : null;
    if (text != null && text.endsWith(GraphFile.CUT_SHORT)) {
      throw member.dataOrigin.error(
          "the list '" + column + "' of " + member.describe() + " is too long to be kept whole",
          "write it as one text, with commas between its values");
    }
    if (text != null && States.isError(text)) {
      throw member.dataOrigin.error(
          "'" + column + "' of " + member.describe() + " is '" + text + "', a formula that failed",
          "mend it, or empty the cell");
    }
    if (text != null) {
      return text;
    }
    Optional<BigDecimal> number = context.params.shaping(() -> values.value(column, Range.ANY));
    return number.map(value -> value.stripTrailingZeros().toPlainString()).orElse("");
  }
}
