package relc.internal.importer.graph;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import relc.internal.generated.GmlLexer;
import relc.internal.importer.rows.Escapes;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Limits;
import relc.internal.importer.rows.Tokens;
import relc.internal.source.InputException;
import relc.internal.source.Span;

/** Reads GML (Himsolt, 1997). A key inside a nested list is called {@code list.key}. */
public final class GmlReader {
  private static final String HINT =
      "GML is pairs of a key and a value, and text with spaces needs double quotes";

  private static final String SOURCE_ARROW = "graphics.sourcearrow";
  private static final String TARGET_ARROW = "graphics.targetarrow";

  private final GraphBuilder graph;
  private final Tokens tokens;

  /** Whether a line has only the arrowheads that the file names. */
  private boolean yEd;

  private GmlReader(GraphBuilder graph) {
    this.graph = graph;
    this.tokens = new Tokens(graph.source(), GmlLexer::new);
  }

  public static void read(GraphBuilder graph) {
    new GmlReader(graph).file();
    graph.requireDeclared();
  }

  private void file() {
    boolean seen = false;
    while (!tokens.atEnd()) {
      Span place = tokens.span();
      String key = key();
      if (!key.equals("graph") || !tokens.skip(GmlLexer.OPEN)) {
        Fields fields = new Fields(place);
        value(key, key.equals("creator") ? fields : null, 0);
        yEd |= fields.get("creator").matches("(?i).*(yfiles|yed).*");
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
          String id = fields.require("node", "id", "label", "name");
          if (Fields.isTrue(fields.take("isgroup"))) {
            graph.frame(id);
          }
          graph.node(id, fields);
        } else {
          yEd |= fields.has(SOURCE_ARROW) || fields.has(TARGET_ARROW);
          if (Drawings.isTransparent(fields.get("graphics.fill"))) {
            fields.set("visible", "false");
          }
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
      graph.direct(link -> way(link.attributes()));
    }
  }

  /** yEd calls every graph directed, and only draws the arrowheads or not. */
  private GraphBuilder.Way way(Map<String, String> attributes) {
    return switch (attributes.getOrDefault("graphics.arrow", "")) {
      case "none", "both" -> GraphBuilder.Way.BOTH;
      case "first" -> GraphBuilder.Way.BACKWARD;
      case "last" -> GraphBuilder.Way.FORWARD;
      default ->
          yEd
              ? Drawings.way(
                  attributes.getOrDefault(SOURCE_ARROW, ""),
                  attributes.getOrDefault(TARGET_ARROW, ""))
              : GraphBuilder.Way.FORWARD;
    };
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
      throw place.error("expected a key, but found '" + key + "'", HINT);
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
    return opening.error("this list has no closing ']'", "add it; the file may also be cut short");
  }
}
