package relc.internal.resolve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Reference;
import relc.internal.syntax.Statement;

/** What the resolvers of one model share. */
final class Context {

  final Statements statements;
  final Problems problems;
  final Diagnostics diagnostics;
  final Params params;
  final Topology topology;
  final Attributes attributes;
  final FailureLaws laws;
  final Conditions conditions;
  final Lookup lookup;

  /** The times of the measures that have one, by their names. */
  final Map<String, Arithmetic> times = new HashMap<>();

  Context(Statements statements, Params params, Problems problems) {
    this.statements = statements;
    this.params = params;
    this.problems = problems;
    diagnostics = problems.diagnostics;
    topology = new Topology(problems);
    attributes = new Attributes(topology, params, problems);
    laws = new FailureLaws(attributes);
    conditions = new Conditions(attributes, laws, params, problems);
    lookup = new Lookup(topology, conditions, problems);
  }

  /** Resolves each statement of a kind; an error in one does not stop the next. */
  <T extends Statement> void each(Class<T> kind, Consumer<T> step) {
    for (T statement : statements.of(kind)) {
      try {
        step.accept(statement);
      } catch (InputException e) {
        problems.diagnostics.add(e);
      }
    }
  }

  /** Returns the components that a reference stands for, or none after reporting why. */
  List<Draft> components(Reference reference) {
    return problems.attempt(() -> lookup.components(reference), List.of());
  }
}
