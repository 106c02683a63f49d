package relc.internal.importer.domain;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Words;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;
import relc.internal.syntax.Name;

/**
 * Reads EPANET's input file (Rossman, 2000). Junctions, reservoirs and tanks are nodes, and pipes,
 * pumps and valves are links.
 */
public final class EpanetReader {

  /** EPANET 2.0 knows a section by its first four letters, and every release a keyword so. */
  private static final List<String> SECTIONS =
      List.of(
          "junction",
          "reservoir",
          "tank",
          "pipe",
          "pump",
          "valve",
          "coordinate",
          "demand",
          "pattern",
          "status",
          "option",
          "control",
          "rule");

  private static final List<String> US_FLOWS = List.of("CFS", "GPM", "MGD", "IMGD", "AFD");
  private static final Pattern LEADING_NUMBER = Pattern.compile("\\d{1,18}");

  private record Link(String from, String to, Fields fields) {
    boolean has(String key, String value) {
      return value.equalsIgnoreCase(fields.values().get(key));
    }
  }

  private final GraphBuilder graph;
  private final Map<String, Fields> nodes = new LinkedHashMap<>();
  private final Map<String, Link> links = new LinkedHashMap<>();

  /** What other sections say of nodes and of links, which they may do before those are listed. */
  private final Map<String, List<String>> positions = new HashMap<>();

  private final EpanetDemands demands;
  private final Map<Span, List<String>> states = new LinkedHashMap<>();

  /** The words of the controls and rules, among which are the ids of the links that they switch. */
  private final Set<String> controlled = new HashSet<>();

  private String section = "";
  private long steps;
  private String flow = "GPM";

  private EpanetReader(GraphBuilder graph) {
    this.graph = graph;
    demands = new EpanetDemands(graph);
  }

  public static void read(GraphBuilder graph) {
    EpanetReader reader = new EpanetReader(graph);
    graph.eachLine((line, place) -> reader.line(Words.of(line, ';'), place));
    reader.nodes.forEach(reader::addNode);
    reader.states.forEach(reader::setStatus);
    reader.links.forEach(reader::addLink);
    reader.noteControls();
    graph.requireDeclared();
    graph.reversedLinksAre(GraphBuilder.Reversal.PARALLEL);
    reader.setUnits();
    reader.notePumps();
  }

  private void noteControls() {
    List<Link> switched =
        links.values().stream()
            .filter(link -> !link.has("kind", "pump") && controlled.contains(link.fields.get("id")))
            .toList();
    if (!switched.isEmpty()) {
      String more = switched.size() > 1 ? " and " + (switched.size() - 1) + " more" : "";
      graph.note(
          switched.get(0).fields.origin(),
          "controls and rules are not applied; they name this link" + more);
    }
  }

  private void setUnits() {
    boolean us = US_FLOWS.stream().anyMatch(flow::startsWith);
    graph.unit("length", us ? "ft" : "m");
    graph.unit("elevation", us ? "ft" : "m");
    graph.unit("diameter", us ? "in" : "mm");
    graph.unit("demand", flow);
    graph.unit("mean_demand", flow);
  }

  private void notePumps() {
    for (Link link : links.values()) {
      if ((link.has("kind", "pump") || link.has("status", "cv"))
          && graph.options().directed().isEmpty()) {
        graph.note(
            link.fields.origin(), "pumps and check valves are read as two-way links, as pipes are");
        return;
      }
    }
  }

  private void line(List<String> words, Span place) {
    if (words.isEmpty() || section.equals("end")) {
      return;
    }
    if (words.get(0).startsWith("[")) {
      String name = words.get(0).substring(1);
      section =
          starts(name, "end")
              ? "end"
              : SECTIONS.stream()
                  .filter(known -> starts(name, known.substring(0, 4)))
                  .findFirst()
                  .orElse("");
      return;
    }
    String second = words.size() > 1 ? words.get(1) : "";
    List<String> rest = words.subList(1, words.size());
    switch (section) {
      case "junction", "reservoir", "tank" -> {
        requireNew(nodes.put(words.get(0), fields(words, 1, place)), words.get(0), place);
        if (section.equals("junction") && words.size() > 2) {
          demands.add(words.get(0), words.subList(2, words.size()), false, place);
        }
      }
      case "pipe", "pump", "valve" -> {
        if (words.size() < 3) {
          throw place.error(
              "this " + section + " lacks an end", "EPANET writes it as: ID NODE1 NODE2 ...");
        }
        Link link = new Link(second, words.get(2), fields(words, 3, place));
        requireNew(links.put(words.get(0), link), words.get(0), place);
      }
      case "coordinate" -> positions.put(words.get(0), rest);
      case "demand" -> {
        if (starts(words.get(0), "mult") && !nodes.containsKey(words.get(0))) {
          demands.multiplier(second, place);
        } else {
          demands.add(words.get(0), rest, true, place);
        }
      }
      case "pattern" -> demands.pattern(words.get(0), rest, place);
      case "status" -> states.put(place, words);
      case "control" -> controlled.add(second);
      case "rule" -> controlled.addAll(rest.subList(0, Math.min(2, rest.size())));
      case "option" -> {
        if (starts(words.get(0), "unit") && !second.isEmpty()) {
          flow = second.toUpperCase(Locale.ROOT);
        } else if (starts(words.get(0), "patt") && !second.isEmpty()) {
          demands.usualPattern = second;
        } else if (starts(words.get(0), "dema") && words.size() > 2 && !starts(second, "model")) {
          demands.multiplier(words.get(2), place);
        }
      }
      default -> {}
    }
  }

