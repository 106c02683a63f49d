package relc.internal.plan.problem;

import java.util.List;

/**
 * The planner's settings. Work is counted for each worker, in visits to a node of an expression, of
 * about 2 ns each. A time is a share of what remains of a timeout. A loss is a logarithm for all
 * but costs and hop counts, so a small difference in loss is a relative one. Numerical tolerances
 * stand beside the arithmetic that needs them.
 */
public final class Tuning {
  private Tuning() {}

  // ---- Ties
  // Costs or losses this close differ by rounding alone, so that 0.1 + 0.2 fits a budget of 0.3.
  public static final double ROUNDING = 1e-13;
  // Fixed prices are summed with care, so that of their decimals is all the rounding there is.
  public static final double COST_ROUNDING = 4e-16;

  // A plan must gain this much to count as better, which is what "optimal" promises. Local optima,
  // a linear program's bound on a cost, and truncated formulas are less precise than an evaluation.
  public static final double DISCRETE_TIE = 1e-12;
  public static final double CONTINUOUS_TIE = 1e-7;
  public static final double COST_TIE = 1e-9;
  public static final double TRUNCATION_TIE = 1e-7;

  // ---- Stages
  // Without a timeout a tree has up to so many workers, whatever the threads. Each has its own
  // linear program to warm up, so it joins only once the tree has done this work for it.
  public static final int WORKERS = 8;
  public static final long WORK_A_WORKER = 150_000_000;
  // What a worker holds for each visit of an evaluation: values and adjoints, with room to spare.
  public static final long WORKER_BYTES_A_VISIT = 64;

  // The first plan takes this much work, and no fewer gradients than this however large they are.
  // An upgrade by the nine is offered to it in so many whole nines.
  public static final double GREEDY_WORK = 1.5e8;
  public static final int MIN_GREEDY_ROUNDS = 12;
  public static final double GREEDY_TIME = 0.5;
  public static final int GREEDY_NINES = 3;

  // With no more items than this, the search needs no first plan to start from.
  public static final int FEW_ITEMS = 12;

  // The gradients that order the shopping list, and the evaluations that drop useless purchases.
  public static final double SCHEDULE_WORK = 5e7;
  public static final double ROUNDING_WORK = 2e9;

  // Local search gets less where rounding a linear program will find good plans sooner, and more
  // where each network that it tries must be compiled.
  public static final double LOCAL_WORK = 1e9;
  public static final double LOCAL_WORK_BEFORE_LP = 1e8;
  public static final double LOCAL_WORK_PER_NETWORK = 4e9;
  // Branch and bound goes first for a moment, which proves small plans without any cut set.
  public static final double FIRST_TREE_WORK = 2e7;
  // The root's bound is most of the final one, so it may take more than the usual tree.
  public static final double ROOT_WORK = 3e9;
  // Without a timeout, the trees stop after some seconds if the gap is small, and else after about
  // half a minute. Branching closes little of the gap of continuous upgrades, so those stop sooner.
  public static final double USUAL_TREE_WORK = 1.5e9;
  public static final double STOPPING_GAP = 0.02;
  public static final double MAX_TREE_WORK = 1.5e10;
  public static final double MAX_CONTINUOUS_TREE_WORK = 3e9;
  // Many starts for the upgrades while the gap is wide, and else one descent to the last digits.
  public static final double MULTI_START_WORK = 3e9;
  public static final double REFINE_WORK = 3e8;
  // Each stage leaves time for those after it.
  public static final double HEURISTIC_TIME = 0.4;
  public static final double PER_NETWORK_TIME = 0.7;
  public static final double ROOT_TIME = 0.8;
  public static final double TREE_TIME = 0.9;
  // The work between two reports of progress: under a millisecond.
  public static final long CLOCK_INTERVAL = 200_000;
  // Rounding the final plan may overrun the search's time by this much. It tries up to so many
  // digits, and may give away this share of the improvement, which is well within a tie.
  public static final double ROUNDING_SECONDS = 0.05;
  public static final int MAX_DIGITS = 7;
  public static final double ROUNDING_LOSS = 1e-10;

