package relc.internal.importer.map;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.output.Numbers;
import relc.internal.source.InputException;
import relc.internal.syntax.Name;

/** Gives the pieces of a layer's lines their attributes and their direction. */
final class Links {
  /** A link, and its share of the feature that it was drawn in. */
  record Piece(
      Fields fields, Site from, Site to, List<Coordinate> bends, double length, double share) {}

  private Links() {}

  static void add(Layer layer) {
    Optional<Name> oneWay = layer.options.word("one_way");
    if (oneWay.isPresent() && having(layer, oneWay.get().key()).isEmpty()) {
      throw new InputException(
          oneWay.get().span(),
          "no line has the attribute '" + oneWay.get().text() + "'",
          "name the one that is true for one-way lines");
    }
    boolean divided = layer.pieces.stream().anyMatch(piece -> piece.share < 1);
    Shares shares = new Shares(layer);
    for (Piece piece : layer.pieces) {
      Fields fields = new Fields(piece.fields.origin(), piece.fields.values());
      Map<String, String> values = fields.values();
      if (divided) {
        values.replaceAll((key, text) -> piece.share < 1 ? shares.of(key, text, piece) : text);
        values.put("line_share", Numbers.exact(piece.share));
      }
      values.put(
          values.containsKey("length") ? "line_length" : "length",
          Numbers.exact(layer.space.stated(piece.length)));
      if (!piece.bends.isEmpty()) {
        values.putIfAbsent("geometry", wellKnownText(piece));
      }
      int way = oneWay.map(key -> way(piece.fields, key.key())).orElse(0);
      Site from = way < 0 ? piece.to : piece.from;
      layer.graph.link(from.id, way < 0 ? piece.from.id : piece.to.id, way != 0, fields);
    }
    layer.graph.reversedLinksAre(GraphBuilder.Reversal.LIKELY_PARALLEL);
    lengths(layer);
    for (String key : List.of("directed", "oneway", "one_way")) {
      for (Fields line : having(layer, key)) {
        if (way(line, key) != 0 && oneWay.isEmpty() && layer.options.directed().isEmpty()) {
          layer.warn(
              line.origin(),
              "line",
              "'" + key + "' marks this line as one-way, but it is read as two-way",
              "[one_way="
                  + key
                  + "] makes those one-way, [directed=true] all, and [directed=false] none");
        }
      }
    }
  }

  private static String wellKnownText(Piece piece) {
    StringBuilder text = new StringBuilder(piece.from.at.x + " " + piece.from.at.y);
    piece.bends.forEach(at -> text.append(", ").append(at.x).append(' ').append(at.y));
    return "LINESTRING (" + text + ", " + piece.to.at.x + " " + piece.to.at.y + ")";
  }

  private static void lengths(Layer layer) {
    List<Fields> stated = having(layer, "length");
    if (!layer.space.equals(Space.PLANE)) {
      layer.graph.unit(stated.isEmpty() ? "length" : "line_length", layer.space.lengthUnit());
    }
    String message =
        "lines have a 'length' of their own, which is kept as it is; 'line_length' is that along the line";
    if (!stated.isEmpty() && stated.size() == layer.features.size()) {
      layer.graph.note(stated.get(0).origin(), message);
    } else if (!stated.isEmpty()) {
      String hint = "the others' 'length' is that along the line: check that the units agree";
      layer.graph.warning(stated.get(0).origin(), "only some " + message, hint);
    }
  }

  /** Returns 1 for a one-way line, and -1 if that way is backwards, as OpenStreetMap has it. */
  private static int way(Fields line, String key) {
    return Fields.isTrue(line.values().get(key)) ? 1 : "-1".equals(line.values().get(key)) ? -1 : 0;
  }

  private static List<Fields> having(Layer layer, String key) {
    Stream<Fields> all = layer.features.stream().map(Layer.Feature::fields);
    return all.filter(fields -> fields.has(key)).toList();
  }
}