  private static boolean starts(String word, String keyword) {
    return word.regionMatches(true, 0, keyword, 0, keyword.length());
  }

  /** Returns a status in the file's letter case, without what follows its keyword. */
  private static String status(String word) {
    return Stream.of("open", "closed", "cv")
        .filter(keyword -> starts(word, keyword))
        .map(keyword -> word.substring(0, keyword.length()))
        .findFirst()
        .orElse(word);
  }

  /** Applies a line of [STATUS]: a link, or the first and last of a range, and then a value. */
  private void setStatus(Span place, List<String> words) {
    String value = status(words.get(words.size() - 1));
    boolean setting = Decimals.isNumber(value);
    List<String> ids =
        words.size() < 3 ? words.subList(0, words.size() - 1) : range(words.get(0), words.get(1));
    if (ids.stream().noneMatch(links::containsKey)
        || !(setting || value.matches("(?i)open|closed|active"))) {
      graph.warning(
          place,
          "this line sets no link's status, and is left out",
          "EPANET writes it as: ID OPEN, or FIRST LAST CLOSED");
      return;
    }
    for (String id : ids) {
      Link link = Objects.requireNonNull(links.get(id));
      if (link.has("kind", "pump")) {
        link.fields.set(
            "status", setting ? (Decimals.number(value, 1) == 0 ? "Closed" : "") : value);
      } else if (link.has("kind", "valve") || !(setting || link.has("status", "cv"))) {
        link.fields.set("status", setting ? "" : value);
      }
    }
  }

  /** Two ids that start with numbers bound those numbers, and any others the order of letters. */
  private List<String> range(String first, String last) {
    long least = leadingNumber(first);
    long most = leadingNumber(last);
    return links.keySet().stream()
        .peek(id -> graph.check(++steps))
        .filter(
            id ->
                Math.min(least, most) > 0
                    ? leadingNumber(id) >= least && leadingNumber(id) <= most
                    : id.compareTo(first) >= 0 && id.compareTo(last) <= 0)
        .toList();
  }

  private static long leadingNumber(String id) {
    Matcher digits = LEADING_NUMBER.matcher(id);
    return digits.lookingAt() ? Long.parseLong(digits.group()) : 0;
  }

  /** Returns the attribute in each column after the id, and after a link's ends. */
  private List<String> columns() {
    return switch (section) {
      case "junction" -> List.of("elevation", "demand");
      case "reservoir" -> List.of("head");
      case "tank" -> List.of("elevation");
      case "pipe" -> List.of("length", "diameter", "roughness", "minor_loss", "status");
      case "valve" -> List.of("diameter", "valve_type");
      default -> List.of();
    };
  }

  private Fields fields(List<String> words, int first, Span place) {
    Fields fields = new Fields(place);
    fields.add("kind", section);
    List<String> keys = columns();
    for (int k = 0; k < keys.size() && first + k < words.size(); k++) {
      // A pipe may give its status in place of the minor loss.
      String word = words.get(first + k);
      boolean status =
          keys.get(k).equals("status")
              || (keys.get(k).equals("minor_loss") && !Decimals.isNumber(word));
      fields.add(status ? "status" : keys.get(k), status ? status(word) : word);
    }
    if (section.equals("pipe")) {
      fields.addDefault("status", "Open");
    }
    return fields;
  }

  private static void requireNew(@Nullable Object earlier, String id, Span place) {
    if (earlier != null) {
      throw place.error(
          "the id '" + id + "' is used twice", "give each node, and each link, an id of its own");
    }
  }

  private void addNode(String id, Fields fields) {
    List<String> position = positions.getOrDefault(id, List.of());
    if (position.size() >= 2) {
      fields.add("x", position.get(0));
      fields.add("y", position.get(1));
    }
    demands.describe(id, fields);
    graph.node(id, fields);
  }

  /** A pump is switched as it is needed, so it has no status. */
  private void addLink(String id, Link link) {
    link.fields.add("id", id);
    boolean pump = link.has("kind", "pump");
    if (pump && link.has("status", "closed") && !controlled.contains(id)) {
      graph.note(
          link.fields.origin(),
          "the pump '%s' starts closed and no control opens it, but it counts as in use; if it is no standby, write in a model: remove links where id is %s"
              .formatted(id, Name.spell(id)));
    }
    if (pump) {
      link.fields.take("status");
    }
    link.fields.addDefault("length", "0");
    graph.link(link.from, link.to, false, link.fields);
  }
}
