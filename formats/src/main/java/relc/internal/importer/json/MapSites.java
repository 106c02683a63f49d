package relc.internal.importer.json;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import relc.internal.model.Position;

/** The nodes of a map, in a grid of cells, so that the one at a position is found at once. */
final class MapSites {

  private record Site(String id, Position.Plane at) {}

  private final boolean globe;
  private final double snap;
  private final Map<List<Long>, List<Site>> cells = new HashMap<>();

  /** Positions this close are one: in km on the globe, and else in the map's own unit. */
  MapSites(boolean globe, double snap) {
    this.globe = globe;
    this.snap = Math.max(snap, 1e-9);
  }

  double distance(Position.Plane a, Position.Plane b) {
    return (globe
            ? new Position.Globe(a.y(), a.x()).distanceTo(new Position.Globe(b.y(), b.x()))
            : a.distanceTo(b))
        .orElseThrow();
  }

  /** On the globe the cells are cubes in space, which have no seam and no poles. */
  private List<Long> cell(Position.Plane at) {
    double across = Math.cos(Math.toRadians(at.y())) * Position.EARTH_RADIUS_KM;
    DoubleStream place =
        !globe
            ? DoubleStream.of(at.x(), at.y(), 0)
            : DoubleStream.of(
                across * Math.cos(Math.toRadians(at.x())),
                across * Math.sin(Math.toRadians(at.x())),
                Math.sin(Math.toRadians(at.y())) * Position.EARTH_RADIUS_KM);
    return place.mapToObj(coordinate -> (long) Math.floor(coordinate / snap)).toList();
  }

  void add(String id, Position.Plane at) {
    cells.computeIfAbsent(cell(at), any -> new ArrayList<>(1)).add(new Site(id, at));
  }

  /** Returns the nearest site, if one is near enough. */
  Optional<String> at(Position.Plane at) {
    List<Long> own = cell(at);
    return IntStream.range(0, 27)
        .mapToObj(
            k ->
                List.of(own.get(0) + k % 3 - 1, own.get(1) + k / 3 % 3 - 1, own.get(2) + k / 9 - 1))
        .flatMap(cell -> cells.getOrDefault(cell, List.of()).stream())
        .filter(site -> distance(site.at, at) <= snap)
        .min(Comparator.comparingDouble(site -> distance(site.at, at)))
        .map(Site::id);
  }
}
