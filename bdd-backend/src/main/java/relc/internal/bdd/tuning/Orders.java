package relc.internal.bdd.tuning;

/** The effort and the weights of the searches for an edge order and for an elimination tree. */
public final class Orders {
  /** The search for an order stops at this share of what the best order so far would cost. */
  public static final double ORDER_SHARE = 0.12;

  /** It also stops after about two seconds, when it seldom finds more. */
  public static final double MOST_ORDER_MOVES = 3e7;

  /** No order brings so many states within reach, so the search is kept short. */
  public static final double HOPELESS_STATES = 1e12;

  /** Sifting one vertex takes as long as so many moves of the beam search. */
  public static final int MOVES_A_SIFT = 4;

  /** Annealing an order starts at this multiple of the local frontier's cost. */
  public static final double ORDER_TEMPERATURE = 2;

  /** A vertex may move so many places beyond its neighbours. */
  public static final int SIFT_MARGIN = 6;

  /** It moves at most so many places, which keeps a sweep linear. */
  public static final int LONGEST_SIFT = 64;

  /** The beam ranks a partial order by its frontier now, and by this much of its cost so far. */
  public static final double BEAM_PAST_WEIGHT = 0.1;

  /** Each edge and vertex just ahead of the frontier adds this share, which breaks ties. */
  public static final double BEAM_AHEAD_WEIGHT = 0.1;

  /** Scanning a vertex of more neighbours at every step would make a search quadratic. */
  public static final int HUB_DEGREE = 64;

  /**
   * A frontier of distances looks so many vertices ahead; what it has not found is at least as far.
   */
  public static final int MOST_LOOKAHEAD = 500;

  /** The search for a tree takes at most this share of the work that is forecast on it. */
  public static final double TREE_SHARE = 0.05;

  /** The first moves gain the most, so those for much work grow only with its cube root. */
  public static final double TREE_MOVES_A_CUBE_ROOT = 600;

  /** A tree of more vertices than this has more wide bags, and gets moves in proportion. */
  public static final double LARGE_TREE = 3000;

  /** Fewer moves do not improve on the tree of least degrees. */
  public static final long LEAST_TREE_MOVES = 100_000;

  /** Runs of annealing at once. It is fixed, so that the cores cannot change a result. */
  public static final int TREE_RUNS = 2;

  /** A tree that many problems share gets so many moves for each. */
  public static final long TREE_MOVES_A_PROBLEM = 500;

  /** Annealing a tree starts at this multiple of a bag's cost. */
  public static final double TREE_TEMPERATURE = 0.7;

  /**
   * No bag is hotter than the whole cost over this, since around hubs a wide bag would only get
   * wider.
   */
  public static final double TEMPERATURE_CAP = 30;

  /**
   * Nearly all of the cost is in the widest bags, so those below this share of the width do not
   * move.
   */
  public static final double WIDE_BAG_SHARE = 0.25;

  /** A bag's likely pairs grow as its size to about the number of simultaneous failures. */
  public static final double BAG_COST_POWER = 5;

  /** That size is counted in units of so many vertices, which flattens the cost of small bags. */
  public static final double BAG_COST_SCALE = 2;

  /** A corridor has so many paths for each edge of the cuts that it should keep. */
  public static final double PATHS_A_CUT_EDGE = 1.3;

  /** Each path makes its elements so many times longer, so that the next shares only if it must. */
  public static final double PATH_PENALTY = 100;

  /** The radius around a small cut, for each path that has no edge of its own in it. */
  public static final double BALL_RADIUS = 1.5;

  private Orders() {}
}
