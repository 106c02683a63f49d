package relc.internal.measure;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.Derivation;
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

/**
 * Evaluates measures for many variants of a model, and compiles again only for a variant whose
 * links, risks, terminals or hop limit are new. For one thread.
 */
public final class CachedMeasures {

  /** All that a formula depends on, apart from the roles. */
  private record Structure(
      Definition.Basis basis, Event event, Scope scope, List<List<Integer>> wiring) {}

  /** A formula, or null if it did not fit in memory. */
  private record Entry(List<Role> roles, @Nullable CompiledFormula compiled) {}

  private final Measures measures;
  private final Map<Structure, Entry> entries = new HashMap<>();
  private long bytes;

  public CachedMeasures(Measures measures) {
    this.measures = measures;
  }

  public Value evaluate(Model model, Measure measure) {
    Definition definition = Definition.of(measure);
    if (measure.isDerived()) {
      return checked(
          Derivation.of(measure)
              .value(measure.operands().stream().map(operand -> evaluate(model, operand)).toList()),
          model,
          measure);
    }
    if (definition.basis() == Definition.Basis.NONE) {
      // One pass over the links costs no more than reading a formula would.
      return direct(model, measure);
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
      entry = new Entry(roles, compile(model, measure, roles));
      entries.put(structure, entry);
    }
    CompiledFormula compiled = entry.compiled;
    if (compiled == null) {
      return direct(model, measure);
    }
    return checked(compiled.as(network, measure, measures.job()).evaluate(laws), model, measure);
  }

  /** Where the formula misses the tolerance, one value costs far less than a new formula. */
  private Value checked(Value value, Model model, Measure measure) {
    return measures.tolerance().isMet(value, measure.unit()) ? value : direct(model, measure);
  }

  private Value direct(Model model, Measure measure) {
    return measures.evaluate(model, measure).withRows(List.of());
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

  private @Nullable CompiledFormula compile(Model model, Measure measure, List<Role> roles) {
    if (bytes > Job.capacity() / 4) {
      entries.clear();
      bytes = 0;
    }
    // The structure that is kept as a key counts too.
    bytes += 4 * Tuning.BYTES_A_SLOT * roles.size();
    try {
      Network network = model.network();
      Request request =
          new Request(network, measure, roles::get, measures.firstAccuracy(network, measure));
      CompiledFormula compiled =
          TooLargeHints.adding(measure, () -> CompiledFormula.of(measures.formula(request)));
      bytes += Tuning.BYTES_A_SLOT * compiled.formula().expression().slots();
      return compiled;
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
    wiring.add(List.of(network.nodes().size(), network.links().size()));
    for (Component.Link link : network.links()) {
      wiring.add(List.of(link.from(), link.to(), link.oneWay() ? 1 : 0));
    }
    for (Component.Risk risk : network.risks()) {
      wiring.add(risk.members());
    }
    return wiring;
  }
}
