package relc.internal.measure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledFormula;
import relc.internal.definition.Definition;
import relc.internal.definition.Laws;
import relc.internal.definition.Request;
import relc.internal.definition.TooLargeHints;
import relc.internal.definition.Tuning;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.model.Scope;
import relc.internal.zone.Zones;

/**
 * Evaluates measures for many variants of a model, and compiles again only for a variant whose
 * links, risks, terminals or hop limit are new. For one thread.
 */
final class CachedMeasures {

  /** All that a formula depends on, apart from the roles. */
  private record Structure(
      Definition.Basis basis, Event event, Scope scope, List<List<Integer>> wiring) {}

  /** A formula, or null if it did not fit in memory. */
  private record Entry(List<Role> roles, @Nullable CompiledFormula compiled) {}

  private final Map<Structure, Entry> entries = new HashMap<>();
  private long bytes;
  private int compiled;

  /**
   * Takes no arithmetic. Where the formula misses the tolerance, one value costs far less than a
   * new formula.
   */
  Value evaluate(Measures on, Model model, Measure measure) {
    return fromFormula(on, model, measure)
        .filter(value -> on.tolerance().isMet(value, measure.unit()))
        .orElseGet(() -> on.evaluate(model, measure).withRows(List.of()));
  }

  /** Returns how many formulas have been made. */
  int compiled() {
    return compiled;
  }

  /** Returns what the shared formula gives, however wide its bounds are. */
  Optional<Value> fromFormula(Measures on, Model model, Measure measure) {
    Definition definition = Definition.of(measure);
    if (definition.basis() == Definition.Basis.NONE) {
      // One pass over the links costs no more than reading a formula would.
      return Optional.empty();
    }
    Measures.requireSound(model, measure);
    Network network = model.network();
    Failure[] laws = Laws.of(network);
    Structure structure =
        new Structure(definition.basis(), measure.event(), measure.scope(), wiring(network));
    Entry entry = entries.get(structure);
    List<Role> roles = roles(laws, entry);
    definition.check(network, measure, roles::get);
    if (entry == null || !entry.roles.equals(roles)) {
      entries.remove(structure);
      entry = new Entry(roles, compile(on.forFormulas(measure, 1), model, measure, roles));
      entries.put(structure, entry);
    }
    return Optional.ofNullable(entry.compiled)
        .map(formula -> formula.as(network, measure, on.job()).evaluate(laws));
  }

  /** What is surely up or down needs no variable, until a variant makes it otherwise. */
  private static List<Role> roles(Failure[] laws, @Nullable Entry earlier) {
    List<Role> roles = new ArrayList<>(laws.length);
    for (int id = 0; id < laws.length; id++) {
      Role role = laws[id] instanceof Failure.Perfect ? Role.UP : Role.VARIABLE;
      if (laws[id] instanceof Failure.Fixed fixed && !fixed.isBareChance()) {
        role = fixed.p() == 0 ? Role.DOWN : Role.UP;
      }
      roles.add(earlier == null || earlier.roles.get(id) == role ? role : Role.VARIABLE);
    }
    return roles;
  }

  private @Nullable CompiledFormula compile(
      Measures on, Model model, Measure measure, List<Role> roles) {
    compiled++;
    if (bytes > Job.capacity() / 4) {
      entries.clear();
      bytes = 0;
    }
    // The structure that is kept as a key counts too.
    bytes += 4 * Tuning.BYTES_A_SLOT * roles.size();
    try {
      Network network = model.network();
      Request request =
          new Request(network, measure, roles::get, on.firstAccuracy(network, measure));
      CompiledFormula made =
          TooLargeHints.adding(measure, () -> CompiledFormula.of(on.formula(request)));
      bytes += Tuning.BYTES_A_SLOT * made.formula().expression().slots();
      return made;
    } catch (TooLargeException e) {
      if (e.isTimeout() || Definition.of(measure).form() == Definition.Form.WITH_RATES) {
        throw e;
      }
      // A single value needs much less memory than a formula.
      return null;
    }
  }

  private static List<List<Integer>> wiring(Network network) {
    List<List<Integer>> wiring = new ArrayList<>();
    wiring.add(List.of(network.nodes().size(), network.links().size(), network.size()));
    for (Component.Link link : network.links()) {
      wiring.add(List.of(link.from(), link.to(), link.oneWay() ? 1 : 0));
    }
    for (Component.Risk risk : network.risks()) {
      wiring.add(risk.members());
    }
    Zones zones = Zones.of(network);
    for (int id = 0; id < zones.members(); id++) {
      wiring.add(
          List.of(
              zones.isolation(id),
              zones.protection(id),
              zones.trips(id) ? 1 : 0,
              zones.isTie(id) ? 1 : 0));
    }
    return wiring;
  }
}
