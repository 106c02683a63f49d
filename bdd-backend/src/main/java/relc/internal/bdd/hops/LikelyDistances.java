package relc.internal.bdd.hops;

import relc.internal.bdd.diagram.Diagram;
import relc.internal.bdd.kernel.Chances;
import relc.internal.bdd.kernel.Events;
import relc.internal.bdd.race.Rounds;
import relc.internal.job.Job;

/** Diagrams of distances that follow only the likely states. */
final class LikelyDistances extends Rounds {
  private final HopPart part;
  private final Events events;
  private final boolean conditional;
  private final Job job;
  private Diagram diagram = new Diagram();
  private HopMasses accepted = HopMasses.single(0, 0);

  /**
   * The chances are {@code conditional} on a connection, for a mean over a network so long that
   * they would underflow.
   */
  LikelyDistances(
      HopPart part, Events events, boolean conditional, Goal goal, double claim, Job job) {
    super(goal, claim, job);
    this.part = part;
    this.events = events;
    this.conditional = conditional;
    this.job = job;
  }

  @Override
  protected Chances round(double least) {
    diagram = new Diagram();
    diagram = part.likely(least);
    HopFlow flow = new HopFlow(diagram, events, job);
    accepted = flow.accepted();
    return flow.chances(conditional);
  }

  @Override
  protected double work() {
    return part.stateCost() * (double) diagram.size();
  }

  Diagram diagram() {
    return diagram;
  }

  HopMasses accepted() {
    return accepted;
  }

  @Override
  protected double bytes() {
    return (events instanceof Events.Symbolic ? 100.0 : 20.0) * (double) diagram.size();
  }
}
