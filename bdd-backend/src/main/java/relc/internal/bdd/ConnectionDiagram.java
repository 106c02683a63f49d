package relc.internal.bdd;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import relc.internal.backend.Chain;
import relc.internal.backend.Problem;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.logic.Bdds;
import relc.internal.bdd.logic.BooleanReading;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.job.Job;

/** The event that the root reaches every target, as an exact decision diagram. */
final class ConnectionDiagram {
  private ConnectionDiagram() {}

  /** Returns the literal of the event. */
  static int of(Problem problem, ExpressionBuilder builder, Job job) {
    Chain chain = Chain.of(problem);
    List<Problem> alone = new ArrayList<>();
    List<Problem> atRisk = new ArrayList<>();
    for (Problem block : chain.parts()) {
      (block.hasRisks() ? atRisk : alone).add(block);
    }
    int rest =
        builder.and(
            independent(alone, builder, job),
            atRisk.isEmpty() ? Expression.ONE : underRisks(atRisk, builder, job));
    return builder.and(chain.requiredUp(builder), rest);
  }

  private static int independent(List<Problem> blocks, ExpressionBuilder builder, Job job) {
    Events events = new Events.Symbolic(builder, null);
    int all = Expression.ONE;
    for (Problem block : blocks) {
      // A bridge is among the required components.
      if (block.graph().edges() > 1) {

        all = builder.and(new FrontierMethod(block, events, job).exactly().event(), all);
      }
      job.check();
    }
    return all;
  }

  /**
   * Compiles as if each member had a variable of its own, and then puts its causes in its place.
   */
  private static int underRisks(List<Problem> blocks, ExpressionBuilder builder, Job job) {
    Problem any = blocks.get(0);
    ExpressionBuilder draft = new ExpressionBuilder(any.inputs(), job);
    Expression members =
        draft.build(independent(blocks.stream().map(Problem::withoutRisks).toList(), draft, job));
    int[] order = Bdds.causesInOrder(any, BooleanReading.inputOrder(members));
    Function<Bdds, int[]> work =
        bdds ->
            bdds.export(BooleanReading.read(members, bdds, id -> bdds.up(any, id), job), builder);
    return Bdds.with(order, Long.MAX_VALUE, job, work)[0];
  }
}
