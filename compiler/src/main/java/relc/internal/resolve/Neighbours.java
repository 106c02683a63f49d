package relc.internal.resolve;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import relc.internal.model.Position;

/**
 * Finds the nodes near a place, among those in a strip around it. All positions are of one kind.
 */
final class Neighbours {
  private final List<Position> positions;

  /** The indexes of the positions in the order of their coordinates, and those coordinates. */
  private final int[] order;

  private final double[] coordinates;

  /** In the same order, a second coordinate, which spares most of the distances. */
  private final double[] across;

  Neighbours(List<Position> positions) {
    this.positions = positions;
    order =
        IntStream.range(0, positions.size())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> coordinate(positions.get(i))))
            .mapToInt(Integer::intValue)
            .toArray();
    coordinates = IntStream.of(order).mapToDouble(i -> coordinate(positions.get(i))).toArray();
    across = IntStream.of(order).mapToDouble(i -> across(positions.get(i))).toArray();
  }

  /** Returns the rising indexes, from {@code first} on, of those in reach or a rounding beyond. */
  int[] near(Position place, double reach, int first) {
    double x = coordinate(place);
    double y = across(place);
    double room = Math.max(0, reach) + 1e-9 * (Math.abs(reach) + Math.abs(x));
    IntStream.Builder found = IntStream.builder();
    for (int k = countBelow(x - room); k < order.length && coordinates[k] <= x + room; k++) {
      if (Math.abs(across[k] - y) <= room
          && order[k] >= first
          && place.distanceTo(positions.get(order[k])).orElseThrow() <= room) {
        found.add(order[k]);
      }
    }
    return found.build().sorted().toArray();
  }

  private int countBelow(double x) {
    int low = 0;
    for (int high = coordinates.length; low < high; ) {
      int middle = (low + high) >>> 1;
      if (coordinates[middle] < x) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Returns a number in which two positions differ by at most their distance. */
  private static double coordinate(Position place) {
    return place instanceof Position.Globe globe
        ? Math.toRadians(globe.lat()) * Position.EARTH_RADIUS_KM
        : ((Position.Plane) place).x();
  }

  private static double across(Position place) {
    return place instanceof Position.Plane plane ? plane.y() : 0;
  }
}
