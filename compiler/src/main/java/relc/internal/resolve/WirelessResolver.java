package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import relc.internal.model.Failure;
import relc.internal.model.Position;
import relc.internal.model.Radio;
import relc.internal.model.Wireless;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;
import relc.internal.syntax.Reference;
import relc.internal.syntax.Statement;

/** Resolves the {@code radio} and {@code scatter} lines. */
final class WirelessResolver {
  static final List<String> SCATTER_OPTIONS =
      List.of("count", "width", "height", "x", "y", "spacing");

  private final Context context;
  private final Topology topology;
  private final List<Wireless.Scatter> scatters = new ArrayList<>();

  private record Placed(Draft node, Position position) {}

  private record Pair(Draft from, Draft to, Failure.Fixed chance) {}

  WirelessResolver(Context context) {
    this.context = context;
    this.topology = context.topology;
  }

  /** Declares the scattered nodes, before any statement can mention them. */
  void declareNodes() {
    context.each(Statement.ScatterLine.class, this::scatter);
  }

  private void scatter(Statement.ScatterLine line) {
    Name prefix = line.prefix();
    Params params = context.params;
    Options options = new Options("scatter", prefix.span(), line.options(), SCATTER_OPTIONS);
    int first = topology.nodes.size();
    int count = (int) options.required("count", Range.COUNT, params);
    Problems.requireRoom(count, "the scattered nodes", "scatter fewer");
    List<Reference> members = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      Name name = new Name(prefix.text() + (i + 1), true, prefix.span());
      members.add(new Reference.Named(name));
      Draft node = topology.declareNode(name);
      if (node.index != first + i) {
        throw prefix.error(
            node.describe() + " is already declared (" + node.origin + ")",
            "give the scatter another name");
      }
    }
    if (!context.lookup.isGroup(prefix)
        && topology.nodes.stream().noneMatch(node -> node.name.equals(prefix.text()))) {
      topology.declareSet(new Statement.TerminalSet(prefix, false, members));
    }
    Wireless.Scatter scatter =
        new Wireless.Scatter(
            prefix.text(),
            first,
            count,
            options.number("x", Range.ANY, params).orElse(0),
            options.number("y", Range.ANY, params).orElse(0),
            options.required("width", Range.NOT_NEGATIVE, params),
            options.required("height", Range.NOT_NEGATIVE, params),
            options.number("spacing", Range.NOT_NEGATIVE, params).orElse(0));
    if (!context.statements.has(Statement.RadioLine.class)) {
      throw context.problems.unknown(
          new Name("radio", false, prefix.span()),
          "scattered nodes need a radio to link them",
          () -> "add a line such as: radio disk [range = 10]");
    }
    if (count > 0) {
      scatters.add(scatter);
    }
  }

  /** Declares the radio links, once the nodes have their positions. */
  Wireless declareLinks() {
    List<Statement.RadioLine> lines = context.statements.of(Statement.RadioLine.class);
    for (int i = 1; i < lines.size(); i++) {
      context.diagnostics.error(
          lines.get(i).kind().span(),
          "the model already has a radio "
              + lines.get(0).kind().span().seenFrom(lines.get(1).kind().span()),
          "keep one of them; 'link' joins the pairs that it does not suit");
    }
    return lines.isEmpty()
        ? Wireless.NONE
        : context.problems.attempt(() -> radio(lines.get(0)), Wireless.NONE);
  }

  private Wireless radio(Statement.RadioLine line) {
    Span place = line.kind().span();
    Radio radio = RadioOptions.read(line, context.params);
    List<Placed> placed = placedNodes(radio, place);
    if (!(radio instanceof Radio.Shadowing)) {
      link(placed, radio, place);
    }
    if (scatters.isEmpty()) {
      return radio instanceof Radio.Shadowing
          ? new Wireless(radio, List.of(), new Failure.Perfect(), place)
          : Wireless.NONE;
    }
    Draft scattered = topology.nodes.get(scatters.get(0).first());
    Failure law = radio instanceof Radio.Disk ? defaultLaw(scattered) : new Failure.Perfect();
    return new Wireless(radio, List.copyOf(scatters), law, scattered.origin);
  }

  /** Returns the law of a default link to a scattered node, which has no length to depend on. */
  private Failure defaultLaw(Draft scattered) {
    Draft link = new Draft(Draft.Kind.LINK, "to " + scattered.name, scattered.origin, -1);
    link.from = scattered.index;
    link.to = scattered.index;
    return context.laws.of(link);
  }

  /**
   * Returns the nodes with positions, after checking that all can be measured against each other.
   */
  private List<Placed> placedNodes(Radio radio, Span place) {
    BitSet scattered = new BitSet();
    scatters.forEach(scatter -> scattered.set(scatter.first(), scatter.first() + scatter.count()));
    List<Placed> placed = new ArrayList<>();
    List<String> unplaced = new ArrayList<>();
    for (Draft node : topology.nodes) {
      Optional<Position> position = context.attributes.geometry(false).of(node);
      if (position.isPresent() && scattered.get(node.index)) {
        throw node.origin.error(
            node.describe() + " is scattered, and has a position too",
            "give a fixed node a name of its own");
      }
      position.ifPresent(at -> placed.add(new Placed(node, at)));
      if (position.isEmpty() && !scattered.get(node.index)) {
        unplaced.add(node.name);
      }
    }
    if (placed.isEmpty() && !context.statements.has(Statement.ScatterLine.class)) {
      throw context.problems.unknown(
          new Name("node", false, place),
          "the radio has nothing to link: no node has a position",
          () -> "give nodes x and y, or lat and lon, or scatter some");
    }
    if (!unplaced.isEmpty()) {
      context.diagnostics.warning(
          place,
          "the radio leaves out the nodes without a position: " + Suggestions.list(unplaced),
          "give them x and y, or lat and lon");
    }
    requireOneSurface(placed, radio, place);
    return placed;
  }

  private void requireOneSurface(List<Placed> placed, Radio radio, Span place) {
    boolean flat =
        !scatters.isEmpty()
            || (radio instanceof Radio.Shadowing shadowing && shadowing.resolution() > 0);
    for (Placed one : placed) {
      if (flat && one.position() instanceof Position.Globe) {
        throw place.error(
            (scatters.isEmpty() ? "a gridded map" : "a scatter")
                + " lies in the plane, but "
                + one.node().describe()
                + " has lat and lon",
            "give the nodes x and y");
      }
      if (one.position().distanceTo(placed.get(0).position()).isEmpty()) {
        throw place.error(
            "the radio cannot measure from "
                + placed.get(0).node().describe()
                + " to "
                + one.node().describe(),
            "give all nodes x and y, or all lat and lon");
      }
    }
  }

  private void link(List<Placed> placed, Radio radio, Span place) {
    for (Pair pair : pairs(placed, radio)) {
      Draft link = topology.declareLink(null, pair.from(), pair.to(), false, place);
      if (radio instanceof Radio.Lognormal) {
        // The smaller of the two is the accurate one.
        Failure.Fixed chance = pair.chance();
        BigDecimal value = BigDecimal.valueOf(Math.min(chance.p(), chance.q()));
        Name key = new Name(chance.p() < chance.q() ? "p" : "q", false, place);
        link.give(
            Draft.Rank.DECLARATION,
            List.of(new Attribute(key, new Arithmetic.Literal(value, value.toString(), place))));
      }
    }
  }

  /** Returns the pairs that hear each other and have no link yet, in the order of their nodes. */
  private List<Pair> pairs(List<Placed> placed, Radio radio) {
    Neighbours neighbours = new Neighbours(placed.stream().map(Placed::position).toList());
    double reach = radio.reach();
    List<Pair> pairs = new ArrayList<>();
    for (int i = 0; i < placed.size(); i++) {
      Placed a = placed.get(i);
      for (int j : neighbours.near(a.position, reach, i + 1)) {
        Placed b = placed.get(j);
        double distance = a.position.distanceTo(b.position).orElseThrow();
        Failure.Fixed chance = radio.chance(distance);
        if (distance <= reach && chance.p() >= Radio.LEAST_P && !topology.joined(a.node, b.node)) {
          pairs.add(new Pair(a.node, b.node, chance));
        }
      }
      Problems.requireRoom(pairs.size(), "the radio links", "shorten the range");
    }
    return pairs;
  }
}
