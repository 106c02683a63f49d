package relc.internal.importer;

import org.antlr.v4.runtime.CharStreams;
import org.jspecify.annotations.Nullable;
import relc.internal.generated.GmlLexer;
import relc.internal.source.InputException;
import relc.internal.source.Span;

/** Reads GML (Himsolt, 1997). A key inside a nested list is called {@code list.key}. */
final class GmlReader {
  private static final String HINT =
      "GML is pairs of a key and a value, and text with spaces needs double quotes";

  private final GraphBuilder graph;
  private final Tokens tokens;

  private GmlReader(GraphBuilder graph) {
    this.graph = graph;
    this.tokens =
        new Tokens(graph.source(), new GmlLexer(CharStreams.fromString(graph.source().text())));
  }

  static void read(GraphBuilder graph) {
    new GmlReader(graph).file();
    graph.requireDeclared();
  }

  private void file() {
    boolean seen = false;
    while (!tokens.atEnd()) {
      Span place = tokens.span();
      String key = key();
      if (!key.equals("graph") || !tokens.skip(GmlLexer.OPEN)) {
        value(key, null, 0);
      } else if (seen) {
        throw GraphBuilder.secondGraph(place);
      } else {
        seen = true;
        graph(place);
      }
    }
  }

  private void graph(Span opening) {
    boolean directed = false;
    while (!closes(opening)) {
      Span place = tokens.span();
      Fields fields = new Fields(place);
      String key = key();
      if ((key.equals("node") || key.equals("edge")) && tokens.skip(GmlLexer.OPEN)) {
        list("", fields, place, 2);
        if (key.equals("node")) {
          graph.node(fields.require("node", "id", "label", "name"), fields);
        } else {
          graph.link(
              fields.require("edge", "source"),
              fields.require("edge", "target"),
              Fields.isTrue(fields.take("directed")),
              fields);
        }
      } else {
        value(key, key.equals("directed") ? fields : null, 1);
        directed |= Fields.isTrue(fields.take("directed"));
      }
    }
    if (directed) {
      graph.directAll();
    }
  }

  private void list(String prefix, @Nullable Fields fields, Span opening, int depth) {
    Limits.depth(depth, opening);
    while (!closes(opening)) {
      String key = key();
      if (fields != null
          && depth == 2
          && tokens.type() == GmlLexer.OPEN
          && (key.equals("node") || key.equals("edge"))) {
        throw unclosed(opening);
      }
      value(prefix.isEmpty() ? key : prefix + key, fields, depth);
    }
  }

  private void value(String key, @Nullable Fields fields, int depth) {
    int type = tokens.type();
    if (type == GmlLexer.OPEN) {
      Span opening = tokens.span();
      tokens.skip(type);
      list(key + ".", fields, opening, depth + 1);
    } else if (type != GmlLexer.STRING && type != GmlLexer.WORD) {
      throw tokens.expected("a value for '" + key + "'", HINT);
    } else if (fields == null) {
      tokens.skip(type);
    } else {
      String text = tokens.take();
      fields.add(
          key, type == GmlLexer.WORD ? text : Escapes.decode(text.substring(1, text.length() - 1)));
    }
  }

  private String key() {
    if (tokens.type() != GmlLexer.WORD) {
      throw tokens.expected("a key", HINT);
    }
    Span place = tokens.span();
    String key = tokens.take();
    if (!Character.isLetter(key.codePointAt(0)) && key.charAt(0) != '_') {
      throw new InputException(place, "expected a key, but found '" + key + "'", HINT);
    }
    return Fields.key(key);
  }

  private boolean closes(Span opening) {
    if (tokens.atEnd()) {
      throw unclosed(opening);
    }
    return tokens.skip(GmlLexer.CLOSE);
  }

  private static InputException unclosed(Span opening) {
    return new InputException(
        opening, "this list has no closing ']'", "add it; the file may also be cut short");
  }
}
