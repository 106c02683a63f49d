package relc.internal.importer.graph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import relc.internal.generated.DotLexer;
import relc.internal.importer.rows.Escapes;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Limits;
import relc.internal.importer.rows.Tokens;
import relc.internal.output.Numbers;
import relc.internal.resolve.GraphFile;
import relc.internal.source.Source;
import relc.internal.source.Span;

/**
 * Reads DOT as Graphviz does. Ports are left out, and a link runs the way that its arrow is drawn.
 */
public final class DotReader {
  private static final String HINT = "a name with spaces or punctuation needs double quotes";
  private static final int HEAD = 1 << 16;
  private static final Pattern ESCAPE = Pattern.compile("(?s)\\\\\n|\\\\(\")|(\\\\.)");

  private final GraphBuilder graph;
  private final Tokens tokens;
  private final Map<String, Fields> nodes = new LinkedHashMap<>();

  /**
   * The links that a later statement can name again: by their ends and their key, or in a strict
   * graph by their ends.
   */
  private final Map<List<String>, Integer> named = new HashMap<>();

  private boolean strict;
  private boolean directed;
  private int repeats;

  private DotReader(GraphBuilder graph) {
    this.graph = graph;
    this.tokens = new Tokens(graph.source(), DotLexer::new);
  }

  public static void read(GraphBuilder graph) {
    new DotReader(graph).file();
  }

  /**
   * Returns whether a text starts as a graph does, whatever comments and names come before its
   * brace.
   */
  public static boolean opensGraph(Source source) {
    int end = Math.min(source.text().length(), source.text().indexOf('{') + HEAD);
    Tokens tokens = new Tokens(source.part("", source.text().substring(0, end)), DotLexer::new);
    tokens.skip(DotLexer.STRICT);
    boolean keyword = tokens.skip(DotLexer.GRAPH) || tokens.skip(DotLexer.DIGRAPH);
    if (isId(tokens)) {
      do {
        tokens.take();
      } while (tokens.skip(DotLexer.PLUS));
    }
    return keyword && tokens.type() == DotLexer.OPEN_BRACE;
  }

  private void file() {
    Span start = tokens.span();
    strict = tokens.skip(DotLexer.STRICT);
    directed = tokens.skip(DotLexer.DIGRAPH);
    if (!directed && !tokens.skip(DotLexer.GRAPH)) {
      throw tokens.expected("'graph' or 'digraph'", "a DOT file is: graph { a -- b }");
    }
    if (isId(tokens)) {
      id();
    }
    block(new DotScope(null));
    tokens.skip(DotLexer.SEMICOLON);
    if (!tokens.atEnd()) {
      throw tokens.expected("the end of the file", "keep one graph a file, and check its braces");
    }
    graph.direct(
        link ->
            switch (Fields.key(link.attributes().getOrDefault("dir", ""))) {
              case "forward" -> GraphBuilder.Way.FORWARD;
              case "back" -> GraphBuilder.Way.BACKWARD;
              case "both", "none" -> GraphBuilder.Way.BOTH;
              default -> directed ? GraphBuilder.Way.FORWARD : GraphBuilder.Way.BOTH;
            });
    nodes.forEach((id, fields) -> graph.node(id, labelled(id, fields)));
    if (repeats > 0) {
      String left = Numbers.count(repeats, "repeated link");
      graph.note(
          start,
          strict
              ? "the graph is strict, so it leaves out "
                  + left
                  + "; without that word they are parallel links"
              : "left out " + left + " with the same ends and key as an earlier one");
    }
  }

  private void block(DotScope scope) {
    Span opening = tokens.span();
    Limits.depth(scope.depth, opening);
    if (!tokens.skip(DotLexer.OPEN_BRACE)) {
      throw tokens.expected("'{'", HINT);
    }
    while (!tokens.skip(DotLexer.CLOSE_BRACE)) {
      if (tokens.atEnd()) {
        throw opening.error("this '{' is never closed", "the file may be cut short");
      }
      if (!tokens.skip(DotLexer.SEMICOLON)) {
        statement(scope);
      }
    }
  }

  private void statement(DotScope scope) {
    Span place = tokens.span();
    if (tokens.skip(DotLexer.GRAPH)) {
      attributes().forEach(this::graphAttribute);
    } else if (tokens.skip(DotLexer.NODE)) {
      scope.nodeDefaults.putAll(attributes());
    } else if (tokens.skip(DotLexer.EDGE)) {
      scope.edgeDefaults.putAll(attributes());
      scope.edgeDefaults.remove("key");
    } else if (!isId(tokens)) {
      chain(operand(scope), false, scope, place);
    } else {
      String first = id();
      if (tokens.skip(DotLexer.EQUALS)) {
        graphAttribute(first, id());
      } else {
        chain(nodeList(first, place, scope), true, scope, place);
      }
    }
    Limits.attributes(Math.max(scope.nodeDefaults.size(), scope.edgeDefaults.size()), place);
  }

