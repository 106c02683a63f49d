package relc.internal.bdd;

import java.util.ArrayList;
import java.util.List;
import relc.internal.backend.Chain;
import relc.internal.backend.Effort;
import relc.internal.backend.Problem;
import relc.internal.backend.Value;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.diagram.DiagramBuilder;
import relc.internal.bdd.diagram.Streamer;
import relc.internal.bdd.frontier.Frontier;
import relc.internal.bdd.frontier.Partitions;
import relc.internal.bdd.frontier.Reachability;
import relc.internal.bdd.frontier.UnderRisks;
import relc.internal.bdd.hops.HopLayers;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.kernel.Kernel;
import relc.internal.bdd.kernel.Reduction;
import relc.internal.bdd.logic.Bdds;
import relc.internal.bdd.logic.BooleanReading;
import relc.internal.bdd.order.EdgeOrder;
import relc.internal.bdd.order.Forecast;
import relc.internal.bdd.order.OrderSearch;
import relc.internal.bdd.order.Schedule;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;

/**
 * The event that the root reaches every target, by any number of hops: block by block, each reduced
 * first.
 */
final class Connection {
  /** A state that is kept is also reduced, and then evaluated many times. */
  private static final double KEPT_STATE_COST = 10;

  private static final double DIRECTED_STATE_COST = 25;

  /** Turns a frontier into the event that it accepts. */
  private interface Solver {
    int accepted(Frontier frontier, Forecast forecast);
  }

  private final Events events;
  private final Solver solver;
  private final double stateCost;
  private final Job job;

  private Connection(Events events, Solver solver, double stateCost, Job job) {
    this.events = events;
    this.solver = solver;
    this.stateCost = stateCost;
    this.job = job;
  }

  /** Returns the literal of the event. */
  static int compile(Problem problem, ExpressionBuilder builder, Job job) {
    Chain chain = Chain.of(problem);
    List<Problem> alone = new ArrayList<>();
    List<Problem> atRisk = new ArrayList<>();
    for (Problem part : chain.parts()) {
      (part.hasRisks() ? atRisk : alone).add(part);
    }
    int rest =
        builder.and(
            symbolic(builder, job).all(alone),
            atRisk.isEmpty() ? Expression.ONE : underRisks(atRisk, builder, job));
    return builder.and(chain.requiredUp(builder), rest);
  }

  /**
   * Returns the probability at one point. Risks ride along in the states, so that it still streams.
   */
  static Value evaluate(Problem problem, Probabilities point, Job job) {
    Chain chain = Chain.of(problem).independent(problem);
    Events.Numeric events = new Events.Numeric(point);
    Streamer streamer = new Streamer(events, job);
    int event = new Connection(events, streamer::run, 1, job).all(chain.parts());
    for (int id = chain.required().nextSetBit(0);
        id >= 0;
        id = chain.required().nextSetBit(id + 1)) {
      event = events.and(events.up(id), event);
    }
    return Value.probability(
        events.p(event),
        events.q(event),
        Effort.nodes(Diagram.BACKEND, streamer.states() + events.size()));
  }

  private static Connection symbolic(ExpressionBuilder builder, Job job) {
    return new Connection(
        new Events.Symbolic(builder),
        (frontier, forecast) ->
            DiagramBuilder.exact(frontier, forecast, Long.MAX_VALUE, job).accepted(builder, job),
        KEPT_STATE_COST,
        job);
  }

  /**
   * Compiles as if each member had a variable of its own, and then puts its causes in its place.
   */
  private static int underRisks(List<Problem> parts, ExpressionBuilder builder, Job job) {
    Problem any = parts.get(0);
    ExpressionBuilder draft = new ExpressionBuilder(any.inputs(), job);
    Expression members =
        draft.build(symbolic(draft, job).all(parts.stream().map(Problem::withoutRisks).toList()));
    return Bdds.with(
        HopLayers.causesInOrder(any, BooleanReading.inputOrder(members)),
        job,
        bdds ->
            bdds.export(
                    BooleanReading.read(
                        members, bdds, member -> bdds.allUp(any.causes(member)), job),
                    builder)[0]);
  }

  private int all(List<Problem> parts) {
    int all = Expression.ONE;
    for (Problem part : parts) {
      // A bridge is among the required components.
      if (part.graph().edges() > 1) {
        Reduction.Result reduced = Reduction.forConnection(Kernel.tagged(part, events), events);
        all = events.and(events.and(reduced.factor(), solve(part, reduced.kernel())), all);
      }
      job.check();
    }
    return all;
  }

  private int solve(Problem part, Kernel kernel) {
    if (kernel.terminals() == 1) {
      return Expression.ONE;
    }
    if (kernel.graph.edges() == 1 && !part.hasRisks()) {
      return kernel.edgeEvent[0];
    }
    boolean directed = kernel.graph.hasOneWayEdges();
    EdgeOrder order =
        OrderSearch.forConnection(kernel, directed ? DIRECTED_STATE_COST : stateCost, job);
    Schedule schedule = order.schedule();
    if (!directed) {
      Frontier frontier = UnderRisks.around(new Partitions(schedule), schedule, part, events);
      return solver.accepted(frontier, order.forecast(frontier.levels(), schedule));
    }
    if (schedule.slots() > Reachability.MOST_SLOTS) {
      throw Forecast.tooWide(schedule.slots());
    }
    for (int room = Math.min(kernel.terminals() - 1, schedule.slots()); ; room *= 2) {
      try {
        Frontier frontier =
            UnderRisks.around(new Reachability(schedule, room), schedule, part, events);
        return solver.accepted(frontier, order.forecast(frontier.levels(), schedule));
      } catch (Reachability.OutOfRoom e) {
        job.check();
      }
    }
  }
}