  // ---- Formulas
  // Large formulas are first compiled only well enough to compare plans. Hop counts differ less.
  public static final double ROUGH_TOLERANCE = 1e-3;
  public static final double ROUGH_HOP_TOLERANCE = 1e-6;
  // A formula that is large even at these tolerances stays at them. Its error is mostly common to
  // all plans, and the bounds from cut sets do not rest on it.
  public static final double COARSE_TOLERANCE = 1e-2;
  public static final double COARSE_HOP_TOLERANCE = 1e-4;

  // After the first plan it gets one more digit, unless it takes this much work already.
  public static final long HUGE_FORMULA = 2_500_000;

  // Above so many components a formula of five digits is tried first, and then a coarse one too.
  public static final int SMALL_NETWORK = 100;
  public static final int LARGE_NETWORK = 200;

  // A plan shrinks the unreliability, and with it the probability that may be left out.
  public static final double ACCURACY_MARGIN = 10;
  // A formula to search on takes at most this much of the back end's work, or this share of a
  // timeout. If its error is then above this, samples serve better.
  public static final double FORMULA_WORK = 2e9;
  public static final double FORMULA_TIME = 0.1;
  public static final double USELESS_ERROR = 0.05;

  // Not all work is counted, so a compilation also ends after this share of the time.
  public static final double MAX_FORMULA_TIME = 0.5;

  // The values before a plan get this share of its time, and so do those after it. If any grade
  // will do and there is no timeout, they get this work.
  public static final double REPORT_TIME = 0.1;
  public static final double REPORT_WORK = 4e8;
  public static final double MIN_REPORT_SECONDS = 0.2;

  // Under a timeout a value is proved to these tolerances first, in case the full one takes too
  // long.
  public static final List<Double> SHOWN_TOLERANCES = List.of(1e-3, 1e-4, 3e-6);
  public static final double NEXT_DIGITS_TIME = 1.5;

  // Each recompilation repeats the search, and must leave this many times the first compilation.
  public static final int RECOMPILATIONS = 3;
  public static final double RECOMPILE_TIME = 8;
  // Without a timeout, a formula that takes this much work is not recompiled to close such a gap.
  public static final long LARGE_FORMULA = 500_000;
  public static final double RECOMPILE_GAP = 0.01;
  // An expression is exponential in the network's width. One has all candidates if that is narrow,
  // or if they add at most 1 to the width and are few or truncated. Widths beyond the max are not
  // told apart.
  public static final int NARROW_WIDTH = 6;
  public static final int FEW_CANDIDATES = 10;
  public static final int MAX_WIDTH = 64;
  // The work of a gradient in evaluations, of reading an output, and of the back end.
  public static final int GRADIENT_PASSES = 3;
  public static final long OUTPUT_WORK = 10;
  public static final long COMPILE_WORK = 2_000_000;
  public static final long COMPILE_WORK_PER_NODE = 100;
  public static final long COMPILE_WORK_PER_COMPONENT = 2000;
  // These limit the memory of the caches. A search stays on a few networks at a time.
  public static final int CACHED_EXPRESSIONS = 3;
  public static final int MAX_CACHED_LAWS = 4_000_000;
  public static final int MAX_CACHED_CHANCES = 100_000;

  // ---- Local search
  // The gradient ranks moves only to first order, so the best few are evaluated.
  public static final int MOVES_TRIED = 4;
  // The drop heuristic removes one in so many purchases for each gradient, to need few gradients.
  public static final int DROP_BATCHES = 16;
  // A candidate without a derivative costs a compilation, so more than so many are screened. Only
  // those within this share of the best estimate are then evaluated.
  public static final int CANDIDATES_ALL_TRIED = 50;
  public static final double SCREENED_SHARE = 0.8;

  // ---- Screens and samples

  // Up to this mean q, a sum over cut sets is as close as samples are, and cheaper.
  public static final double RARE_FAILURE = 0.04;

  // Cut sets are sampled again when their sum has changed by this factor.
  public static final double RESAMPLING_FALL = 0.2;

  // One call on the samples, as the estimator counts work and in visits.
  public static final double SAMPLES_WORK = 2e7;
  public static final long SAMPLES_VISITS = 50_000_000;

