package relc.internal.importer;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import relc.internal.job.Job;
import relc.internal.output.Numbers;
import relc.internal.resolve.GraphFile;
import relc.internal.resolve.GraphFile.DemandRow;
import relc.internal.resolve.GraphFile.LinkRow;
import relc.internal.resolve.GraphFile.NodeRow;
import relc.internal.resolve.ImportOptions;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Decimals;
import relc.internal.syntax.Name;

/** Takes the nodes and links that a reader finds, and applies the rules that all formats share. */
final class GraphBuilder {
  private static final int CHECK_EVERY = 1 << 12;

  /** What a component will take beyond its row, once it is part of a model. */
  private static final int BYTES_EACH = 40;

  private final Source source;
  private final ImportOptions options;
  private final Diagnostics diagnostics;
  private final Job job;
  private final Map<String, Integer> indexes = new HashMap<>();
  private final List<NodeRow> nodes = new ArrayList<>();
  private final BitSet declared = new BitSet();
  private final List<LinkRow> links = new ArrayList<>();
  private final List<DemandRow> demands = new ArrayList<>();
  private final Row.Factory rows = new Row.Factory();
  private Optional<Source> statements = Optional.empty();

  GraphBuilder(Source source, ImportOptions options, Diagnostics diagnostics, Job job) {
    this.job = job;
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

  /** Refuses to go on with so many components, if they pass a limit of size, time or memory. */
  void expect(long components, Span place) {
    Limits.components(components, place);
    check(components);
  }

  /** Looks at the time and the memory, now and then as a count goes up. */
  void check(long count) {
    if (count % CHECK_EVERY == 0) {
      job.progress("reading " + source.name(), Double.NaN);
      job.reserve((long) BYTES_EACH * links.size());
    }
  }

  static InputException secondGraph(Span place) {
    return new InputException(place, "this file holds a second graph", "keep one graph a file");
  }

  int nodeCount() {
    return nodes.size();
  }

  boolean isMentioned(String id) {
    return indexes.containsKey(id);
  }

  /** Returns the index of the node with an id, which need not be declared yet. */
  int mention(String id, Span place) {
    Integer index = indexes.get(id);
    if (index == null) {
      index = nodes.size();
      expect(index + 1L + links.size(), place);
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
    nodes.set(index, new NodeRow(id, id, rows.copy(fields.values()), fields.origin()));
  }

  void link(String from, String to, boolean oneWay, Fields fields) {
    Span place = fields.origin();
    expect(nodes.size() + links.size() + 1L, place);
    Map<String, String> attributes = rows.copy(fields.values());
    String name = attributes.get(GraphFile.NAME);
    links.add(
        new LinkRow(
            name == null ? null : Escapes.decodeName(name),
            mention(from, place),
            mention(to, place),
            oneWay,
            attributes,
            place));
  }

  /** Makes every link so far one-way, for a format that may say so after listing them. */
  void directAll() {
    links.replaceAll(
        link ->
            new LinkRow(
                link.name(), link.from(), link.to(), true, link.attributes(), link.origin()));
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
    statements =
        Optional.of(
            new Source(source.name() + " (" + GraphFile.STATEMENTS + ")", Escapes.decode(text)));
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
    NodeNames names =
        new NodeNames(
            Coordinates.normalise(nodes, !format.isTabular() && statements.isEmpty(), diagnostics),
            format.isTabular() ? List.of() : labelKeys());
    names.report(diagnostics);
    if (format.isTabular()) {
      names.reportLookalikes(diagnostics);
    }
    List<LinkRow> kept = withoutLoops(names.nodes());
    noteDirection(kept);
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
            format.keyword(),
            format.title(),
            links.size() - kept.size(),
            kept.size() - merged.size(),
            names.repeatedLabels()));
  }

  private List<String> labelKeys() {
    if (options.id().isEmpty()) {
      return List.of(GraphFile.NAME, "label", "name");
    }
    Name key = options.id().get();
    Set<String> keys = new LinkedHashSet<>(List.of("id"));
    nodes.forEach(node -> keys.addAll(node.attributes().keySet()));
    if (!keys.contains(key.key())) {
      throw new InputException(
          key.span(),
          "no node has the attribute '" + key.text() + "'",
          Suggestions.hint(key.key(), keys, "attributes"));
    }
    return List.of(key.key());
  }

  /** Drawing programs mark graphs as directed unasked, which would make most measures 0. */
  private void noteDirection(List<LinkRow> kept) {
    if (options.directed().isEmpty() && statements.isEmpty() && !options.nodeTable()) {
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
    List<LinkRow> kept = new ArrayList<>(links.size());
    LinkRow loop = null;
    for (LinkRow link : links) {
      boolean oneWay = options.directed().orElse(link.oneWay());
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
