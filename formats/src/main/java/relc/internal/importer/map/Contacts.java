package relc.internal.importer.map;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.LineSegment;

/** Finds where lines touch sites and each other. Lines that only cross do not touch. */
final class Contacts {
  /** Vertices are shared if they differ by no more than rounding does: half a metre. */
  static final double SAME_PLACE = Layer.USUAL_SNAP / 20;

  private static final Coordinate ORIGIN = new Coordinate(0, 0);

  /** A site on a line, so far along and beside it, and after so many of its vertices. */
  record Stop(Site site, double along, double gap, int vertices) {}

  private final Sites all;
  private final List<Site> sites;
  private final Index index;
  private long segments;

  Contacts(Sites all) {
    this.all = all;
    sites = all.roots();
    index = new Index(all.space(), Sites.positions(sites));
  }

  /** Returns the sites that a line passes, in their order, and as often as it does. */
  List<Stop> stops(Line line) {
    List<Stop> stops = new ArrayList<>();
    // The closest approach to each site that the line has not yet left behind.
    Map<Site, Stop> open = new LinkedHashMap<>();
    open.put(line.from.root(), new Stop(line.from.root(), 0, 0, 1));
    double along = 0;
    int before = 0;
    for (Coordinate[] part : line.parts) {
      for (int k = 1; k < part.length; k++) {
        all.check().accept(++segments);
        Coordinate a = part[k - 1];
        Coordinate b = part[k];
        int vertices = before + k;
        double start = along;
        double length = all.space().distance(a, b);
        along += length;
        open.values()
            .removeIf(old -> old.site.distance(a) > reach(old.site, line) && stops.add(old));
        index.near(
            a,
            b,
            all.snap(),
            near -> {
              Site site = sites.get(near);
              LineSegment seen = all.space().seenFrom(site.at, a, b);
              double gap = seen.distance(ORIGIN);
              if (gap <= reach(site, line)) {
                double at = start + length * seen.segmentFraction(ORIGIN);
                Stop stop = new Stop(site, at, gap, vertices);
                open.merge(site, stop, (old, next) -> old.gap <= next.gap ? old : next);
              }
            });
      }
      before += part.length;
    }
    open.remove(line.to.root());
    stops.addAll(open.values());
    double margin = Math.min(SAME_PLACE, all.snap());
    double end = along - margin;
    stops.removeIf(stop -> stop.along <= margin || stop.along >= end);
    stops.sort(Comparator.comparingDouble(Stop::along));
    return stops;
  }

  private static double reach(Site site, Line line) {
    return Math.min(site.bound, Math.max(site.snap, line.feature.layer().snap));
  }

  /**
   * Returns the vertices at which lines meet or part. Lines that run along each other, as two
   * cables in a duct do, share many more.
   */
  static List<Site> sharedVertices(Sites sites, List<Layer.Feature> features) {
    List<Coordinate> at = new ArrayList<>();
    List<Line> owners = new ArrayList<>();
    for (Layer.Feature feature : features) {
      for (Line line : feature.layer().split.orElse(true) ? feature.lines() : List.<Line>of()) {
        line.parts.forEach(part -> Collections.addAll(at, part));
        owners.addAll(Collections.nCopies(at.size() - owners.size(), line));
      }
    }
    int[] place = Index.groups(sites, at, SAME_PLACE);
    // Each shared place, with itself and the places before and after it on its lines.
    Map<Integer, Set<Integer>> around = new HashMap<>();
    for (int k = 0; k < place.length; k++) {
      if (!owners.get(k).equals(owners.get(place[k]))) {
        around.putIfAbsent(place[k], new HashSet<>(Set.of(place[k])));
      }
    }
    for (int k = 1; k < place.length; k++) {
      if (owners.get(k).equals(owners.get(k - 1))) {
        around.getOrDefault(place[k], new HashSet<>()).add(place[k - 1]);
        around.getOrDefault(place[k - 1], new HashSet<>()).add(place[k]);
      }
    }
    return IntStream.range(0, place.length)
        .filter(k -> around.getOrDefault(place[k], Set.of()).size() > 3)
        .mapToObj(k -> owners.get(k).feature.site(at.get(k)))
        .toList();
  }
}
