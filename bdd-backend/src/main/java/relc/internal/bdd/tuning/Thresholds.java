package relc.internal.bdd.tuning;

/** How an iterative truncation lowers its threshold from round to round. */
public final class Thresholds {
  /** Keeps two simultaneous failures of parts at 0.999, which is always quick. */
  public static final double FIRST = 1e-7;

  /** For parts that fail so often that even that could be slow. */
  public static final double CAUTIOUS_FIRST = 1e-4;

  /** Work grows as 1 / threshold to some power. This is the guess until two rounds measure it. */
  public static final double FIRST_EXPONENT = 0.4;

  /** The same guess for parts that fail often. */
  public static final double CAUTIOUS_EXPONENT = 0.8;

  /** The power falls as the threshold does, by about this factor a round. */
  public static final double EXPONENT_DECAY = 0.88;

  /** A round aims at this share of the gap: to just miss costs more than to go a little too far. */
  public static final double GAP_MARGIN = 0.55;

  /** The threshold falls by no more than this factor, since a forecast is only good nearby. */
  public static final double LONGEST_STEP = 1e-5;

  /** A round costs at most so many times the one before, for the same reason. */
  public static final double MOST_GROWTH = 30;

  /** A round that cannot cost this many times the one before would gain too little. */
  public static final double LEAST_GROWTH = 2.5;

  /** A round is planned for this share of the work that is left, since forecasts are rough. */
  public static final double LIMIT_SHARE = 0.8;

  /** A round this cheap is made at once, and even for more digits than were asked for. */
  public static final double NEGLIGIBLE_WORK = 3e6;

  /** Before it gives up, a truncation works this much, so that it has bounds to report. */
  public static final double WORK_FOR_BOUNDS = 1e8;

  /**
   * Like problems start at this share of the first one's last threshold, to spare them a second
   * round.
   */
  public static final double WARM_START = 0.03;

  /**
   * What one vertex counts for in a marginal pass, beside a state. Leaving out its mark harms only
   * its own row; at this share, the worst row has about twice the gap of the mean.
   */
  public static final double VERTEX_SHARE = 0.01;

  /** Two minors may each leave out one of so many parts of the gap. The rest lies between them. */
  public static final double MINOR_GAP_PARTS = 4;

  /** Within this factor of the gap, a round of minors may be the last, and is solved as such. */
  public static final double LAST_MINOR_ROUND = 1e3;

  private Thresholds() {}
}
