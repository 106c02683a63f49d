package relc.internal.bdd;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Chain;
import relc.internal.backend.Effort;
import relc.internal.backend.Problem;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.bdd.dense.Subsets;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.diagram.DiagramBuilder;
import relc.internal.bdd.diagram.Streamer;
import relc.internal.bdd.frontier.Frontier;
import relc.internal.bdd.hops.HopLayers;
import relc.internal.bdd.kernel.Amounts;
import relc.internal.bdd.kernel.Chances;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.logic.Bdds;
import relc.internal.bdd.logic.BooleanReading;
import relc.internal.bdd.order.EliminationTree;
import relc.internal.bdd.order.Forecast;
import relc.internal.bdd.order.Schedule;
import relc.internal.bdd.race.Budget;
import relc.internal.bdd.race.Rounds;
import relc.internal.bdd.race.Way;
import relc.internal.bdd.tree.Elements;
import relc.internal.bdd.tree.TreeRounds;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;

/**
 * The probability that the root reaches every target, by any number of hops. It is a product over
 * blocks. A cheap block goes along a frontier; for any other, the exact ways race those that leave
 * out unlikely states.
 */
final class Connection {
  /** An expression that is to be exact if it fits may take this much work. */
  private static final double FITS = 1e9;

  /** Leaving out pays if the failures that matter at once are below this share of the width. */
  private static final double DEPTH_SHARE = 0.6;

  /** Below this width a frontier is as fast as any table. */
  private static final int NARROW = 9;

  /** Beyond this width, more failures at once are no nearer to reach. */
  private static final int DEEP = 16;

  private final Events events;
  private final @Nullable ExpressionBuilder builder;
  private final Amounts in;
  private final Amounts numbers;
  private final BiFunction<Frontier, Forecast, Integer> solver;
  private final Job job;

  /** The factors that are events, and the product of the others if there are any. */
  private int event = Expression.ONE;

  private @Nullable Chances rest;

  private long pairs;

  private Connection(
      Events events,
      @Nullable ExpressionBuilder builder,
      BiFunction<Frontier, Forecast, Integer> solver,
      Job job) {
    this.events = events;
    this.builder = builder;
    this.solver = solver;
    this.job = job;
    numbers = new Amounts.Numeric(events);
    in = builder == null ? numbers : new Amounts.Symbolic(builder);
  }

  private static Connection symbolic(
      ExpressionBuilder builder, @Nullable Probabilities point, Job job) {
    return new Connection(
        new Events.Symbolic(builder, point),
        builder,
        (frontier, forecast) ->
            DiagramBuilder.exact(frontier, forecast, Long.MAX_VALUE, job)
                .reaching(Diagram.ACCEPTED, builder, job),
        job);
  }

  /** Returns the literal of the event, as a decision diagram. */
  static int diagram(Problem problem, ExpressionBuilder builder, Job job) {
    Chain chain = Chain.of(problem);
    List<Problem> alone = new ArrayList<>();
    List<Problem> atRisk = new ArrayList<>();
    for (Problem part : chain.parts()) {
      (part.hasRisks() ? atRisk : alone).add(part);
    }
    int rest =
        builder.and(
            diagram(alone, builder, job),
            atRisk.isEmpty() ? Expression.ONE : underRisks(atRisk, builder, job));
    return builder.and(chain.requiredUp(builder), rest);
  }

  private static int diagram(List<Problem> parts, ExpressionBuilder builder, Job job) {
    Connection connection = symbolic(builder, null, job);
    connection.takeCheap(parts, Double.POSITIVE_INFINITY);
    return connection.event;
  }

  /**
   * Compiles as if each member had a variable of its own, and then puts its causes in its place.
   */
  private static int underRisks(List<Problem> parts, ExpressionBuilder builder, Job job) {
    Problem any = parts.get(0);
    ExpressionBuilder draft = new ExpressionBuilder(any.inputs(), job);
    Expression members =
        draft.build(diagram(parts.stream().map(Problem::withoutRisks).toList(), draft, job));
    return Bdds.with(
        HopLayers.causesInOrder(any, BooleanReading.inputOrder(members)),
        job,
        bdds ->
            bdds.export(
                    BooleanReading.read(
                        members, bdds, member -> bdds.allUp(any.causes(member)), job),
                    builder)[0]);
  }

  /**
   * Returns the outputs of a formula. Blocks up to a {@code cheap} amount of work are always exact.
   */
  static int[] compile(
      Problem problem, AccuracyTarget accuracy, double cheap, ExpressionBuilder builder, Job job) {
    Connection connection = symbolic(builder, accuracy.point(), job);
    connection.solve(problem, accuracy, cheap);
    Chances rest = connection.rest;
    if (rest == null) {
      return new int[] {connection.event, ExpressionBuilder.not(connection.event)};
    }
    return Chances.of(connection.event, connection.in).and(rest, connection.in).literals();
  }

  /**
   * Returns the probability at the accuracy target's point. Risks ride along in the states, so that
   * it still streams.
   */
  static Value evaluate(Problem problem, AccuracyTarget accuracy, double cheap, Job job) {
    Events.Numeric events = new Events.Numeric(accuracy.point());
    Streamer streamer = new Streamer(events, job);
    Connection connection = new Connection(events, null, streamer::run, job);
    connection.solve(problem, accuracy, cheap);
    Chances all = Chances.of(connection.event, connection.in);
    return (connection.rest == null ? all : all.and(connection.rest, connection.in))
        .value(Effort.nodes(Diagram.BACKEND, streamer.states() + events.size() + connection.pairs));
  }

