package relc.internal.model;

import java.io.Serializable;

/** Traffic to carry. */
public sealed interface Demand extends Serializable {
  double volume();

  /** A volume from one node to another, by id, within so many hops unless that is 0. */
  record Pair(int from, int to, double volume, int hops) implements Demand {}

  /** A volume between each of a share of the ordered pairs, drawn by seed. */
  record All(double share, double volume) implements Demand {}
}