  // A small network gets as many samples from less.
  public static final double SAMPLES_WORK_A_COMPONENT = 3e5;

  // A stage of a ranking evaluates so many candidates at a time. It goes on to the short list's
  // length while their estimates are within this share of the second best.
  public static final int RANK_BATCH = 2;
  public static final int RANK_SHORT_LIST = 6;
  public static final double RANK_MARGIN = 0.002;

  // Where any grade will do, the work is shared as if among so many values.
  public static final double RANK_VALUES = 30;

  // ---- Search trees
  // Rounds double in work: short ones share early plans, and long ones waste less time in waiting.
  public static final double FIRST_ROUND_WORK = 1e5;
  public static final double MAX_ROUND_WORK = 4e7;
  public static final int NODES_A_WORKER = 32;
  // The memory of an open node. A tree stops before it fills half the heap.
  public static final long NODE_BYTES = 600;
  // The tree with the higher bound gets this many times the work of the other, which may overtake.
  public static final int LEADER_WORK_RATIO = 12;
  // Every multiplier of a knapsack gives a valid bound, so the search for the best may stop early.
  public static final int KNAPSACK_ITERATIONS = 30;
  // A dive ends when its bound has closed this share of the gap, since other nodes are then better.
  // One in so many goes on to a leaf, to find plans.
  public static final double DIVE_GAP = 0.25;
  public static final int FULL_DIVE_INTERVAL = 8;
  // A column, or the sum of a group, that is this close to an integer is not worth a branch.
  public static final double INTEGRALITY = 1e-7;
  public static final double COUNT_INTEGRALITY = 1e-3;
  // Each group of equally priced columns costs a column and rows, so only large ones get them.
  public static final int MAX_PRICE_GROUPS = 6;
  public static final int MIN_PRICE_GROUP = 4;

  // ---- Shortest paths

  // A subgradient step is halved after so many that gain less than a share, down to the last size.
  // A node starts from the tolls of the one before, and so needs fewer steps than the root.
  public static final int ROOT_PATIENCE = 15;
  public static final int NODE_PATIENCE = 2;
  public static final double STALLING = 1e-4;
  public static final double LAST_STEP = 0.02;
  public static final long SUBGRADIENT_WORK = 1_500_000_000;

  // A step aims at the incumbent, but at no more than this multiple of the bound.
  public static final double MAX_RISE = 1.2;

  // ---- Single faults

  // The work of a region and of each of its parts, and the most parts over all different supplies.
  public static final long REGION_WORK = 2500;
  public static final long FAULT_WORK = 60;
  public static final long MAX_FAULT_TERMS = 500_000;

  // Annealing starts at this share of a purchase's mean gain, and cools by a factor. It ends after
  // so
  // many steps for each move, or after this work.
  public static final double FIRST_HEAT = 0.15;
  public static final double COOLING = 0.02;
  public static final int STEPS_A_MOVE = 400;
  public static final double ANNEALING_WORK = 1.5e9;

  // The work for pairs in one screening, and for a bound's tables at the root and at other nodes.
  public static final double PAIRS_WORK = 1e8;
  public static final double ROOT_TABLES_WORK = 2e9;
  public static final double NODE_TABLES_WORK = 2e7;

  // ---- Cutting planes
  // A node that will be branched on needs only a rough bound: a few rounds of separation, down to
  // this violation. The root gets more rounds, and an integral solution the fine violation too.
  public static final int SEPARATIONS = 6;
  public static final double VIOLATION = 3e-4;
  public static final int FINE_SEPARATIONS = 100;
  public static final double FINE_VIOLATION = 1e-6;
  public static final long SEPARATION_WORK = 150_000_000;
  // A pivot costs rows times columns. So a round adds few rows, a row goes after so many solutions
  // with slack, and only products that reach a share of their cap get one of a few columns.
  public static final int CUTTING_PLANES = 60;
  public static final int ROW_AGE = 25;
  public static final double PRODUCT_COLUMN_SHARE = 1e-3;
  public static final int MAX_PRODUCT_COLUMNS = 400;
  // Separation tries every chord of a product, so beyond this many a tangent stands in.
  public static final int MAX_CHORDS = 24;
  // A line starts at no more than so many times its product's cap, so that a row keeps its digits.
  // Where only a perfect part meets the cap, there are no digits to keep.
  public static final double MAX_INTERCEPT = 1e4;
  public static final double MAX_INTERCEPT_NEAR_ZERO = 1e9;

