package relc.internal.importer.rows;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import relc.internal.output.Numbers;
import relc.internal.resolve.GraphFile;
import relc.internal.resolve.GraphFile.LinkRow;
import relc.internal.resolve.GraphFile.NodeRow;
import relc.internal.resolve.Heading;
import relc.internal.resolve.ImportOptions;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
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
  private final Diagnostics diagnostics;

  SharedRules(GraphBuilder graph) {
    this.graph = graph;
    options = graph.options();
    diagnostics = graph.diagnostics();
  }

  GraphFile apply(String title) {
    if (graph.nodes.isEmpty()) {
      throw new InputException(
          new Span(graph.source(), 1, 1, 1),
          "this file, read as " + title + ", holds no nodes",
          "check that it is the right file, and whole");
    }
    if (!graph.frames.isEmpty()) {
      dropFrames();
    }
    boolean converted = graph.statements.isPresent();
    NodeNames names =
        new NodeNames(
            Coordinates.normalise(graph.nodes, !graph.tabular, !converted, diagnostics),
            graph.tabular ? List.of() : labelKeys());
    names.report(diagnostics);
    if (graph.tabular) {
      names.reportLookalikes(diagnostics);
    }
    List<LinkRow> kept = withoutLoops(names.nodes());
    noteDirection(kept);
    List<LinkRow> merged =
        new Merging(
                options, converted ? GraphBuilder.Reversal.PARALLEL : graph.reversal, diagnostics)
            .apply(kept);
    List<LinkRow> links =
        options.word("parallel").map(key -> multiplied(merged, key)).orElse(merged);
    return new GraphFile(
        names.nodes(),
        links,
        graph.demands,
        graph.hopLimit,
        graph.statements,
        new GraphFile.Summary(
            graph.file(),
            graph.format(),
            title,
            graph.links.size() - kept.size(),
            kept.size() - merged.size(),
            names.repeatedLabels(),
            units(keys(graph.nodes, NodeRow::attributes)),
            units(keys(links, LinkRow::attributes))));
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
        diagnostics.warning(
            node.origin(),
            "a link ends at the group '"
                + node.attributes().getOrDefault("label", node.id())
                + "', so it is a node of its own, not joined to those in it",
            "let the link end at a node inside the group");
      }
    }
    if (!dropped.isEmpty()) {
      diagnostics.note(
          dropped.get(0).origin(),
          "left out " + Numbers.count(dropped.size(), "group") + " around other nodes");
    }
    graph.nodes.clear();
    graph.nodes.addAll(kept);
    graph.links.replaceAll(
        link ->
            new LinkRow(
                link.name(),
                moved[link.from()],
                moved[link.to()],
                link.oneWay(),
                link.attributes(),
                link.origin()));
  }

  /** Rows of one shape share their set of keys, so most are passed over at once. */
  private static <T> Set<String> keys(List<T> rows, Function<T, Map<String, String>> attributes) {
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
    return List.of(required(options.id().get(), keys, "node"));
  }

  private static String required(Name key, Set<String> keys, String owner) {
    if (!keys.contains(key.key())) {
      throw new InputException(
          key.span(),
          "no " + owner + " has the attribute '" + key.text() + "'",
          Suggestions.hint(key.key(), keys, "attributes"));
    }
    return key.key();
  }

  /** Drawing programs mark graphs as directed unasked, which would make most measures 0. */
  private void noteDirection(List<LinkRow> kept) {
    if (options.directed().isEmpty() && graph.statements.isEmpty() && !options.nodeTable()) {
      kept.stream()
          .filter(LinkRow::oneWay)
          .findFirst()
          .ifPresent(
              link ->
                  diagnostics.note(
                      link.origin(),
                      "the file has one-way links; "
                          + options.spell("directed", "false")
                          + " makes them two-way"));
    }
  }

  private List<LinkRow> withoutLoops(List<NodeRow> named) {
    List<LinkRow> kept = new ArrayList<>(graph.links.size());
    Optional<Boolean> directed = options.directed();
    LinkRow loop = null;
    for (LinkRow link : graph.links) {
      boolean oneWay = directed.isPresent() ? directed.get() : link.oneWay();
      if (link.from() != link.to()) {
        kept.add(
            oneWay == link.oneWay()
                ? link
                : new LinkRow(
                    link.name(), link.from(), link.to(), oneWay, link.attributes(), link.origin()));
      } else if (loop == null) {
        loop = link;
      }
    }
    if (loop != null) {
      int count = graph.links.size() - kept.size();
      diagnostics.note(
          loop.origin(),
          "dropped "
              + Numbers.count(count, "self-loop")
              + (count > 1 ? ", the first" : "")
              + " at '"
              + named.get(loop.from()).name()
              + "'");
    }
    return kept;
  }

  /**
   * Makes so many links of each row as an attribute says, and one where it is absent. They are
   * without that attribute.
   */
  private List<LinkRow> multiplied(List<LinkRow> rows, Name option) {
    String key = required(option, keys(rows, LinkRow::attributes), "link");
    List<LinkRow> links = new ArrayList<>();
    for (LinkRow row : rows) {
      Fields fields = new Fields(row.origin());
      fields.addDefaults(row.attributes());
      String text = Objects.requireNonNullElse(fields.take(key), "1");
      double count = Decimals.parse(text).map(BigDecimal::doubleValue).orElse(-1.0);
      if (count < 0 || count > MOST_PARALLEL || count != Math.rint(count)) {
        throw new InputException(
            row.origin(),
            "'" + key + "' is '" + text + "', which is no count of parallel links",
            "write a whole number from 0 to " + MOST_PARALLEL);
      }
      Limits.components(links.size() + (long) count, row.origin());
      links.addAll(
          Collections.nCopies(
              (int) count,
              new LinkRow(
                  count == 1 ? row.name() : null,
                  row.from(),
                  row.to(),
                  row.oneWay(),
                  graph.compact(fields),
                  row.origin())));
    }
    return links;
  }
}
