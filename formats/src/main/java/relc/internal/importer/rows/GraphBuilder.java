package relc.internal.importer.rows;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import relc.internal.job.Job;
import relc.internal.resolve.GraphFile;
import relc.internal.resolve.GraphFile.DemandRow;
import relc.internal.resolve.GraphFile.LinkRow;
import relc.internal.resolve.GraphFile.NodeRow;
import relc.internal.resolve.ImportOptions;
import relc.internal.resolve.LinkTable;
import relc.internal.source.Diagnostic;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.Source;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Decimals;
import relc.internal.syntax.Statement;

/**
 * Takes the nodes and links that a reader finds. {@link SharedRules} makes a graph file of them.
 */
public final class GraphBuilder {
  private static final int CHECK_EVERY = 1 << 12;

  /** What a component will take beyond its row, once it is part of a model. */
  private static final int BYTES_EACH = 40;

  /** What it means when a file lists a link once in each direction. */
  public enum Reversal {
    /** One link if all are listed so, and else two, with a warning. */
    UNCLEAR,
    /** Two links, as the format has it, with a warning. */
    LIKELY_PARALLEL,
    PARALLEL,
    ONE_LINK
  }

  /** The way that a link runs, as it is drawn. */
  public enum Way {
    BOTH,
    FORWARD,
    BACKWARD
  }

  private final ImportOptions options;
  private final Set<String> known;
  final Diagnostics diagnostics;
  private final Job job;
  private final Map<String, Integer> indexes = new HashMap<>();
  private final BitSet declared = new BitSet();
  private final Row.Factory rows = new Row.Factory();
  final String file;
  private Source source;
  private String format = "";

  final List<NodeRow> nodes = new ArrayList<>();
  final List<LinkRow> links = new ArrayList<>();
  final List<DemandRow> demands = new ArrayList<>();
  final List<GraphFile.RiskRow> risks = new ArrayList<>();
  final Map<List<String>, String> commaLists = new HashMap<>();
  final Map<String, List<Diagnostic>> asides = new LinkedHashMap<>();

  /** The numbers of a workbook that look like 1.250 in text, where a point may part thousands. */
  public final Set<String> decimals = new HashSet<>();

  /** The names of the sheets, and of the tables in them, that are read. */
  public final Set<String> parts = new HashSet<>();

  /** The units that the formats of a workbook show, by column. */
  public final Map<Integer, String> shownUnits = new HashMap<>();

  final Set<String> frames = new HashSet<>();
  final Map<String, String> units = new HashMap<>();
  Optional<Source> statements = Optional.empty();
  Optional<Span> hopLimit = Optional.empty();
  Reversal reversal = Reversal.UNCLEAR;
  boolean tabular;
  private boolean timed;

  /** {@code known} has the nodes of the model so far. */
  public GraphBuilder(
      Source source, ImportOptions options, Set<String> known, Diagnostics diagnostics, Job job) {
    this.job = job;
    file = source.name();
    this.source = source;
    this.options = options;
    this.known = known;
    this.diagnostics = diagnostics;
  }

  public Source source() {
    return source;
  }

  /** Returns the place for what is said of the file as a whole. */
  public Span start() {
    return new Span(source, 1, 1, 1);
  }

  /** Returns an error in the file as a whole. */
  public InputException error(String message, String hint) {
    return start().error(message, hint);
  }

  /** Goes on with a text that the file held. */
  public void unpack(Source inner) {
    source = inner;
    parts.add(inner.name());
  }

  public ImportOptions options() {
    return options;
  }

  public Set<String> known() {
    return known;
  }

  public void note(Span place, String message) {
    diagnostics.note(place, message);
  }

  public void warning(Span place, String message, String hint) {
    diagnostics.warning(place, message, hint);
  }

  /**
   * Keeps a remark on a sheet or a table that is not read, for a model that does not read it
   * either.
   */
  public void aside(String part, Diagnostic remark) {
    asides.computeIfAbsent(part, any -> new ArrayList<>()).add(remark);
  }

  /** Warns, once, of something that exists only at some times. */
  public void warnOfTimes(Span place) {
    if (!timed) {
      warning(
          place,
          "this graph changes over time, and is read with all that it ever has",
          "export one time slice");
    }
    timed = true;
  }

  /** Says which of several sheets or layers was read, where the option of that name is absent. */
  public void noteChoice(String option, String chosen, List<String> all) {
    note(
        start(),
        "read the %s '%s' of %s; %s takes another"
            .formatted(option, chosen, Suggestions.list(all), options.spell(option, "NAME")));
  }

  public String format() {
    return format;
  }

  /** Takes the keyword of the format that the file turns out to have. */
  public void readAs(String keyword) {
    format = keyword;
  }

  /**
   * Says that the nodes are named as they are typed in the links, and that degrees are meant where
   * they are given.
   */
  public void markTabular() {
    tabular = true;
  }

  public void reversedLinksAre(Reversal meaning) {
    reversal = meaning;
  }

  /** Gives an attribute of nodes or links a unit that its name does not show. */
  public void unit(String key, String unit) {
    units.put(key, unit);
  }

  /** Refuses to go on with so many components, if they pass a limit of size, time or memory. */
  public void expect(long components, Span place) {
    Limits.components(components, place);
    check(components);
  }

  /** Looks at the time and the memory, now and then as a count goes up. */
  public void check(long count) {
    if (count % CHECK_EVERY == 0) {
      job.progress("reading " + source.name(), Double.NaN);
      job.reserve((long) BYTES_EACH * links.size());
    }
  }

  public static InputException secondGraph(Span place) {
    return place.error("this file holds a second graph", "keep one graph a file");
  }

