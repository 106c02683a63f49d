package relc.internal.plan.problem;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.definition.Definition;
import relc.internal.definition.Laws;
import relc.internal.measure.Measures;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Plan;
import relc.internal.plan.cutsets.Unreliability;
import relc.internal.plan.faults.SingleFaults;
import relc.internal.zone.Zones;

/**
 * What a search may assume of a measure's function. It is immutable.
 *
 * @param support the components that the value may depend on
 * @param trend as {@link Definition#trend}, over all that the model's plans offer
 * @param unreliability what cut sets bound. They know nothing of zones, so there is none with
 *     devices
 * @param singleFaults what stands in for cut sets in a network with devices
 * @param roughness the relative error of each network's value, if that is above the tolerance, and
 *     else 0
 * @param tie the difference in loss that is too small for the expression to resolve
 */
public record MeasureProperties(
    BitSet support,
    int trend,
    Optional<Unreliability> unreliability,
    Optional<SingleFaults> singleFaults,
    double roughness,
    double tie) {
  static MeasureProperties of(Model model, ExpressionCache expressions, Measures measures) {
    Network network = model.network();
    Measure measure = expressions.first.measure();
    Definition definition = Definition.of(measure);
    Zones zones = Zones.of(network);
    boolean sampled = expressions.accuracy == null;
    BitSet variables = new BitSet();
    expressions.first.formulas().forEach(formula -> variables.or(formula.expression().support()));
    BitSet support = new BitSet();
    for (int id = 0; id < network.size(); id++) {
      // Any part may matter once some candidates are built. One that lacks a rate is reported then.
      support.set(
          id,
          zones.affects(id, variables::get)
              || definition.form() == Definition.Form.PIECEWISE
              || ((sampled || !expressions.hasAllCandidates())
                  && Laws.hasChance(network.component(id), measure)));
    }
    List<Plan.Option> options =
        model.plans().stream().flatMap(plan -> plan.options().stream()).toList();
    // A new link may draw a route onto poorer parts, or join two zones, and so do harm.
    boolean harmful =
        sampled || PerNetworkMeasure.reroutes(network, measure) || SingleFaults.joinsZones(zones);
    boolean unordered =
        (definition.spansLife() && hasSeveralShapes(network, options))
            || options.stream()
                .anyMatch(
                    option ->
                        restages(
                            network.component(option.component()).failure(), option.failure()));
    return new MeasureProperties(
        support,
        harmful || unordered ? 0 : definition.trend(),
        harmful || network.hasDevices() ? Optional.empty() : Unreliability.of(measure),
        SingleFaults.of(network, measure, measures.job()),
        expressions.roughness,
        expressions.exact ? 0 : measures.tolerance().amount());
  }

  public boolean dependsOn(int component) {
    return support.get(component);
  }

  /**
   * Returns whether two laws split their downtime in different ways, so that p does not order them.
   */
  public static boolean restages(Failure one, Failure other) {
    return one.faultedShare() != other.faultedShare();
  }

  /**
   * Survival curves of different Weibull shapes cross, so that no part is the best at all times.
   */
  private static boolean hasSeveralShapes(Network network, List<Plan.Option> options) {
    Stream<Failure> own =
        IntStream.range(0, network.size()).mapToObj(id -> network.component(id).failure());
    Stream<Failure> laws = Stream.concat(own, options.stream().map(Plan.Option::failure));
    return laws.filter(Failure::hasRate).mapToDouble(Failure::shape).distinct().count() > 1;
  }
}
