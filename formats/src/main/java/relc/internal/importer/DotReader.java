package relc.internal.importer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.antlr.v4.runtime.CharStreams;
import relc.internal.generated.DotLexer;
import relc.internal.output.Numbers;
import relc.internal.resolve.GraphFile;
import relc.internal.source.InputException;
import relc.internal.source.Span;

/** Reads Graphviz's DOT. Ports are left out, and a link runs the way that its arrow is drawn. */
final class DotReader {
  private static final String HINT = "a name with spaces or punctuation needs double quotes";

  private final GraphBuilder graph;
  private final Tokens tokens;
  private final Map<String, Fields> nodes = new LinkedHashMap<>();
  private final Map<List<String>, Fields> strictLinks = new LinkedHashMap<>();
  private final Map<String, Set<String>> subgraphs = new HashMap<>();
  private boolean strict;
  private boolean directed;
  private int repeats;

  /** The defaults inside one pair of braces, and the nodes named there. */
  private record Scope(Fields node, Fields edge, Set<String> members, int depth) {}

  private DotReader(GraphBuilder graph) {
    this.graph = graph;
    this.tokens =
        new Tokens(graph.source(), new DotLexer(CharStreams.fromString(graph.source().text())));
  }

  static void read(GraphBuilder graph) {
    new DotReader(graph).file();
  }

  private void file() {
    Span start = tokens.span();
    strict = tokens.skip(DotLexer.STRICT);
    directed = tokens.skip(DotLexer.DIGRAPH);
    if (!directed && !tokens.skip(DotLexer.GRAPH)) {
      throw tokens.expected("'graph' or 'digraph'", "a DOT file is: graph { a -- b }");
    }
    block(new Scope(new Fields(start), new Fields(start), new HashSet<>(), 0));
    tokens.skip(DotLexer.SEMICOLON);
    if (!tokens.atEnd()) {
      throw tokens.expected("the end of the file", "keep one graph a file, and check its braces");
    }
    strictLinks.forEach((ends, fields) -> add(ends.get(0), ends.get(1), fields));
    nodes.forEach((id, fields) -> graph.node(id, labelled(id, fields)));
    if (repeats > 0) {
      graph
          .diagnostics()
          .note(
              start,
              "the graph is strict, so it leaves out "
                  + Numbers.count(repeats, "repeated link")
                  + "; without that word they are parallel links");
    }
  }

  /** Reads an optional name and the statements in braces, and returns the nodes in them. */
  private Set<String> block(Scope outer) {
    String name = atId() ? id() : "";
    Span opening = tokens.span();
    Limits.depth(outer.depth() + 1, opening);
    Set<String> members =
        name.isEmpty() || outer.depth() == 0
            ? new LinkedHashSet<>()
            : subgraphs.computeIfAbsent(name, key -> new LinkedHashSet<>());
    if (!tokens.skip(DotLexer.OPEN_BRACE)) {
      throw tokens.expected("'{'", HINT);
    }
    Scope scope =
        new Scope(
            outer.node().copy(opening), outer.edge().copy(opening), members, outer.depth() + 1);
    while (!tokens.skip(DotLexer.CLOSE_BRACE)) {
      if (tokens.atEnd()) {
        throw new InputException(opening, "this '{' is never closed", "the file may be cut short");
      }
      if (!tokens.skip(DotLexer.SEMICOLON)) {
        statement(scope);
      }
    }
    return members;
  }

  private void statement(Scope scope) {
    Span place = tokens.span();
    if (tokens.skip(DotLexer.GRAPH)) {
      attributes().forEach(this::graphAttribute);
    } else if (tokens.skip(DotLexer.NODE)) {
      attributes().forEach(scope.node()::set);
    } else if (tokens.skip(DotLexer.EDGE)) {
      attributes().forEach(scope.edge()::set);
    } else if (!atId()) {
      chain(operand(scope), false, scope, place);
    } else {
      String first = id();
      if (tokens.skip(DotLexer.EQUALS)) {
        graphAttribute(first, id());
      } else {
        chain(nodeList(first, place, scope), true, scope, place);
      }
    }
  }

  private void graphAttribute(String key, String value) {
    if (key.equals(GraphFile.STATEMENTS)) {
      graph.statements(value);
    }
  }