  private void solve(Problem problem, AccuracyTarget accuracy, double cheap) {
    Chain chain = Chain.of(problem).independent(problem);
    List<Block> hard = takeCheap(chain.parts(), cheap);
    int required = Expression.ONE;
    for (int id = chain.required().length() - 1;
        id >= 0;
        id = chain.required().previousSetBit(id - 1)) {
      required = events.and(events.up(id), required);
    }
    event = both(required, event);
    Chances known = hard.isEmpty() ? Chances.UNKNOWN : numbers(event, accuracy.point());
    TooLargeException failure = null;
    for (Block block : hard) {
      known = known.and(Chances.of(block.factor, numbers), numbers);
      List<Rounds> bounding = new ArrayList<>();
      try {
        known =
            known.and(
                race(
                    block, new Budget(accuracy.narrowed(hard.size()), known), cheap == 0, bounding),
                numbers);
      } catch (TooLargeException e) {
        // The other blocks still narrow the bounds that the message gives.
        failure = failure == null || e.isTimeout() ? e : failure;
        known = known.and(Rounds.best(bounding), numbers);
      }
    }
    if (failure != null) {
      throw new ToleranceMissed(failure, known.value(Effort.nodes(Diagram.BACKEND, pairs)));
    }
  }

  /** Solves the blocks of at most so much work, and returns the others. */
  private List<Block> takeCheap(List<Problem> parts, double cheap) {
    List<Block> hard = new ArrayList<>();
    for (Problem part : parts) {
      // A bridge is among the required components.
      if (part.graph().edges() > 1) {
        Block block = new Block(part, events, job);
        if (block.pathCost() <= cheap) {
          block.improve(Double.POSITIVE_INFINITY);
          event = both(along(block), event);
        } else {
          hard.add(block);
        }
      }
      job.check();
    }
    return hard;
  }

  private int along(Block block) {
    return builder != null && block.part.hasRisks()
        ? diagram(block.part, builder, job)
        : both(block.factor, block.along(solver));
  }

  /** The events of an expression's diagrams have no probability at hand. */
  private int both(int a, int b) {
    return builder == null ? events.and(a, b) : builder.and(a, b);
  }

  private Chances numbers(int solved, Probabilities point) {
    if (builder == null) {
      return Chances.of(solved, numbers);
    }
    Evaluator evaluator = new Evaluator(builder.build(solved, ExpressionBuilder.not(solved)));
    evaluator.run(point);
    return new Chances(evaluator.output(0), evaluator.output(1), 0);
  }

  /** Solves a block, and returns its kernel's chances as numbers where they are at hand. */
  private Chances race(Block block, Budget budget, boolean eager, List<Rounds> bounding) {
    AccuracyTarget accuracy = budget.accuracy();
    Elements elements = new Elements(block.kernel, block.part, events);
    Schedule schedule = block.order().schedule();
    int slots = schedule.slots();
    boolean plain = !block.part.hasRisks() && !block.kernel.graph.hasOneWayEdges();
    double depth =
        Math.log(1e-4 * Math.max(accuracy.tolerance(), Value.NEGLIGIBLE))
            / Math.log(block.part.meanFailureProbability(accuracy.point()));
    boolean pays =
        eager
            || (plain
                ? slots > NARROW && depth < DEPTH_SHARE * Math.min(slots, DEEP)
                : depth < 2 * Math.min(slots, DEEP));
    double claim = accuracy.prefersExact() && !eager ? FITS : pays ? 0 : Rounds.REACH;
    Optional<EliminationTree> tree = TreeRounds.start(elements, job);
    if (tree.isPresent()) {
      block.learn(tree.get());

      TreeRounds tables =
          new TreeRounds(
              elements,
              tree.get(),
              events,
              budget,
              Math.min(claim, plain ? 7 * tree.get().allPairs() : claim),
              job);
      tables.consider(schedule);
      bounding.add(tables);
    }
    Exact exact = new Exact(block, eager);
    List<Way> ways = new ArrayList<>(bounding);
    ways.add(exact);
    Way winner = Way.race(ways);
    if (winner instanceof TreeRounds tables) {
      pairs += tables.pairs();
      add(block, builder == null ? tables.last() : tables.replay(in));
      return tables.last();
    }
    return exact.found;
  }

  private void add(Block block, Chances chances) {
    event = both(block.factor, event);
    rest = rest == null ? chances : rest.and(chances, in);
  }

  /** The cheaper of the frontier and the subsets. */
  private final class Exact implements Way {
    private final Block block;
    private final boolean lastResort;
    private Chances found = new Chances(1, 0, 0);

    Exact(Block block, boolean lastResort) {
      this.block = block;
      this.lastResort = lastResort;
    }

    @Override
    public double claim() {
      return lastResort ? Rounds.REACH : block.claim();
    }

    @Override
    public boolean turn(double rival) {
      if (!block.beats(rival)) {
        return false;
      }
      if (block.prefersSubsets()) {
        Chances chances = Subsets.of(block.kernel, in, job);
        found = builder == null ? chances : found;
        add(block, chances);
      } else {
        event = both(along(block), event);
      }
      return true;
    }
  }
}
