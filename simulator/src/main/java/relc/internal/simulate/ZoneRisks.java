package relc.internal.simulate;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Causes;
import relc.internal.backend.Role;
import relc.internal.definition.Definition;
import relc.internal.definition.LawReader;
import relc.internal.definition.Laws;
import relc.internal.expr.Probabilities;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.zone.Zones;

/**
 * A network with devices as one without, in which shared risks stand for the zones. Each keeps the
 * id of its variable, and has the probability and the failure rate that its members give it.
 */
final class ZoneRisks {
  private ZoneRisks() {}

  /** The event tells from where the network is supplied. */
  static Network of(Network network, Measure measure, Event event) {
    if (!network.hasDevices()) {
      return network;
    }
    Causes causes =
        new Causes(
            network, event, id -> network.component(id).isCandidate() ? Role.DOWN : Role.VARIABLE);
    Zones zones = Zones.of(network);
    Map<Integer, List<Integer>> members = new HashMap<>();
    Map<Integer, Component> perfect = new HashMap<>();
    for (int id = 0; id < zones.members(); id++) {
      for (int cause : causes.of(id)) {
        members.computeIfAbsent(cause, any -> new ArrayList<>()).add(id);
      }
      Component own = network.component(id);
      perfect.put(id, own.with(new Failure.Perfect(), own.buildCost()));
    }
    List<Component.Risk> risks = new ArrayList<>();
    for (int id = network.riskId(0); id < network.size(); id++) {
      Component own = network.component(id);
      risks.add(risk(own, "", own.failure(), members.get(id)));
    }
    Definition definition = Definition.of(measure);
    BitSet alone = new BitSet();
    Failure[] laws = Laws.of(network);
    Failure[] shared = laws.clone();
    for (int id = 0; id < zones.members(); id++) {
      // A history needs the law of each part, and not only the zone's chance at one time.
      if (definition.spansLife() || Variables.Law.isRenewed(laws[id], measure)) {
        alone.set(id);
        shared[id] = new Failure.Perfect();
      }
    }
    LawReader reader = new LawReader(network, measure, id -> true);
    Probabilities point = reader.point(shared);
    double[] intensities = point.intensities(reader.rates(shared));
    for (Map.Entry<Integer, List<Integer>> contents : zones.contents().entrySet()) {
      int zone = contents.getKey();
      Failure law = law(point.p(zone), point.q(zone), intensities[zone], definition);
      String stage = zones.isProtection(zone) ? " faulted" : " isolated";
      risks.add(risk(network.component(contents.getValue().get(0)), stage, law, members.get(zone)));
    }
    for (int id : alone.stream().filter(own -> network.component(own).canFail()).toArray()) {
      risks.add(risk(network.component(id), "", laws[id], members.get(zones.isolation(id))));
    }
    Network plain = network.replacing(perfect);
    return new Network(plain.nodes(), plain.links(), risks);
  }

  private static Failure law(double p, double q, double intensity, Definition definition) {
    if (q == 0) {
      return new Failure.Perfect();
    }
    return definition.form() == Definition.Form.WITH_RATES && p > 0
        ? new Failure.Repairable(intensity / p, intensity / q)
        : new Failure.Fixed(p, q);
  }

  /** Its name decides its random numbers. */
  private static Component.Risk risk(
      Component of, String stage, Failure law, @Nullable List<Integer> members) {
    return new Component.Risk(
        of.name() + stage, law, members == null ? List.of() : members, of.origin());
  }
}
