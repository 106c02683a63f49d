package relc.internal.bdd.hops;

import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Chain;
import relc.internal.backend.Effort;
import relc.internal.backend.Problem;
import relc.internal.backend.ToleranceMissed;
import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.kernel.Amounts;
import relc.internal.bdd.kernel.Chances;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.race.Boxes;
import relc.internal.bdd.race.Budget;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;

/** The event that the root reaches every target within the problem's limit. */
public final class HopLimits {
  private HopLimits() {}

  /** Returns the outputs of its formula, which without an accuracy target is a decision diagram. */
  public static int[] compile(
      Problem problem,
      @Nullable AccuracyTarget accuracy,
      double cheap,
      ExpressionBuilder builder,
      Job job) {
    Chain chain = Chain.of(problem);
    Problem rest = problem.assumingUp(chain.required());
    Events events = new Events.Symbolic(builder, accuracy == null ? null : accuracy.point());
    int required = Expression.ONE;
    for (int id = chain.required().length() - 1;
        id >= 0;
        id = chain.required().previousSetBit(id - 1)) {
      required = events.and(events.up(id), required);
    }

    Amounts numbers = new Amounts.Numeric(events);
    Chances known = accuracy == null ? Chances.UNKNOWN : Chances.of(required, numbers);
    HopPart part =
        new HopPart(rest, events, accuracy, given -> new Budget(given, known), cheap, job);
    try {
      return part.solve(new Outputs(rest, required, builder, job));
    } catch (TooLargeException e) {
      throw accuracy == null
          ? e
          : new ToleranceMissed(
              e, known.and(part.best(), numbers).value(Effort.nodes(Diagram.BACKEND, 0)));
    }
  }

  private record Outputs(Problem rest, int required, ExpressionBuilder builder, Job job)
      implements HopPart.Reading<int[]> {
    @Override
    public int[] ofDiagram(Diagram diagram) {
      return ofEvent(diagram.reaching(Diagram.ACCEPTED, builder, job));
    }

    @Override
    public int[] ofLayers(long allowance) {
      return ofEvent(HopLayers.within(rest, allowance, builder, job));
    }

    private int[] ofEvent(int event) {
      int all = builder.and(required, event);
      return new int[] {all, ExpressionBuilder.not(all)};
    }

    @Override
    public int[] ofLikely(LikelyDistances likely) {
      Amounts in = new Amounts.Symbolic(builder);
      double fails = in.of(likely.diagram().reaching(Diagram.REJECTED, builder, job));
      double leftOut = in.of(likely.diagram().reaching(Diagram.DROPPED, builder, job));
      return Chances.of(required, in)
          .and(
              new Chances(
                  in.of(likely.diagram().reaching(Diagram.ACCEPTED, builder, job)), fails, leftOut),
              in)
          .literals();
    }

    @Override
    public int[] ofBoxes(Boxes boxes) {
      Amounts in = new Amounts.Symbolic(builder);
      return Chances.of(required, in).and(boxes.split(in).chances(), in).literals();
    }
  }
}
