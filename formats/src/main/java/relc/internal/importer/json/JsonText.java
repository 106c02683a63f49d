package relc.internal.importer.json;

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
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.importer.rows.Limits;
import relc.internal.source.Places;
import relc.internal.source.Source;
import relc.internal.source.Span;

/**
 * A cursor on a JSON text, which flattens objects into attributes. Each method starts on the first
 * token of its value.
 */
final class JsonText {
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

  /** Objects whose keys count as those of their node or link. */
  private static final Set<String> WRAPPERS =
      Set.of("properties", "data", "attributes", "metadata", "nodeinfo");

  /** Reads the one value of a text. */
  interface Walk {
    void read(JsonText json) throws IOException;
  }

  /** Reads the value of an object's member itself, or else returns false. */
  interface Members {
    boolean take(String key) throws IOException;
  }

  final JsonParser parser;

  /** The attributes that were written as numbers, since this was last cleared. */
  final Set<String> numbers = new HashSet<>();

  /** Whether an object has had its attributes under "data". */
  boolean wrapsData;

  private final Places places;

  private JsonText(JsonParser parser, Source source) {
    this.parser = parser;
    places = new Places(source);
  }

  static void walk(Source source, Walk walk) {
    try (JsonParser parser = FACTORY.createParser(source.text())) {
      JsonText json = new JsonText(parser, source);
      try {
        parser.nextToken();
        walk.read(json);
        if (parser.nextToken() != null) {
          throw GraphBuilder.secondGraph(json.here());
        }
      } catch (JsonProcessingException e) {
        JsonLocation at = e.getLocation() != null ? e.getLocation() : parser.currentLocation();
        Span place = json.places.at(at.getCharOffset(), 1);
        Limits.depth(parser.getParsingContext().getNestingDepth(), place);
        throw place.error(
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

  boolean isObject() {
    return parser.currentToken() == JsonToken.START_OBJECT;
  }

  boolean isArray() {
    return parser.currentToken() == JsonToken.START_ARRAY;
  }

  /**
   * Moves to the next element of an array, or to the next value of an object, unless that ends
   * here.
   */
  boolean next() throws IOException {
    return !parser.nextValue().isStructEnd();
  }

  /**
   * Adds an object's members, but for those that a caller takes. One inside another is called
   * {@code outer.inner}.
   */
  void object(Fields fields, Members special) throws IOException {
    List<Fields> wrapped = new ArrayList<>(0);
    while (next()) {
      String key = parser.currentName();
      if (isObject() && WRAPPERS.contains(key)) {
        wrapsData |= key.equals("data");
        wrapped.add(new Fields(fields.origin()));
        members("", wrapped.get(wrapped.size() - 1));
      } else if (!special.take(key)) {
        value(key, fields);
      }
    }
    wrapped.forEach(inner -> fields.addDefaults(inner.values()));
  }

  void members(String prefix, Fields fields) throws IOException {
    while (next()) {
      value(prefix.isEmpty() ? parser.currentName() : prefix + parser.currentName(), fields);
    }
  }

  void value(String key, Fields fields) throws IOException {
    if (isObject()) {
      members(key + ".", fields);
    } else if (isArray()) {
      while (next()) {
        value(key, fields);
      }
    } else if (parser.currentToken() != JsonToken.VALUE_NULL) {
      fields.add(key, parser.getText());
      if (parser.currentToken() == JsonToken.VALUE_NUMBER_INT) {
        numbers.add(key);
      }
    }
  }

  Span here() {
    return places.at(parser.currentTokenLocation().getCharOffset(), 1);
  }
}
