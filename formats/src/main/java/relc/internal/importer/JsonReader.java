package relc.internal.importer;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import relc.internal.source.InputException;
import relc.internal.source.Places;
import relc.internal.source.Span;
import relc.internal.syntax.Name;

/**
 * Reads node-link JSON as NetworkX, TopoHub, NetJSON, meshviewer, D3 and Cytoscape write it. The
 * nodes are read in a first pass, since links may come before them and name them by position.
 */
final class JsonReader {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_JAVA_COMMENTS,
              JsonReadFeature.ALLOW_TRAILING_COMMA)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxNestingDepth(Limits.DEPTH).build())
          .build();

  /** Objects that hold the graph, and objects whose keys count as those of their node or link. */
  private static final Set<String> GRAPHS = Set.of("graph", "elements", "batadv");

  private static final Set<String> WRAPPERS =
      Set.of("properties", "data", "attributes", "metadata", "nodeinfo");

  private final GraphBuilder graph;
  private final List<Fields> nodes = new ArrayList<>();
  private final List<String> ids = new ArrayList<>();
  private final Map<String, String> idsByName = new HashMap<>();
  private boolean directed;
  private boolean hasLinks;
  private boolean topoHub;
  private boolean numberedIds;

  private JsonReader(GraphBuilder graph) {
    this.graph = graph;
  }

  static void read(GraphBuilder graph) {
    JsonReader reader = new JsonReader(graph);
    reader.pass(false);
    if (!reader.hasLinks && !graph.options().nodeTable()) {
      throw new InputException(
          new Span(graph.source(), 1, 1, 1),
          "this JSON has no list called 'links' or 'edges'",
          "node-link JSON is {\"nodes\": [{\"id\": ...}], \"links\": [{\"source\": ..., \"target\": ...}]}; 'import nodes' reads nodes alone");
    }
    reader.nodes.forEach(reader::declare);
    reader.nodes.clear();
    reader.pass(true);
    if (!reader.ids.isEmpty()) {
      graph.requireDeclared();
    }
  }

  private void pass(boolean forLinks) {
    try (JsonParser parser = FACTORY.createParser(graph.source().text())) {
      Pass pass = new Pass(parser, forLinks);
      try {
        pass.file();
      } catch (JsonProcessingException e) {
        JsonLocation at = e.getLocation() != null ? e.getLocation() : parser.currentLocation();
        Span place = pass.places.at(at.getCharOffset(), 1);
        Limits.depth(parser.getParsingContext().getNestingDepth(), place);
        throw new InputException(
            place,
            "this is not valid JSON: "
                + e.getOriginalMessage()
                    .replaceFirst(
                        "(?s)( \\((start marker|for \\w+ starting)|: enable|, from `).*", ""),
            "look for a missing comma, quote or bracket; the file may also be cut short");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void declare(Fields fields) {
    String id = fields.take("id", "node_id");
    if (id == null) {
      id = Integer.toString(ids.size());
      String name = fields.values().getOrDefault("name", fields.values().get("label"));
      if (name != null) {
        // A name that repeats must not stand for either node.
        idsByName.merge(name, id, (first, second) -> "");
      }
    }
    numberedIds |= isIndex(id);
    if (topoHub) {
      Coordinates.addPair(fields.values(), "lon", "lat");
    }
    ids.add(id);
    graph.node(id, fields);
  }

  private void link(Fields fields) {
    String own = fields.take("directed");
    graph.link(
        end(fields, graph.options().from(), "source", "from", "src"),
        end(fields, graph.options().to(), "target", "to", "dst"),
        own == null ? directed : Fields.isTrue(own),
        fields);
  }

  private String end(Fields fields, Optional<Name> option, String... keys) {
    String end =
        option.isPresent() ? fields.require("link", option.get().key()) : fields.take(keys);
    if (end == null) {
      throw new InputException(
          fields.origin(),
          "this link has no '" + keys[0] + "'",
          "if its ends have other keys, name them: "
              + graph.options().spell("from", "KEY", "to", "KEY"));
    }
    if (graph.isMentioned(end)) {
      return end;
    }
    if (!numberedIds && isIndex(end) && Integer.parseInt(end) < ids.size()) {
      return ids.get(Integer.parseInt(end));
    }
    String id = idsByName.getOrDefault(end, end);
    if (id.isEmpty()) {
      throw new InputException(
          fields.origin(),
          "several nodes are called '" + end + "'",
          "give each node an 'id', and use that in links");
    }
    return id;
  }

  private static boolean isIndex(String text) {
    return text.length() < 9 && text.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  /** One walk through the text. Each method starts on the first token of its value. */
  private final class Pass {
    private final JsonParser parser;
    private final boolean forLinks;
    private final Places places = new Places(graph.source());

    Pass(JsonParser parser, boolean forLinks) {
      this.parser = parser;
      this.forLinks = forLinks;
    }

    void file() throws IOException {
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        members();
      } else {
        list(!graph.options().nodeTable());
      }
      if (parser.nextToken() != null) {
        throw GraphBuilder.secondGraph(here());
      }
    }

    private void members() throws IOException {
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = Fields.key(parser.currentName());
        JsonToken value = parser.nextToken();
        if (key.equals("nodes") || key.equals("links") || key.equals("edges")) {
          list(!key.equals("nodes"));
        } else if (GRAPHS.contains(key) && value == JsonToken.START_OBJECT) {
          members();
        } else {
          directed |= key.equals("directed") && Fields.isTrue(parser.getText());
          topoHub |= key.equals("stats") || key.equals("demands");
          parser.skipChildren();
        }
      }
    }

    /** Reads an array of nodes or links, or an object of them by id. */
    private void list(boolean ofLinks) throws IOException {
      if (parser.currentToken() == null || !parser.currentToken().isStructStart()) {
        return;
      }
      hasLinks |= ofLinks;
      if (ofLinks != forLinks) {
        parser.skipChildren();
        return;
      }
      while (!parser.nextToken().isStructEnd()) {
        Fields fields = new Fields(here());
        String id =
            parser.currentToken() == JsonToken.FIELD_NAME ? Fields.trim(parser.currentName()) : "";
        if (parser.currentToken() == JsonToken.FIELD_NAME) {
          parser.nextToken();
        }
        item(ofLinks, fields);
        if (!id.isEmpty()) {
          fields.addDefaults(Map.of("id", id));
        }
        if (ofLinks) {
          link(fields);
        } else {
          graph.expect(nodes.size() + 1L, fields.origin());
          nodes.add(fields);
        }
      }
    }

    private void item(boolean isLink, Fields fields) throws IOException {
      if (parser.currentToken() == JsonToken.START_OBJECT) {
        object("", fields);
      } else if (isLink && parser.currentToken() == JsonToken.START_ARRAY) {
        for (int i = 0; parser.nextToken() != JsonToken.END_ARRAY; i++) {
          if (parser.currentToken() == JsonToken.START_OBJECT) {
            object("", fields);
          } else {
            value(i == 0 ? "source" : i == 1 ? "target" : "weight", fields);
          }
        }
      } else {
        value("id", fields);
      }
    }

    private void object(String prefix, Fields fields) throws IOException {
      List<Fields> wrapped = new ArrayList<>(0);
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String key = parser.currentName();
        if (parser.nextToken() == JsonToken.START_OBJECT
            && prefix.isEmpty()
            && WRAPPERS.contains(key)) {
          wrapped.add(new Fields(fields.origin()));
          object("", wrapped.get(wrapped.size() - 1));
        } else {
          value(prefix.isEmpty() ? key : prefix + key, fields);
        }
      }
      wrapped.forEach(inner -> fields.addDefaults(inner.values()));
    }

    private void value(String key, Fields fields) throws IOException {
      JsonToken token = parser.currentToken();
      if (token == JsonToken.START_OBJECT) {
        object(key + ".", fields);
      } else if (token == JsonToken.START_ARRAY) {
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          value(key, fields);
        }
      } else if (token != JsonToken.VALUE_NULL) {
        fields.add(key, parser.getText());
      }
    }

    private Span here() {
      return places.at(parser.currentTokenLocation().getCharOffset(), 1);
    }
  }
}
