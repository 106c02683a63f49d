package relc.internal.importer.domain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;

/** Reads SNDlib's native format (Orlowski et al., 2010): sections in brackets, an entry a line. */
public final class SndlibReader {
  private static final List<String> COSTS =
      List.of(
          "pre_installed_capacity", "pre_installed_capacity_cost", "routing_cost", "setup_cost");

  private final GraphBuilder graph;
  private String section = "";
  private Span opening;
  private int depth;

  private SndlibReader(GraphBuilder graph) {
    this.graph = graph;
    this.opening = graph.start();
  }

  public static void read(GraphBuilder graph) {
    if (graph.source().text().stripLeading().startsWith("<")) {
      SndlibXmlReader.read(graph);
      return;
    }
    SndlibReader reader = new SndlibReader(graph);
    graph.eachLine(
        (line, place) -> {
          List<String> words = words(line);
          if (!words.isEmpty() && !words.get(0).startsWith("?")) {
            reader.line(words, place);
          }
        });
    if (reader.depth > 0) {
      throw reader.opening.error("this section has no closing ')'", "the file may be cut short");
    }
    graph.requireDeclared();
  }

  private static List<String> words(String line) {
    List<String> words = new ArrayList<>();
    for (int at = 0, start = 0; at <= line.length(); at++) {
      char c = at < line.length() ? line.charAt(at) : ' ';
      if (c == '#' && at == start) {
        break;
      }
      if (Fields.isBlank(c) || c == '(' || c == ')') {
        if (at > start) {
          words.add(line.substring(start, at));
        }
        if (!Fields.isBlank(c)) {
          words.add(String.valueOf(c));
        }
        start = at + 1;
      }
    }
    return words;
  }

  private void line(List<String> words, Span place) {
    if (depth == 0) {
      if (!words.subList(1, words.size()).equals(List.of("("))
          && !words.subList(1, words.size()).equals(List.of("(", ")"))) {
        throw expected("the start of a section", "NODES (", place);
      }
      section = words.get(0).toUpperCase(Locale.ROOT);
      opening = place;
    } else if (!words.equals(List.of(")"))) {
      switch (section) {
        case "NODES" -> node(words, place);
        case "LINKS" -> link(words, place);
        case "DEMANDS" -> demand(words, place);
        default -> {}
      }
    }
    depth =
        Math.max(0, depth + Collections.frequency(words, "(") - Collections.frequency(words, ")"));
  }

  private void node(List<String> words, Span place) {
    Fields fields = new Fields(place);
    if (words.size() == 5 && hasPair(words)) {
      fields.add("lon", words.get(2).replaceFirst(",$", ""));
      fields.add("lat", words.get(3));
    } else if (words.size() > 1) {
      throw expected("a node", "NAME ( LONGITUDE LATITUDE )", place);
    }
    graph.node(words.get(0), fields);
  }

  private void link(List<String> words, Span place) {
    if (!hasPair(words) || Collections.frequency(words, "(") != Collections.frequency(words, ")")) {
      throw expected("a link", "ID ( SOURCE TARGET ) CAPACITY COST COST COST ( MODULES )", place);
    }
    Fields fields = new Fields(place);
    fields.add("id", words.get(0));
    int modules = words.lastIndexOf("(") > 1 ? words.lastIndexOf("(") : words.size();
    for (int i = 0; i < COSTS.size() && 5 + i < modules; i++) {
      fields.add(COSTS.get(i), words.get(5 + i));
    }
    if (modules + 3 < words.size()) {
      fields.add("module_capacity", words.get(modules + 1));
      fields.add("module_cost", words.get(modules + 2));
    }
    link(graph, words.get(2), words.get(3), fields);
  }

  /** Adds a link. Where no capacity is installed yet, it has none rather than one of 0. */
  static void link(GraphBuilder graph, String from, String to, Fields fields) {
    COSTS.forEach(key -> fields.values().putIfAbsent(key, "0"));
    String installed = fields.values().getOrDefault(COSTS.get(0), "0");
    if (Decimals.parse(installed).filter(value -> value.signum() == 0).isEmpty()) {
      fields.add("capacity", installed);
    }
    graph.link(from, to, false, fields);
  }

  private void demand(List<String> words, Span place) {
    if (!hasPair(words) || words.size() < 7) {
      throw expected("a demand", "ID ( SOURCE TARGET ) UNIT VALUE LENGTH", place);
    }
    graph.demand(
        words.get(2), words.get(3), words.get(6), words.size() > 7 ? words.get(7) : "", place);
  }

  private static boolean hasPair(List<String> words) {
    return words.indexOf("(") == 1 && words.indexOf(")") == 4;
  }

  private static InputException expected(String what, String form, Span place) {
    return place.error("expected " + what, "SNDlib writes it as: " + form);
  }
}
