package relc.internal.importer.map;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.locationtech.jts.geom.Coordinate;
import relc.internal.importer.map.Contacts.Stop;
import relc.internal.importer.map.Layer.Feature;
import relc.internal.importer.map.Links.Piece;

/**
 * Builds one network from the layers that share a coordinate system, in time n log n for n
 * positions. Ends snap to points and to each other, the parts of a line are chained, stated ends
 * overrule drawn ones, and last the lines are split at what they touch.
 */
final class MapBuilder {
  private MapBuilder() {}

  /** Gives the layers their pieces, and returns the nodes. */
  static List<Site> build(List<Layer> layers) {
    double snap = layers.stream().mapToDouble(layer -> layer.snap).max().orElseThrow();
    List<Site> points = layers.stream().flatMap(layer -> layer.points.stream()).toList();
    List<Feature> features = layers.stream().flatMap(layer -> layer.features.stream()).toList();
    Sites sites =
        new Sites(layers.get(0).space, new ArrayList<>(points), snap, layers.get(0).graph::check);
    features.forEach(feature -> addLines(feature, sites.all()));
    List<Site> vertices = Contacts.sharedVertices(sites, features);
    sites.all().addAll(vertices);
    sites.snapTogether();
    features.forEach(feature -> Line.chain(feature.lines()));
    layers.forEach(layer -> NamedEnds.apply(layer, points, sites.all()));
    // Where parts were chained, no site is left.
    Set<Site> kept = new HashSet<>(points);
    vertices.forEach(vertex -> kept.add(vertex.root()));
    for (Feature feature : features) {
      feature.lines().forEach(line -> Collections.addAll(kept, line.from.root(), line.to.root()));
    }
    sites.all().retainAll(kept);
    sites.mergeNamesakes();
    List<List<Site>> twins = sites.mergeTwins();
    Contacts contacts = new Contacts(sites);
    features.forEach(feature -> split(feature, contacts));
    for (List<Site> pair : twins) {
      Site site = pair.get(1);
      if (!site.neighbours.contains(pair.get(0)) && site.layer.split.orElse(true)) {
        String both = "'" + pair.get(0).label() + "' and '" + site.label() + "'";
        String hint = "write a link between them with p = 1; [split=false] says that they differ";
        site.warn("pair", both + " are at one place, and are not joined", hint);
      }
    }
    List<Site> nodes = new ArrayList<>(sites.roots());
    nodes.removeIf(site -> !site.isPoint && site.neighbours.isEmpty());
    if (!features.isEmpty()) {
      reportLoose(nodes, !points.isEmpty());
    }
    return nodes;
  }

  /** Adds a line for each part that does not simply go on from the last. */
  private static void addLines(Feature feature, List<Site> sites) {
    List<Coordinate[]> parts = feature.parts();
    Layer layer = feature.layer();
    // A survey has true lines that are shorter than the usual snap.
    boolean survey = layer.space.isProjected() && layer.options.word("snap").isEmpty();
    for (int first = 0, k = 0; k < parts.size(); k++) {
      if (k + 1 == parts.size() || !Line.last(parts.get(k)).equals(parts.get(k + 1)[0])) {
        Site from = feature.site(parts.get(first)[0]);
        Line line =
            new Line(
                feature, parts.subList(first, k + 1), from, feature.site(Line.last(parts.get(k))));
        double length = line.length();
        for (Site end : List.of(line.from, line.to)) {
          end.shortest = length;
          end.bound = survey && length < 2 * layer.snap ? 0.49 * length : end.bound;
          sites.add(end);
        }
        feature.lines().add(line);
        first = k + 1;
      }
    }
  }

  private static void split(Feature feature, Contacts contacts) {
    Layer layer = feature.layer();
    double total = feature.lines().stream().mapToDouble(Line::length).sum();
    for (Line line : feature.lines()) {
      List<Stop> stops = new ArrayList<>(List.of(new Stop(line.from.root(), 0, 0, 1)));
      for (Stop stop : layer.split.orElse(true) ? contacts.stops(line) : List.<Stop>of()) {
        Site site = stop.site();
        boolean own = site.equals(line.from.root()) || site.equals(line.to.root());
        if (!layer.split.orElse(site.split) && !own && !site.passed) {
          layer.warn(
              feature.fields().origin(),
              "place",
              "this line passes a node or touches another line, and is not joined to it",
              "[split=true] splits lines there, and [split=false] says that they only pass by");
        } else if (layer.split.orElse(site.split)
            && !site.equals(stops.get(stops.size() - 1).site())) {
          stops.add(stop);
        }
        site.passed |= !own;
      }
      if (stops.size() > 1 && stops.get(stops.size() - 1).site().equals(line.to.root())) {
        stops.remove(stops.size() - 1);
      }
      List<Coordinate> path = line.parts.stream().flatMap(Arrays::stream).toList();
      stops.add(new Stop(line.to.root(), line.length(), 0, path.size() - 1));
      for (int i = 1; i < stops.size(); i++) {
        Stop a = stops.get(i - 1);
        Stop b = stops.get(i);
        a.site().neighbours.add(b.site());
        b.site().neighbours.add(a.site());
        double length = b.along() - a.along();
        double share = total > 0 ? length / total : 1.0 / feature.lines().size();
        List<Coordinate> bends = path.subList(a.vertices(), Math.max(a.vertices(), b.vertices()));
        layer.pieces.add(new Piece(feature.fields(), a.site(), b.site(), bends, length, share));
      }
    }
  }

  private static void reportLoose(List<Site> nodes, boolean anyPoints) {
    for (Site site : nodes) {
      boolean loose = !site.isPoint && !site.claimed && !site.passed;
      if (loose && !anyPoints) {
        site.layer.graph.note(
            site.fields.origin(),
            site.layer.spelled(
                "there are no points, so lines are joined where their ends meet; [snap=0.5] joins ends that are up to so many km apart"));
        return;
      } else if (loose) {
        String hint = "[snap=0.5] takes the nearest point within so many km";
        site.warn("place", "this line ends where there is no point, at a node of its own", hint);
      } else if (site.neighbours.isEmpty() && !site.passed) {
        String hint = "[snap=0.5] with [split=true] joins the lines within so many km";
        site.warn("point", "no line is joined to this point", hint);
      }
    }
  }
}
