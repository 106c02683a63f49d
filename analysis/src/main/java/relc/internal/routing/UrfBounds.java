package relc.internal.routing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import relc.internal.backend.Value;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;

/**
 * Bounds on URF for link probabilities that lie in intervals. URF is not monotone, but a link's
 * weight rises with its own p and falls with the others', which bounds the weights. They and the
 * chance of a drop add up to 1, so the bound gives what is left after their least values to the
 * best outcomes, or to the worst. That keeps the bounds within 0 and 1.
 */
public final class UrfBounds {
  /**
   * The range of the chance that a packet takes one link or is dropped, and its value from there.
   */
  private record Outcome(double least, double most, double onward) {}

  private UrfBounds() {}

  /** Returns each node's bounds, for all points between two. */
  public static List<Value.Bounds> of(
      Unicast unicast, Probabilities low, Probabilities high, Job job) {
    unicast.requireIndependent(low);
    List<Delivery> lower = unicast.withEnds(pass(unicast, low, high, false, job), low);
    List<Delivery> upper = unicast.withEnds(pass(unicast, low, high, true, job), high);
    return IntStream.range(0, lower.size())
        .mapToObj(node -> new Value.Bounds(lower.get(node).value(), upper.get(node).value()))
        .toList();
  }

  private static Delivery[] pass(
      Unicast unicast, Probabilities low, Probabilities high, boolean upper, Job job) {
    Delivery[] onward = unicast.atSink();
    Comparator<Outcome> worstFirst = Comparator.comparingDouble(Outcome::onward);
    for (int node : unicast.senders()) {
      job.check();
      List<Outcome> outcomes = outcomes(unicast, node, low, high, onward);
      outcomes.sort(upper ? worstFirst.reversed() : worstFirst);
      double left = Math.max(0, 1 - outcomes.stream().mapToDouble(Outcome::least).sum());
      double value = 0;
      for (Outcome outcome : outcomes) {
        double extra = Math.min(left, outcome.most - outcome.least);
        left -= extra;
        value += (outcome.least + extra) * outcome.onward;
      }
      onward[node] = new Delivery(Math.min(1, value), Math.max(0, 1 - value));
    }
    return onward;
  }

  private static List<Outcome> outcomes(
      Unicast unicast, int node, Probabilities low, Probabilities high, Delivery[] onward) {
    int[] links = unicast.dag().out(node);
    List<Delivery> weak =
        Arrays.stream(links).mapToObj(link -> unicast.attempt(link, low)).toList();
    List<Delivery> strong =
        Arrays.stream(links).mapToObj(link -> unicast.attempt(link, high)).toList();
    double[] amongWeak = Forwarding.shares(weak);
    double[] amongStrong = Forwarding.shares(strong);
    List<Outcome> outcomes = new ArrayList<>();
    for (int i = 0; i < links.length; i++) {
      outcomes.add(
          new Outcome(
              weak.get(i).value() * amongStrong[i],
              strong.get(i).value() * amongWeak[i],
              onward[unicast.dag().head(links[i])].value()));
    }
    outcomes.add(new Outcome(allFail(strong), allFail(weak), 0));
    return outcomes;
  }

  private static double allFail(List<Delivery> attempts) {
    return attempts.stream().mapToDouble(Delivery::complement).reduce(1, (a, b) -> a * b);
  }
}