  private void chain(List<String> first, boolean listsNodes, Scope scope, Span place) {
    List<List<String>> operands = new ArrayList<>(List.of(first));
    while (tokens.type() == DotLexer.ONE_WAY || tokens.type() == DotLexer.TWO_WAY) {
      if (!tokens.skip(directed ? DotLexer.ONE_WAY : DotLexer.TWO_WAY)) {
        throw tokens.expected(
            directed ? "'->' in a digraph" : "'--' in a graph",
            "to mix both kinds, write a digraph with [dir = none] on its two-way links");
      }
      operands.add(operand(scope));
    }
    Map<String, String> attributes = attributes();
    if (operands.size() == 1 && listsNodes) {
      first.forEach(id -> attributes.forEach(Objects.requireNonNull(nodes.get(id))::set));
    }
    for (int i = 1; i < operands.size(); i++) {
      Limits.components((long) operands.get(i - 1).size() * operands.get(i).size(), place);
      for (String from : operands.get(i - 1)) {
        for (String to : operands.get(i)) {
          link(from, to, scope.edge().copy(place), attributes);
        }
      }
    }
  }

  private void link(String from, String to, Fields fields, Map<String, String> attributes) {
    attributes.forEach(fields::set);
    if (!strict) {
      add(from, to, fields);
      return;
    }
    Fields earlier =
        strictLinks.getOrDefault(
            List.of(from, to), directed ? null : strictLinks.get(List.of(to, from)));
    graph.expect(strictLinks.size() + repeats + 1L, fields.origin());
    if (earlier == null) {
      strictLinks.put(List.of(from, to), fields);
    } else {
      attributes.forEach(earlier::set);
      repeats++;
    }
  }

  private void add(String from, String to, Fields fields) {
    String arrow = Objects.requireNonNullElse(fields.take("dir"), directed ? "forward" : "none");
    fields.take("pos");
    boolean back = arrow.equalsIgnoreCase("back");
    graph.link(
        back ? to : from, back ? from : to, back || arrow.equalsIgnoreCase("forward"), fields);
  }

  private List<String> operand(Scope scope) {
    Span place = tokens.span();
    if (!tokens.skip(DotLexer.SUBGRAPH) && tokens.type() != DotLexer.OPEN_BRACE) {
      return nodeList(id(), place, scope);
    }
    List<String> members = List.copyOf(block(scope));
    if (scope.depth() > 1) {
      scope.members().addAll(members);
    }
    return members;
  }

  private List<String> nodeList(String first, Span start, Scope scope) {
    List<String> list = new ArrayList<>(1);
    list.add(node(first, start, scope));
    while (tokens.skip(DotLexer.COMMA)) {
      Span place = tokens.span();
      list.add(node(id(), place, scope));
    }
    return list;
  }

  private String node(String written, Span place, Scope scope) {
    while (tokens.skip(DotLexer.COLON)) {
      id();
    }
    String id = Fields.trim(written);
    if (id.isEmpty()) {
      throw new InputException(place, "this node has an empty name", "give it one");
    }
    if (!nodes.containsKey(id)) {
      graph.mention(id, place);
      nodes.put(id, scope.node().copy(place));
    }
    if (scope.depth() > 1) {
      scope.members().add(id);
    }
    return id;
  }

  /** Turns a label into a name. One that is a drawing, as a record or HTML is, names nothing. */
  private static Fields labelled(String id, Fields fields) {
    String label = fields.take("label");
    boolean record = Fields.key(fields.values().getOrDefault("shape", "")).endsWith("record");
    if (label != null && !label.startsWith("<") && !(record && label.contains("|"))) {
      fields.set("label", Escapes.decode(label.replaceAll("\\\\[nlr]|\n", " ").replace("\\N", id)));
    }
    return fields;
  }

  private Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    while (tokens.skip(DotLexer.OPEN_BRACKET)) {
      while (!tokens.skip(DotLexer.CLOSE_BRACKET)) {
        if (!tokens.skip(DotLexer.COMMA) && !tokens.skip(DotLexer.SEMICOLON)) {
          Span place = tokens.span();
          String key = id();
          if (!tokens.skip(DotLexer.EQUALS)) {
            throw new InputException(
                place,
                "the attribute '" + key + "' has no value",
                "write key = value, with a decimal point in a number and quotes around text");
          }
          attributes.put(key, id());
        }
      }
    }
    return attributes;
  }

  private boolean atId() {
    return tokens.type() == DotLexer.WORD
        || tokens.type() == DotLexer.QUOTED
        || tokens.type() == DotLexer.HTML;
  }

  private String id() {
    if (!atId()) {
      throw tokens.expected("a name", HINT);
    }
    if (tokens.type() != DotLexer.QUOTED) {
      return tokens.take();
    }
    StringBuilder joined = new StringBuilder();
    do {
      if (tokens.type() != DotLexer.QUOTED) {
        throw tokens.expected("text in quotes", "'+' joins two texts in quotes");
      }
      String quoted = tokens.take();
      joined.append(
          quoted.substring(1, quoted.length() - 1).replace("\\\n", "").replace("\\\"", "\""));
    } while (tokens.skip(DotLexer.PLUS));
    return joined.toString();
  }
}
