package relc.internal.importer.map;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import relc.internal.importer.rows.Fields;
import relc.internal.importer.rows.GraphBuilder;
import relc.internal.output.Numbers;
import relc.internal.resolve.ImportOptions;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.syntax.Decimals;
import relc.internal.syntax.Name;

/** The points and the lines of one file, and what is to be said of them. */
public final class Layer {
  static final double USUAL_SNAP = 0.01;

  /** A line as it is drawn, in one or more parts, and the lines that those make. */
  record Feature(Layer layer, Fields fields, List<Coordinate[]> parts, List<Line> lines) {
    Site site(Coordinate at) {
      return new Site(layer, at, new Fields(fields.origin()), false);
    }
  }

  private record Finding(Span place, String noun, String message, int count) {}

  public final GraphBuilder graph;
  final ImportOptions options;
  final String title;
  final double snap;
  final Optional<Boolean> split;
  final List<Site> points = new ArrayList<>();
  final List<Feature> features = new ArrayList<>();
  final List<Links.Piece> pieces = new ArrayList<>();
  private final List<Span> offGlobe = new ArrayList<>();
  private final List<Span> others = new ArrayList<>();
  private final Map<String, Finding> findings = new LinkedHashMap<>();

  /** What the file declares of all its features. */
  public String system = "";

  public boolean directed;

  Space space = Space.GLOBE;

  /**
   * The builder must have these options but for {@code id}, since all layers are named together.
   */
  public Layer(GraphBuilder graph, ImportOptions options, String title) {
    this.graph = graph;
    this.options = options;
    this.title = title;
    Optional<Name> given = options.word("snap");
    double distance = given.map(word -> Decimals.number(word.text(), -1)).orElse(USUAL_SNAP);
    if (distance < 0) {
      throw given.orElseThrow().error("'snap' is a distance in km", "as in snap = 0.5");
    }
    snap = Math.max(distance, 1e-9);
    split = options.flag("split");
  }

  /** Adds a feature. Beside lines, a point is only the place of their label, unless at an end. */
  public void add(Fields fields, List<Coordinate> dots, List<Coordinate[]> parts) {
    graph.expect(points.size() + features.size() + 1L, fields.origin());
    boolean linear = !parts.isEmpty();
    Stream<Coordinate> all = Stream.concat(dots.stream(), parts.stream().flatMap(Stream::of));
    if (all.anyMatch(at -> Math.abs(at.x) > 360 || Math.abs(at.y) > 90)) {
      offGlobe.add(fields.origin());
    }
    if (linear) {
      features.add(new Feature(this, fields, parts, new ArrayList<>(1)));
    } else if (dots.isEmpty()) {
      others.add(fields.origin());
    }
    for (Coordinate at : dots) {
      if (!linear || at.equals(parts.get(0)[0]) || at.equals(Line.last(parts.get(0)))) {
        Fields own = new Fields(fields.origin(), fields.values());
        own.values().keySet().removeIf(key -> linear && (dots.size() > 1 || !key.equals("name")));
        points.add(new Site(this, at, own, true));
      }
    }
  }

  /** Checks what was read, and tells its coordinate system. */
  void close() {
    Space declared = system.isEmpty() ? Space.PLANE : Space.named(system);
    if (points.isEmpty() && features.isEmpty()) {
      throw graph.error(
          "this file, read as " + title + ", holds no nodes: it has no points and no lines",
          "check that it is the right file, and whole");
    } else if (offGlobe.isEmpty() && declared.isProjected()) {
      graph.warning(
          graph.start(),
          "the file declares a projected system, but all its positions fit the globe, and are read as degrees",
          "correct its 'crs', or export it again");
    } else if (declared.isProjected() || 3 * offGlobe.size() > points.size() + features.size()) {
      space = declared;
    } else if (!offGlobe.isEmpty()) {
      throw new InputException(
          offGlobe.get(0),
          "this feature is not on the globe, as the others are",
          "a position is longitude and latitude, in that order");
    }
    features.forEach(
        line -> line.fields.addDefaults(directed ? Map.of("directed", "true") : Map.of()));
    if (!others.isEmpty()) {
      String count = Numbers.count(others.size(), "feature");
      graph.note(others.get(0), "left out " + count + " with neither a point nor a line");
    }
  }

  /** Counts a finding. Of those with one hint, the first is shown, with the count. */
  void warn(Span place, String noun, String message, String hint) {
    Finding first = findings.getOrDefault(hint, new Finding(place, noun, message, 0));
    findings.put(hint, new Finding(first.place, noun, first.message, first.count + 1));
  }

  void report() {
    for (Map.Entry<String, Finding> entry : findings.entrySet()) {
      Finding first = entry.getValue();
      String count = " (" + Numbers.count(first.count, first.noun) + " in all)";
      graph.warning(first.place, first.message + count, spelled(entry.getKey()));
    }
  }

  /** Spells each option in brackets as the user would give it. */
  String spelled(String text) {
    Matcher each = Pattern.compile("\\[(\\w+)=([\\w.]+)]").matcher(text);
    return each.replaceAll(
        key -> Matcher.quoteReplacement(options.spell(key.group(1), key.group(2))));
  }
}
