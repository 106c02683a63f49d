package relc.internal.definition;

/**
 * The limits and margins by which the analyses choose a strategy. They change how long an answer
 * takes or how far it reaches, and never whether its bounds hold. Those of a numerical method stand
 * at the top of its class, and those of retries in {@link relc.internal.backend.Refinement}.
 */
public final class Tuning {
  /** Up to this many edges, disjoint products are tried first, since they read more plainly. */
  public static final int MOST_READABLE_EDGES = 64;

  /** With more paths than this, disjoint products read no better than a diagram. */
  public static final int MOST_READABLE_PATHS = 12;

  /** Up to this many edges, the rows of a family get a readable formula each, and no shared one. */
  public static final int MOST_READABLE_ROW_EDGES = 10;

  /** As a last resort disjoint products stop here, since more paths would delay the error. */
  public static final int MOST_PATHS = 20_000;

  /** Up to this many edges, it is quick to compile and see whether a missing rate matters. */
  public static final int QUICK_EDGES = 40;

  /**
   * A group of rows that is too large together is tried row by row, if it has no more than this.
   */
  public static final int MOST_RETRIED_ROWS = 100;

  /** A formula is made accurate for about this many candidates built, as plans buy a few. */
  public static final double EXPECTED_CANDIDATES = 3;

  /** The memory for one slot of an expression: a value and an adjoint, each with its complement. */
  public static final long BYTES_A_SLOT = 32;

  /** A sum below this share of its terms has lost four digits, and is worked out another way. */
  public static final double CANCELLED = 1e-4;

  /**
   * In a larger network a total rates no perfect node, as each would be a variable of every row.
   */
  public static final int MOST_RATED_NODES_OF_A_TOTAL = 300;

  /** A state that is left out has a few failures more than most, and each repair ends it. */
  public static final double FREQUENCY_MARGIN = 8;

  /** An mttf is first compiled for this share of a mean component life, when failures are few. */
  public static final double FIRST_EXPOSURE = 0.003;

  /** Each new formula for an mttf reaches this many times further, so that a few are enough. */
  public static final double EXPOSURE_GROWTH = 1.6;

  /**
   * With more variables, too many matter for a Markov chain, and no formula is made to find out.
   */
  public static final int MOST_CHAIN_VARIABLES = 64;

  /** From this many links, the search for an edge order costs more than one pass of flooding. */
  public static final int FEWEST_FLOODED_LINKS = 500;

  /** That pass holds all 2^width states, so beyond this width a diagram is faster. */
  public static final int WIDEST_FLOODED_CUT = 12;

  /** The counted work for the best answer without a timeout: under ten seconds with the start. */
  public static final double USUAL_BUDGET = 1.1e9;

  /** What a back end spends on each component before it counts its work. */
  public static final double WORK_A_COMPONENT = 200;

  /** So many rows are tried whatever the work limit, as those of the gateways must be. */
  public static final int FEW_TASKS = 8;

  /** Under a work limit, so many formulas share it while they close in on the tolerance. */
  public static final int LIMITED_FORMULAS = 3;

  /** Making a formula is about as much work as so many passes over it. */
  public static final double PASSES_TO_COMPILE = 10;

  private Tuning() {}

  /**
   * Returns the q at which a perfect node is compiled, which gives its importance some four digits.
   */
  public static double perfectNodeFailure(double tolerance) {
    return Math.min(1e-3, 500 * tolerance);
  }
}
