package relc.internal.importer;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import relc.internal.importer.GraphFile.DemandRow;
import relc.internal.importer.GraphFile.LinkRow;
import relc.internal.importer.GraphFile.NodeRow;
import relc.internal.output.Numbers;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;

/** Takes the nodes and links that a reader finds, and applies the rules that all formats share. */
final class GraphBuilder {
  private final Source source;
  private final ImportOptions options;
  private final Diagnostics diagnostics;
  private final Map<String, Integer> indexes = new HashMap<>();
  private final List<NodeRow> nodes = new ArrayList<>();
  private final BitSet declared = new BitSet();
  private final List<LinkRow> links = new ArrayList<>();
  private final List<DemandRow> demands = new ArrayList<>();
  private final Map<List<String>, List<String>> shapes = new HashMap<>();
  private Optional<Source> statements = Optional.empty();

  GraphBuilder(Source source, ImportOptions options, Diagnostics diagnostics) {
    this.source = source;
    this.options = options;
    this.diagnostics = diagnostics;
  }

  Source source() {
    return source;
  }

  ImportOptions options() {
    return options;
  }

  Diagnostics diagnostics() {
    return diagnostics;
  }

  /** Returns the index of the node with an id, which need not be declared yet. */
  int mention(String id, Span place) {
    Integer index = indexes.get(id);
    if (index == null) {
      index = nodes.size();
      Limits.components(index + 1L + links.size(), place);
      indexes.put(id, index);
      nodes.add(new NodeRow(id, id, Map.of(), place));
    }
    return index;
  }

  void node(String id, Fields fields) {
    int index = mention(id, fields.origin());
    if (declared.get(index)) {
      throw new InputException(
          fields.origin(),
          "the node '" + id + "' is already declared on line " + nodes.get(index).origin().line(),
          "give each node an id of its own");
    }
    declared.set(index);
    nodes.set(index, new NodeRow(id, id, Row.of(fields.values(), shapes), fields.origin()));
  }

  void link(String from, String to, boolean oneWay, Fields fields) {
    Span place = fields.origin();
    Limits.components(nodes.size() + links.size() + 1L, place);
    links.add(
        new LinkRow(
            mention(from, place),
            mention(to, place),
            oneWay,
            Row.of(fields.values(), shapes),
            place));
  }

  /** Makes every link so far one-way, for a format that may say so after listing them. */
  void directAll() {
    links.replaceAll(
        link -> new LinkRow(link.from(), link.to(), true, link.attributes(), link.origin()));
  }

  void demand(String from, String to, String volume, Span place) {
    double value = Decimals.parse(volume).map(BigDecimal::doubleValue).orElse(-1.0);
    if (value < 0) {
      throw new InputException(
          place, "the volume of this demand is '" + volume + "'", "write a number of at least 0");
    }
    if (value > 0 && !from.equals(to)) {
      demands.add(new DemandRow(mention(from, place), mention(to, place), value));
    }
  }

  void statements(String text) {
    statements = Optional.of(new Source(source.name() + " (" + GraphFile.STATEMENTS + ")", text));
  }

  /** Reports the nodes that links name but the file does not declare. */
  void requireDeclared() {
    int index = declared.nextClearBit(0);
    if (index < nodes.size()) {
      NodeRow node = nodes.get(index);
      int more = nodes.size() - declared.cardinality() - 1;
      throw new InputException(
          node.origin(),
          "no node has the id '"
              + node.id()
              + "'"
              + (more > 0 ? ", and " + more + " more ids are unknown" : ""),
          "declare that node, or remove what refers to it");
    }
  }

  GraphFile build(Format format) {
    if (nodes.isEmpty()) {
      throw new InputException(
          new Span(source, 1, 1, 1),
          "this file, read as " + format.title() + ", holds no nodes",
          "check that it is the right file, and whole");
    }
    boolean tabular = format == Format.CSV || format == Format.TSV;
    NodeNames names = new NodeNames(Coordinates.normalise(nodes, !tabular, diagnostics), !tabular);
    names.report(diagnostics);
    List<LinkRow> kept = withoutLoops(names.nodes());
    List<LinkRow> merged =
        statements.isPresent() && options.merge().isEmpty()
            ? kept
            : new Merging(options, diagnostics).apply(kept);
    return new GraphFile(
        names.nodes(),
        merged,
        demands,
        statements,
        new GraphFile.Summary(
            source.name(),
            format,
            links.size() - kept.size(),
            kept.size() - merged.size(),
            names.repeatedLabels()));
  }

  private List<LinkRow> withoutLoops(List<NodeRow> named) {
    List<LinkRow> kept = new ArrayList<>(links.size());
    LinkRow loop = null;
    for (LinkRow link : links) {
      boolean oneWay = options.directed().orElse(link.oneWay());
      if (link.from() != link.to()) {
        kept.add(
            oneWay == link.oneWay()
                ? link
                : new LinkRow(link.from(), link.to(), oneWay, link.attributes(), link.origin()));
      } else if (loop == null) {
        loop = link;
      }
    }
    if (loop != null) {
      int count = links.size() - kept.size();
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
}
