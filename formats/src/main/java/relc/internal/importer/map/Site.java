package relc.internal.importer.map;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.geom.Coordinate;
import relc.internal.importer.rows.Fields;
import relc.internal.syntax.Name;

/**
 * A point, the end of a line, or a vertex that lines share. Sites that are one node form a tree,
 * whose root speaks for them.
 */
final class Site {
  /** How far apart two drawings of one place may be. */
  private static final double TOWN_KM = 5;

  final Layer layer;
  final Coordinate at;
  final Fields fields;
  final boolean isPoint;
  String id = "";
  String name = "";

  /** Whether a line's id or name stands for this site. */
  boolean claimed;

  /** The greatest snap of its layers, and the bound that a very short line puts on that. */
  double snap;

  double bound = Double.POSITIVE_INFINITY;

  /** Whether any of its layers asks to split lines. */
  boolean split;

  /** The length of the shortest line that ends here. */
  double shortest = Double.POSITIVE_INFINITY;

  /** How many sites were snapped together here. */
  int members = 1;

  /** The sites to which this has links, and whether any line passes it. */
  final List<Site> neighbours = new ArrayList<>(0);

  boolean passed;
  private Site parent = this;

  Site(Layer layer, Coordinate at, Fields fields, boolean isPoint) {
    this.layer = layer;
    this.at = at;
    this.fields = fields;
    this.isPoint = isPoint;
    snap = layer.snap;
    split = layer.split.orElse(false);
    if (isPoint) {
      id = fields.takeOr("", "id");
      String key =
          layer.options.id().map(Name::key).orElse(value("label").isEmpty() ? "name" : "label");
      name = key.equals("id") ? "" : value(key);
    }
  }

  String value(String key) {
    return key.equals("id") ? id : fields.get(key);
  }

  /** Returns what the node would be called, if no other were. */
  String label() {
    return name.isEmpty() ? id : name;
  }

  boolean isRoot() {
    return parent.equals(this);
  }

  Site root() {
    Site root = this;
    while (!root.isRoot()) {
      root.parent = root.parent.parent;
      root = root.parent;
    }
    return root;
  }

  /** Takes in another root. Of two points, the later one's attributes count. */
  void absorb(Site other) {
    other.parent = this;
    id = id.isEmpty() ? other.id : id;
    name = name.isEmpty() ? other.name : name;
    fields.values().putAll(other.fields.values());
    claimed |= other.claimed;
    split |= other.split;
    snap = Math.max(snap, other.snap);
    bound = Math.min(bound, other.bound);
    shortest = Math.min(shortest, other.shortest);
  }

  void warn(String noun, String message, String hint) {
    layer.warn(fields.origin(), noun, message, hint);
  }

  double distance(Coordinate other) {
    return layer.space.distance(at, other);
  }

  /**
   * Returns whether a site of the same name may be this one, drawn carelessly: whether the gap is
   * small beside the lines that end there, and very small if lines meet at both.
   */
  boolean isNear(Site other) {
    double share = Math.min(members, other.members) > 1 ? 0.05 : 0.25;
    double most = layer.space.equals(Space.PLANE) ? Double.POSITIVE_INFINITY : TOWN_KM;
    double slack = Math.min(most, share * Math.min(shortest, other.shortest));
    return distance(other.at) <= Math.max(slack, Math.max(snap, other.snap));
  }
}