  /** Gives each line of the text, with its place, to a visitor. */
  public void eachLine(BiConsumer<String, Span> visitor) {
    int number = 0;
    for (Iterator<String> lines = source.text().lines().iterator(); lines.hasNext(); ) {
      String line = lines.next();
      check(++number);
      visitor.accept(line, new Span(source, number, 1, line.length()));
    }
  }

  public int nodeCount() {
    return nodes.size();
  }

  public boolean isMentioned(String id) {
    return indexes.containsKey(id);
  }

  /** Returns the index of the node with an id, which need not be declared yet. */
  public int mention(String id, Span place) {
    Integer index = indexes.get(id);
    if (index == null) {
      index = nodes.size();
      expect(index + 1L + links.size(), place);
      indexes.put(id, index);
      nodes.add(new NodeRow(id, id, Map.of(), place));
    }
    return index;
  }

  public void node(String id, Fields fields) {
    int index = mention(id, fields.origin());
    if (declared.get(index)) {
      throw fields.error(
          "the node '" + id + "' is already declared on line " + nodes.get(index).origin().line(),
          "give each node an id of its own");
    }
    declared.set(index);
    nodes.set(index, new NodeRow(id, id, compact(fields), fields.origin()));
  }

  /** Says that a node is only a frame or a group around others. */
  public void frame(String id) {
    frames.add(id);
  }

  /** Returns attributes in the form that takes least room. */
  public Map<String, String> compact(Fields fields) {
    return rows.copy(fields.values());
  }

  /** Adds a link, and returns its index. */
  public int link(String from, String to, boolean oneWay, Fields fields) {
    return link(from, to, oneWay, compact(fields), fields.origin());
  }

  public int link(
      String from, String to, boolean oneWay, Map<String, String> attributes, Span place) {
    expect(nodes.size() + links.size() + 1L, place);
    String encoded = attributes.get(GraphFile.NAME);
    String name = encoded == null ? null : Escapes.decodeName(encoded);
    links.add(
        new LinkRow(name, mention(from, place), mention(to, place), oneWay, attributes, place));
    return links.size() - 1;
  }

  /** Gives further attributes to a link that is listed again. */
  public void update(int index, Map<String, String> more) {
    LinkRow link = links.get(index);
    Fields fields = new Fields(link.origin(), link.attributes());
    more.forEach(fields::set);
    links.set(index, with(link, link.name(), fields));
  }

  /** Returns a link with another name and other attributes. */
  LinkRow with(LinkRow link, @Nullable String name, Fields fields) {
    return new LinkRow(name, link.from(), link.to(), link.oneWay(), compact(fields), link.origin());
  }

  /** Sets the way of every link so far, for a format that may say it after listing them. */
  public void direct(Function<LinkRow, Way> wayOf) {
    links.replaceAll(
        link -> {
          Way way = wayOf.apply(link);
          boolean back = way == Way.BACKWARD;
          int from = back ? link.to() : link.from();
          int to = back ? link.from() : link.to();
          return between(link, from, to, way != Way.BOTH);
        });
  }

  /** Returns a link with other ends or another way, or the link itself if nothing changes. */
  static LinkRow between(LinkRow link, int from, int to, boolean oneWay) {
    return from == link.from() && to == link.to() && oneWay == link.oneWay()
        ? link
        : new LinkRow(link.name(), from, to, oneWay, link.attributes(), link.origin());
  }

  /** Adds a demand, whose hop limit is any text that is no number if it has none. */
  public void demand(String from, String to, String volume, String hops, Span place) {
    double value = Decimals.number(volume, -1);
    if (value < 0) {
      throw place.error(
          "the volume of this demand is '" + volume + "'", "write a number of at least 0");
    }
    int limit = (int) Math.max(0, Decimals.number(hops, 0));
    Optional<Boolean> applied = options.flag("hop_limits");
    if (value > 0 && !from.equals(to)) {
      int kept = applied.orElse(false) ? limit : 0;
      demands.add(new DemandRow(mention(from, place), mention(to, place), value, kept));
      if (limit > 0 && applied.isEmpty() && hopLimit.isEmpty()) {
        hopLimit = Optional.of(place);
      }
    }
  }

  /** Adds a shared risk, which its members list in their attribute {@link GraphFile#RISKS}. */
  public void risk(String name, Fields fields) {
    risks.add(new GraphFile.RiskRow(name, compact(fields), fields.origin()));
  }

  /** Keeps a cell that was read as a number, but may be a list. */
  public void commaList(String key, String number, String cell) {
    commaLists.put(List.of(key, number), cell);
  }

  public void statements(String text) {
    statements = Optional.of(source.part(" (" + GraphFile.STATEMENTS + ")", Escapes.decode(text)));
  }

  /** Reports nodes that links name but the file does not declare: if strict, as an error. */
  public void reportUndeclared(boolean strict) {
    int index = declared.nextClearBit(0);
    if (index >= nodes.size()) {
      return;
    }
    NodeRow node = nodes.get(index);
    int more = nodes.size() - declared.cardinality() - 1;
    String others = more > 0 ? ", and " + more + " more ids are unknown" : "";
    String message = "no node has the id '" + node.id() + "'" + others;
    String hint = "declare that node, or remove what refers to it";
    if (strict) {
      throw node.origin().error(message, hint);
    }
    warning(node.origin(), message, hint);
  }

  public void requireDeclared() {
    reportUndeclared(true);
  }

  public GraphFile build(String title) {
    return new SharedRules(this).apply(title);
  }

  public LinkTable build(Statement.Import.Table kind, String column, List<LinkTable.Row> table) {
    Set<String> keys = SharedRules.keys(table, LinkTable.Row::attributes);
    GraphFile.Summary summary =
        new SharedRules(this).summary("table of " + kind.word(), 0, 0, Map.of(), keys);
    return new LinkTable(kind, column, table, summary);
  }
}
