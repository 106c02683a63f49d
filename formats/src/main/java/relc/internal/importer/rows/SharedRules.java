package relc.internal.importer.rows;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import relc.internal.importer.rows.GraphBuilder.Reversal;
import relc.internal.importer.rows.GraphBuilder.Way;
import relc.internal.output.Numbers;
import relc.internal.resolve.GraphFile;
import relc.internal.resolve.GraphFile.LinkRow;
import relc.internal.resolve.GraphFile.NodeRow;
import relc.internal.resolve.Heading;
import relc.internal.resolve.ImportOptions;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;
import relc.internal.syntax.Name;

/**
 * What holds in every format: frames and self-loops are dropped, nodes are named, and links are
 * directed, merged and multiplied.
 */
final class SharedRules {
  private static final int MOST_PARALLEL = 1000;
  private final GraphBuilder graph;
  private final ImportOptions options;

  SharedRules(GraphBuilder graph) {
    this.graph = graph;
    options = graph.options();
  }

  GraphFile apply(String title) {
    if (graph.nodes.isEmpty()) {
      throw graph.error(
          "this file, read as " + title + ", holds no nodes",
          "check that it is the right file, and whole");
    }
    if (!graph.frames.isEmpty()) {
      dropFrames();
    }
    boolean converted = graph.statements.isPresent();
    NodeNames names =
        new NodeNames(
            Coordinates.normalise(graph.nodes, !graph.tabular, !converted, graph.diagnostics),
            graph.tabular ? List.of() : labelKeys());
    names.report(graph.diagnostics);
    if (graph.tabular) {
      names.reportLookalikes(graph.diagnostics);
    }
    options.directed().ifPresent(oneWay -> graph.direct(link -> oneWay ? Way.FORWARD : Way.BOTH));
    List<LinkRow> kept = withoutLoops(names.nodes);
    noteDirection(kept);
    Reversal reversal = converted ? Reversal.PARALLEL : graph.reversal;
    List<LinkRow> merged = new Merging(options, reversal, graph.diagnostics).apply(kept);
    List<LinkRow> links =
        options.word("parallel").map(key -> multiplied(merged, key)).orElse(merged);
    int loops = graph.links.size() - kept.size();
    Set<String> keys = keys(links, LinkRow::attributes);
    GraphFile.Summary summary =
        summary(title, loops, kept.size() - merged.size(), names.repeatedLabels, keys);
    return new GraphFile(
        names.nodes, links, graph.demands, graph.risks, graph.hopLimit, graph.statements, summary);
  }

  GraphFile.Summary summary(
      String title, int loops, int merged, Map<String, List<String>> labels, Set<String> linkKeys) {
    return new GraphFile.Summary(
        graph.file,
        graph.format(),
        title,
        loops,
        merged,
        labels,
        units(keys(graph.nodes, NodeRow::attributes)),
        units(linkKeys),
        graph.commaLists,
        graph.parts,
        graph.asides);
  }

  private void dropFrames() {
    BitSet linked = new BitSet();
    for (LinkRow link : graph.links) {
      linked.set(link.from());
      linked.set(link.to());
    }
    int[] moved = new int[graph.nodes.size()];
    List<NodeRow> kept = new ArrayList<>();
    List<NodeRow> dropped = new ArrayList<>();
    boolean warned = false;
    for (int index = 0; index < moved.length; index++) {
      NodeRow node = graph.nodes.get(index);
      boolean frame = graph.frames.contains(node.id());
      moved[index] = kept.size();
      (frame && !linked.get(index) ? dropped : kept).add(node);
      if (frame && linked.get(index) && !warned) {
        warned = true;
        graph.warning(
            node.origin(),
            "a link ends at the group '"
                + node.attributes().getOrDefault("label", node.id())
                + "', so it is a node of its own, not joined to those in it",
            "let the link end at a node inside the group");
      }
    }
    if (!dropped.isEmpty()) {
      graph.note(
          dropped.get(0).origin(),
          "left out " + Numbers.count(dropped.size(), "group") + " around other nodes");
    }
    graph.nodes.clear();
    graph.nodes.addAll(kept);
    graph.links.replaceAll(
        link -> GraphBuilder.between(link, moved[link.from()], moved[link.to()], link.oneWay()));
  }

