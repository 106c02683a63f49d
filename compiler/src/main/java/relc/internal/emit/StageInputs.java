package relc.internal.emit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import relc.internal.backend.Formula;
import relc.internal.backend.Total;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Network;
import relc.internal.zone.Zones;

/**
 * Writes a formula over zones in their members, so that it needs nothing but its inputs. A member
 * with a faulted stage has two, which are independent: "not faulted", and given that, "not
 * isolated". The first has the member's id plus the number of components.
 */
final class StageInputs {
  private StageInputs() {}

  static Subject of(Subject subject, Job job) {
    Network network = subject.model().network();
    Zones zones = Zones.of(network);
    int size = network.size();
    Probabilities point = new Probabilities(2 * size);
    Map<Integer, List<Integer>> members = new HashMap<>();
    for (int id : subject.components()) {
      double p = subject.point().p(id);
      double q = subject.point().q(id);
      double faulted = subject.point().faultedShare(id);
      double sound = p + q * (1 - faulted);
      point.set(id, p, q);
      members.computeIfAbsent(zones.variable(id), any -> new ArrayList<>()).add(id);
      if (faulted > 0) {
        point.set(size + id, sound, q * faulted);
        point.set(id, p / sound, q * (1 - faulted) / sound);
        members.computeIfAbsent(zones.protection(id), any -> new ArrayList<>()).add(size + id);
      }
    }
    ExpressionBuilder builder = new ExpressionBuilder(2 * size, job);
    int[] events = new int[zones.variables()];
    Arrays.fill(events, Expression.ONE);
    members.forEach(
        (variable, inputs) ->
            inputs.forEach(
                input ->
                    events[variable] = builder.and(Expression.input(input), events[variable])));
    Expression expression =
        builder.build(builder.include(subject.expression(), variable -> events[variable]));
    Formula formula = new Formula.Probability(expression, subject.formula().effort());
    if (subject.formula() instanceof Total total) {
      formula = new Total(expression, total.parts(), total.derivation(), total.effort());
    } else if (subject.formula() instanceof Formula.HopCount hops) {
      List<Integer> required =
          hops.required().stream()
              .flatMap(zone -> members.getOrDefault(zone, List.of()).stream())
              .toList();
      formula =
          new Formula.HopCount(
              expression, required, hops.lengths(), hops.shortest(), hops.longest(), hops.effort());
    }
    return new Subject(
        subject.model(),
        subject.measure(),
        formula,
        point,
        members.values().stream().flatMap(List::stream).sorted().toList());
  }
}
