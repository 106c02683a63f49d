package relc.internal.bdd.tuning;

/**
 * When each strategy is tried, and when it is given up. Amounts of work are in the unit of {@link
 * Costs}.
 */
public final class Limits {
  /** A part that takes no more is always solved exactly: nobody notices 50 ms. */
  public static final double CHEAP = 1e7;

  /** What an exact expression may cost if it will be used far from the target's point. */
  public static final double WORTH_EXACTNESS = 1e9;

  /**
   * Where a tree predicts no more pairs for each vertex, as in a radial network, one exact pass
   * costs less than the three truncated ones that nine digits take.
   */
  public static final double NARROW_PAIRS_A_VERTEX = 500;

  /**
   * What exactness is worth in one pass over all targets, as a multiple of CHEAP. A family may need
   * many.
   */
  public static final double EXACT_TARGETS_FACTOR = 30;

  /** Some five minutes. A strategy that forecasts more is given up, unless a timeout allows it. */
  public static final double MOST_WORK = 6e10;

  /** The first estimate of a truncation that is not expected to pay. */
  public static final double LAST_RESORT = MOST_WORK / 30;

  /** The forecast of a frontier is rough, so an order is tried up to this many times MOST_WORK. */
  public static final double ORDER_FORECAST_MARGIN = 50;

  /**
   * Below this many states a frontier's growth says too little, and costs too little, to judge by.
   */
  public static final long STATES_FOR_FORECAST = 1_000_000;

  /** Only a frontier whose forecast is this many times the memory is given up. */
  public static final double FRONTIER_MEMORY_MARGIN = 5;

  /** The same for a truncation, whose forecast is better. */
  public static final double TRUNCATION_MEMORY_MARGIN = 3;

  /** Up to this width a frontier of partitions is as fast as any table. */
  public static final int NARROW_PARTITIONS = 9;

  /** Truncation pays if the simultaneous failures that matter are below this share of the width. */
  public static final double TRUNCATION_DEPTH_SHARE = 0.6;

  /** Beyond this width, more simultaneous failures come no nearer to reach. */
  public static final int DEEPEST_WIDTH = 16;

  /** A tree may start wider than a table can be, since annealing narrows it. */
  public static final int WIDEST_FIRST_TREE = 90;

  /** Two minors keep a corridor to each target, so with more they are as wide as the network. */
  public static final int MOST_MINOR_TARGETS = 16;

  /** A minor that keeps more than this share of the edges is no easier than the network. */
  public static final double MOST_MINOR_SHARE = 0.8;

  /** Where tables can be made, minors wait until those forecast this much work. */
  public static final double MINORS_AFTER = 3e7;

  /** Above this mean failure probability a corridor is wide, and minors wait for longer. */
  public static final double RELIABLE_FOR_MINORS = 0.003;

  /** They then wait for a forecast of a minute, since early forecasts of tables run high. */
  public static final double WIDE_MINORS_AFTER = 1e10;

  /** The terminals of a circuit each take a slot of every table, and multiply its states. */
  public static final int MOST_PINNED = 24;

  /** A state of a flow has 2^width capacities. */
  public static final int WIDEST_CUT_STATE = 12;

  /** Up to this width the exact frontier of distances nearly always wins. */
  public static final int NARROW_DISTANCES = 11;

  /** Beyond this width the layers in JavaBDD go before it. */
  public static final int WIDE_DISTANCES = 16;

  /** For hops, truncation pays if the mean failure probability is below this. */
  public static final double RARE_FAILURE = 0.03;

  /** It also pays at a tolerance of this many hops or more. */
  public static final double LOOSE_TOLERANCE = 1e-6;

  /** About the least that the likely states of a wide frontier of distances take. */
  public static final double WIDE_DISTANCES_WORK = 1e8;

  /** The layers suit few hops, so on more edges than this they get only FEW_LAYER_NODES. */
  public static final int MOST_LAYER_EDGES = 500;

  /** About two seconds of JavaBDD. */
  public static final long FEW_LAYER_NODES = 4_000_000;

  /**
   * The states or nodes of the first exact try at hops, which is enough for most small networks.
   */
  public static final long FIRST_HOPS_CUTOFF = 400_000;

  /** The nodes of the first exact try at a circuit, which then costs half of CHEAP. */
  public static final long FIRST_CIRCUIT_CUTOFF = 50_000;

  /** An expected length over so few variables is decomposed to the end. */
  public static final int MOST_ENUMERATED_VARIABLES = 16;

  /**
   * Each restart may take this many times the work of the last, so that those before waste a
   * seventh.
   */
  public static final int CUTOFF_GROWTH = 8;

  /** A table of cuts has 2^width diagrams. */
  public static final int WIDEST_CUT_TABLE = 14;

  /** The subset recursion takes 3^n / 4 steps, which here is a quarter of an hour. */
  public static final int MOST_SUBSET_VERTICES = 26;

  /** Up to 15 vertices, one recursion over subsets serves all the rows of a family. */
  public static final double MOST_SUBSET_STEPS_FOR_ROWS = 6e6;

  /**
   * Keeping each P(l) multiplies an expression by the spread of l, so only so small a diagram does.
   */
  public static final int MOST_NODES_BY_LENGTH = 1000;

  /** The same for two parts end to end, whose P(l) multiply pair by pair. */
  public static final int MOST_LENGTH_PAIRS = 200;

  private Limits() {}
}