  /** Rows of one shape share their set of keys, so most are passed over at once. */
  static <T> Set<String> keys(List<T> rows, Function<T, Map<String, String>> attributes) {
    Set<String> keys = new LinkedHashSet<>();
    Set<Set<String>> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (T row : rows) {
      Map<String, String> own = attributes.apply(row);
      if (!own.isEmpty() && seen.add(own.keySet())) {
        keys.addAll(own.keySet());
      }
    }
    return keys;
  }

  private Map<String, String> units(Set<String> keys) {
    Map<String, String> units = new LinkedHashMap<>();
    for (String key : keys) {
      Optional.ofNullable(graph.units.get(key))
          .or(() -> Heading.of(key).map(Heading::unit))
          .ifPresent(unit -> units.put(key, unit));
    }
    return Collections.unmodifiableMap(units);
  }

  private List<String> labelKeys() {
    if (options.id().isEmpty()) {
      return List.of(GraphFile.NAME, "label", "name");
    }
    Set<String> keys = new LinkedHashSet<>(List.of("id"));
    keys.addAll(keys(graph.nodes, NodeRow::attributes));
    return List.of(Words.attribute(options.id().get(), keys, "node"));
  }

  /** Drawing programs mark graphs as directed unasked, which would make most measures 0. */
  private void noteDirection(List<LinkRow> kept) {
    if (options.directed().isEmpty() && graph.statements.isEmpty() && !options.nodeTable()) {
      String message =
          "the file has one-way links; "
              + options.spell("directed", "false")
              + " makes them two-way";
      kept.stream()
          .filter(LinkRow::oneWay)
          .findFirst()
          .ifPresent(link -> graph.note(link.origin(), message));
    }
  }

  private List<LinkRow> withoutLoops(List<NodeRow> named) {
    List<LinkRow> kept = new ArrayList<>(graph.links.size());

    LinkRow loop = null;
    for (LinkRow link : graph.links) {

      if (link.from() != link.to()) {
        kept.add(link);
      } else if (loop == null) {
        loop = link;
      }
    }
    if (loop != null) {
      int count = graph.links.size() - kept.size();
      graph.note(
          loop.origin(),
          "dropped %s%s at '%s'"
              .formatted(
                  Numbers.count(count, "self-loop"),
                  count > 1 ? ", the first" : "",
                  named.get(loop.from()).name()));
    }
    return kept;
  }

  /**
   * Makes so many links of each row as an attribute says, and one where it is absent. They are
   * without that attribute.
   */
  private List<LinkRow> multiplied(List<LinkRow> rows, Name option) {
    String key = Words.attribute(option, keys(rows, LinkRow::attributes), "link");
    List<LinkRow> links = new ArrayList<>();
    List<Span> none = new ArrayList<>();
    for (LinkRow row : rows) {
      Fields fields = new Fields(row.origin(), row.attributes());
      String text = fields.takeOr("1", key);
      double count = Decimals.number(text, -1);
      if (count < 0 || count > MOST_PARALLEL || count != Math.rint(count)) {
        throw new InputException(
            row.origin(),
            "'" + key + "' is '" + text + "', which is no count of parallel links",
            "write a whole number from 0 to " + MOST_PARALLEL);
      }
      if (count == 0) {
        none.add(row.origin());
      }
      Limits.components(links.size() + (long) count, row.origin());
      LinkRow link = graph.with(row, count == 1 ? row.name() : null, fields);
      links.addAll(Collections.nCopies((int) count, link));
    }
    if (!none.isEmpty()) {
      graph.note(
          none.get(0),
          "left out " + Numbers.count(none.size(), "row") + " where '" + key + "' is 0");
    }
    return links;
  }
}
