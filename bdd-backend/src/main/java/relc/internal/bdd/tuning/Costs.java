package relc.internal.bdd.tuning;

/**
 * The cost model, by which the strategies of a race are compared. The unit of work is one state of
 * one word in a streamed frontier, about 5 ns.
 */
public final class Costs {

  /** A state of a diagram that is kept is also reduced, and then evaluated many times. */
  public static final double KEPT_STATE = 10;

  /** A state of one-way edges is unpacked and closed at every step. */
  public static final double DIRECTED_STATE = 25;

  /** With one-way edges in cycles, the states are about the partitions to this power. */
  public static final double DIRECTED_POWER = 1.5;

  /** A state of more than one word. */
  public static final double WIDE_STATE = 3;

  /** With more states than this in the mean level, a state no longer fits one word. */
  public static final double ONE_WORD_STATES = 1e6;

  /** A step of the subset recursion is two multiplications on cached arrays. */
  public static final double SUBSET_STEP = 0.3;

  /** The same step as nodes of an expression. */
  public static final double KEPT_SUBSET_STEP = 10;

  /** A state of distances, up to a width of 10. It grows with the square of the width. */
  public static final double DISTANCE_STATE = 100;

  /** A node of JavaBDD, with the operations that made it. */
  public static final double BDD_NODE = 100;

  /** An operation on whole diagrams costs one node more for so many in JavaBDD's table. */
  public static final int TABLE_NODES_AN_OPERATION = 12_000;

  /** A vertex or gate that a path-set finder visits. */
  public static final double SEARCH_VISIT = 12;

  /** A pair of states in a join of two tables. */
  public static final double PAIR = 7;

  /** A pair takes a transitive closure where edges are one-way. */
  public static final double DIRECTED_PAIR_FACTOR = 6;

  /** Under conditions, the states of a join are first grouped by them. */
  public static final double CONDITIONAL_PAIR_FACTOR = 2;

  /** A pair of states of hyperedges, which are more and longer than blocks. */
  public static final double HYPEREDGE_PAIR_FACTOR = 2;

  /** A mark that a marginal pass follows through a pair, up the tree and down again. */
  public static final double MARK_IMAGE = 7;

  /** Making and evaluating the nodes of a pair or of an image, beside the numbers. */
  public static final double SYMBOLIC_FACTOR = 2;

  /** A pair of a marginal pass that leaves nothing out, for each that the tree's width predicts. */
  public static final double EXACT_MARGINAL_PAIR = 40;

  /** Each capacity that a pair of states of a flow adds up, hashes and compares. */
  public static final double CUT_WORD = 2;

  /** A table, however small. */
  public static final double TABLE = 20;

  /** A rotation that annealing tries on an elimination tree. */
  public static final double TREE_MOVE = 50;

  /** A move that the search for an edge order weighs. */
  public static final double ORDER_MOVE = 10;

  /** The memory of a state while its table is built. */
  public static final double TABLE_STATE_BYTES = 150;

  /** The memory of a node of an expression that is built and evaluated. */
  public static final double NODE_BYTES = 60;

  private Costs() {}
}