  // ---- Cut sets
  // One sampling gets the work of so many evaluations, within limits for tiny and huge formulas.
  public static final double SAMPLING_EVALUATIONS = 300;
  public static final double MIN_SAMPLING_WORK = 1e8;
  public static final double MAX_SAMPLING_WORK = 4e8;
  // The threads share about this much work between two looks at what the others have found.
  public static final double SAMPLING_ROUND_WORK = 1e7;

  // The share of new cut sets in a batch estimates the share of the unreliability that is missing.
  public static final double NEW_CUT_SET_RATE = 1e-3;
  public static final int FIRST_BATCH = 64;
  public static final int LAST_BATCH = 1 << 14;

  // A batch this large tells that share however many cut sets are known.
  public static final int LARGE_BATCH = 1024;

  // Samples are drawn at a larger q where single failures would take them all: by at most this
  // factor, and up to this mean q.
  public static final double MAX_TILT = 20;
  public static final double MAX_TILTED_Q = 0.02;
  // The weights of the bound cost up to the square of this.
  public static final int MAX_CUT_SETS = 20_000;
  // The root stops sampling when a round gains less than a share of the bound, or of the gap.
  public static final int ROOT_ROUNDS = 12;
  public static final double TAILING_OFF = 1e-3;
  public static final double TAILING_OFF_GAP = 0.03;
  // Even with all cut sets the bound is short by about a part's q. Beyond this factor some are
  // likely missing, and are sampled at up to so many plans after a round.
  public static final double UNDERESTIMATE = 1.015;
  public static final int PLANS_SAMPLED = 8;
  // A rebuild discards the basis, so a new incumbent causes one only if it gains this much.
  public static final double REBUILD_GAIN = 0.05;
  // Beyond the free work, the tree gets so many times the work of sampling, so that it is not
  // starved. Its pause grows by a factor each time that sampling does not help.
  public static final double FREE_SAMPLING_WORK = 2e8;
  public static final double TREE_TO_SAMPLING = 3;
  public static final double SAMPLING_BACK_OFF = 4;

  // ---- Continuous upgrades
  // One descent inside a tree search, which must not hold up its round.
  public static final double DESCENT_WORK = 1e8;
  // Starts always go on while their total work is cheap. Up to MAX_STARTS_WORK they go on until
  // MIN_STARTS in a row gain nothing, or STARTS_WITHOUT_GAIN once there is more than one optimum.
  public static final double CHEAP_STARTS_WORK = 3e7;
  public static final double MAX_STARTS_WORK = 1e9;
  public static final int MIN_STARTS = 2;
  public static final int STARTS_WITHOUT_GAIN = 8;
  public static final int MAX_STARTS = 100;
  // Rough descents to one optimum end within this share of each other.
  public static final double SAME_OPTIMUM = 1e-4;
  // A spectral step need only beat the worst of the last few, and is capped without curvature.
  public static final int LINE_SEARCH_MEMORY = 8;
  public static final double MAX_SPECTRAL_STEP = 1e5;
  // Guards against loops that rounding keeps from converging.
  public static final int GRADIENT_STEPS = 1000;
  public static final int BACKTRACKS = 25;
  public static final int PROJECTION_ITERATIONS = 200;
  // A move limit grows more slowly than it halves, so that a variable that oscillates settles.
  public static final double MOVE_LIMIT_GROWTH = 1.3;

  // ---- Pareto fronts
  // Each of a front's many points starts from the last, so it gets only this share of the work.
  public static final double PARETO_EFFORT = 0.15;
  // The values of the points get at most this share of the time.
  public static final double PARETO_VALUES_TIME = 0.3;

  // Without a budget or a cost to go by, a front ends at so many more nines for every part.
  public static final double PARETO_NINES = 3;
  // A curve that stays within this share of the whole gain from a straight line has no knee.
  public static final double KNEE_HEIGHT = 0.1;
}