  private void graphAttribute(String key, String value) {
    if (key.equals(GraphFile.STATEMENTS)) {
      graph.statements(value);
    }
  }

  private void chain(Collection<String> first, boolean listsNodes, DotScope scope, Span place) {
    List<Collection<String>> operands = new ArrayList<>(List.of(first));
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
          link(from, to, scope.defaults(false, place), attributes);
        }
      }
    }
  }

  private void link(String from, String to, Fields fields, Map<String, String> attributes) {
    String key = attributes.get("key");
    boolean swap = !directed && from.compareTo(to) > 0;
    List<String> name =
        !strict && key == null
            ? null
            : List.of(swap ? to : from, swap ? from : to, strict || key == null ? "" : key);
    Integer earlier = name == null ? null : named.get(name);
    if (earlier != null) {
      graph.expect(named.size() + ++repeats, fields.origin());
      graph.update(earlier, attributes);
      return;
    }
    attributes.forEach(fields::set);
    fields.take("pos");
    int index = graph.link(from, to, directed, fields);
    if (name != null) {
      named.put(name, index);
    }
    if (key != null) {
      graph.reversedLinksAre(GraphBuilder.Reversal.LIKELY_PARALLEL);
    }
  }

  private Collection<String> operand(DotScope scope) {
    Span place = tokens.span();
    if (!tokens.skip(DotLexer.SUBGRAPH) && tokens.type() != DotLexer.OPEN_BRACE) {
      return nodeList(id(), place, scope);
    }
    String name = isId(tokens) ? id() : null;
    if (name != null && name.startsWith("cluster")) {
      graph.frame(name);
    }
    DotScope inner = scope.subgraph(name);
    block(inner);
    return inner.members();
  }

  private List<String> nodeList(String first, Span start, DotScope scope) {
    List<String> list = new ArrayList<>(1);
    list.add(node(first, start, scope));
    while (tokens.skip(DotLexer.COMMA)) {
      Span place = tokens.span();
      list.add(node(id(), place, scope));
    }
    return list;
  }

  private String node(String id, Span place, DotScope scope) {
    while (tokens.skip(DotLexer.COLON)) {
      id();
    }
    if (Fields.trim(id).isEmpty()) {
      throw place.error("this node has an empty name", "give it one");
    }
    scope.add(graph.mention(id, place), id);
    nodes.computeIfAbsent(id, any -> scope.defaults(true, place));
    return id;
  }

  /**
   * Turns a label into a name. One that is a drawing, as a record or HTML is, names nothing. Blanks
   * around an id are no part of a name.
   */
  private static Fields labelled(String id, Fields fields) {
    String label = fields.take("label");
    boolean record = Fields.key(fields.get("shape")).endsWith("record");
    if (label != null && !label.startsWith("<") && !(record && label.contains("|"))) {
      fields.set("label", Escapes.decode(label.replaceAll("\\\\[nlr]|\n", " ").replace("\\N", id)));
    } else if (!Fields.trim(id).equals(id)) {
      fields.set("label", id);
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
            throw place.error(
                "the attribute '" + key + "' has no value",
                "write key = value, with a decimal point in a number and quotes around text");
          }
          attributes.put(
              key, tokens.type() == DotLexer.HTML && key.equals("label") ? "<" + id() + ">" : id());
        }
      }
    }
    return attributes;
  }

  private static boolean isId(Tokens tokens) {
    return tokens.type() == DotLexer.WORD
        || tokens.type() == DotLexer.QUOTED
        || tokens.type() == DotLexer.HTML;
  }

  /** Returns a name, which is the same bare, in quotes and in angle brackets. */
  private String id() {
    if (!isId(tokens)) {
      throw tokens.expected("a name", HINT);
    }
    if (tokens.type() == DotLexer.WORD) {
      return tokens.take();
    }
    StringBuilder joined = new StringBuilder();
    do {
      boolean quoted = tokens.type() == DotLexer.QUOTED;
      if (!quoted && tokens.type() != DotLexer.HTML) {
        throw tokens.expected("text in quotes", "'+' joins two texts in quotes");
      }
      String text = tokens.take();
      String inner = text.substring(1, text.length() - 1);
      joined.append(quoted ? unescaped(inner) : inner);
    } while (tokens.skip(DotLexer.PLUS));
    return joined.toString();
  }

  /** Only a quote and a line break are escaped. Any other backslash stays, with what follows it. */
  private static String unescaped(String text) {
    return text.indexOf('\\') < 0 ? text : ESCAPE.matcher(text).replaceAll("$1$2");
  }
}
