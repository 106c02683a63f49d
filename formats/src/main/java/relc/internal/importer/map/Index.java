package relc.internal.importer.map;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.index.hprtree.HPRtree;

/** Positions in a Hilbert-packed R-tree, which finds those near a place in logarithmic time. */
final class Index {
  private final Space space;
  private final HPRtree tree = new HPRtree();
  private final double step;

  Index(Space space, List<Coordinate> positions) {
    this.space = space;
    Envelope all = new Envelope();
    for (int i = 0; i < positions.size(); i++) {
      double x = space.wrap(positions.get(i).x);
      tree.insert(new Envelope(x, x, positions.get(i).y, positions.get(i).y), i);
      all.expandToInclude(x, positions.get(i).y);
    }
    step = 4 * all.getDiameter() / Math.sqrt(positions.size());
  }

  /** Visits the positions within a radius of a segment, some further ones, and some twice. */
  void near(Coordinate a, Coordinate b, double radius, IntConsumer visitor) {
    double dx = space.wrap(b.x - a.x);
    double dy = b.y - a.y;
    // The box around a long slanting segment would hold much of the map.
    int pieces = 1 + (int) Math.min(1000, Math.min(Math.abs(dx), Math.abs(dy)) / step);
    double width = 1.1 * radius / Math.min(space.width(a), space.width(b));
    double height = 1.1 * radius / Math.min(space.height(a), space.height(b));
    for (int k = 0; k < pieces; k++) {
      double x = space.wrap(a.x + dx * k / pieces);
      double y = a.y + dy * k / pieces;
      Envelope box = new Envelope(x, x + dx / pieces, y, y + dy / pieces);
      box.expandBy(width, height);
      tree.query(box, item -> visitor.accept((Integer) item));
      if (space.isGlobe() && (box.getMinX() <= -180 || box.getMaxX() >= 180)) {
        box.translate(box.getMaxX() >= 180 ? -360 : 360, 0);
        tree.query(box, item -> visitor.accept((Integer) item));
      }
    }
  }

  /** Returns for each position the first one that lies within a radius and stands for itself. */
  static int[] groups(Sites sites, List<Coordinate> at, double most) {
    Space space = sites.space();
    double radius = Math.min(most, sites.snap());
    Index index = new Index(space, at);
    int[] first = new int[at.size()];
    Arrays.fill(first, -1);
    for (int i = 0; i < first.length; i++) {
      sites.check().accept(i);
      if (first[i] < 0) {
        int own = i;
        first[own] = own;
        IntPredicate free = k -> first[k] < 0 && space.distance(at.get(own), at.get(k)) <= radius;
        index.near(at.get(own), at.get(own), radius, k -> first[k] = free.test(k) ? own : first[k]);
      }
    }
    return first;
  }
}
