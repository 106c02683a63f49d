package relc.internal.bdd.tuning;

/** How states are decomposed along shortest paths. Work is in the unit of {@link Costs}. */
public final class Hops {
  /** A vertex that a repair of the tree searches, or that the decomposition passes. */
  public static final double VISIT = 4;

  /** An interval costs about as much as this many targets, beside those that it holds. */
  public static final double TARGETS_AN_INTERVAL = 30;

  /** A large round is split into so many tasks, whatever the number of threads. */
  public static final int TASKS = 16;

  /** A round is large if the last one made this many visits. */
  public static final double VISITS_FOR_TASKS = 2e5;

  /** A block of so few variables is decomposed to the end. */
  public static final int MOST_EXACT_VARIABLES = 6;

  /** The recursion over so few variables fits any stack, which saves a thread. */
  public static final int MOST_SHALLOW_VARIABLES = 300;

  /** The first round takes the single failures of parts at 0.999. */
  public static final double FIRST_THRESHOLD = 5e-5;

  /** The share of what a round resolves that it leaves out again, until that is measured. */
  public static final double FIRST_ADDED = 0.04;

  /** That share grows from round to round, and to just miss the target costs a round. */
  public static final double ADDED_MARGIN = 1.25;

  /** A measured share is trusted between this and MOST_ADDED. */
  public static final double LEAST_ADDED = 0.005;

  public static final double MOST_ADDED = 0.2;

  /** The threshold is halved at most so often between two rounds. */
  public static final int MOST_HALVINGS = 40;

  /** A row counts for at least this share of the mean weight, so that it too gets bounds. */
  public static final double LEAST_WEIGHT = 0.01;

  /** The farthest row of a group costs about this many times the mean row. */
  public static final double FARTHEST_ROW = 3;

  /** The first try at that row, which is enough on a narrow network. */
  public static final long FIRST_ROW_CUTOFF = 3_000_000;

  /** Rows that take no more than this in all are solved one by one, since that may be exact. */
  public static final double WORTH_EXACT_ROWS = 5e7;

  /** A frontier of distances that is not narrow needs about so many states. */
  public static final double LIKELY_STATES_AN_EDGE = 4000;

  /** Its levels are too small to share among threads, and its states have many words. */
  public static final double LIKELY_STATE_FACTOR = 5;

  /** A round of that frontier is given up at this many times the work that is left. */
  public static final double MOST_OVERRUN = 2;

  /** On a large network, the layers in JavaBDD suit paths of about so many hops. */
  public static final double FEW_HOPS = 2;

  private Hops() {}
}
