package relc.internal.resolve;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import relc.internal.source.InputException;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Reference;
import relc.internal.syntax.Statement;

/**
 * What the resolvers of one model share.
 *
 * @param times of the measures that have one, by their names
 */
record Context(
    Statements statements,
    Problems problems,
    Params params,
    Topology topology,
    Lookup lookup,
    Attributes attributes,
    FailureLaws laws,
    Map<String, Arithmetic> times) {
  static Context of(Statements statements, Params params, Problems problems) {
    Topology topology = new Topology(problems);
    Attributes attributes = new Attributes(topology, params, problems);
    FailureLaws laws = new FailureLaws(attributes);
    return new Context(
        statements,
        problems,
        params,
        topology,
        new Lookup(topology, new Conditions(attributes, laws, params, problems), problems),
        attributes,
        laws,
        new HashMap<>());
  }

  /** Resolves each statement of a kind; an error in one does not stop the next. */
  <T extends Statement> void each(Class<T> kind, Consumer<T> step) {
    for (T statement : statements.of(kind)) {
      try {
        step.accept(statement);
      } catch (InputException e) {
        problems.diagnostics().add(e);
      }
    }
  }

  /** Returns the components that a reference stands for, or none after reporting why. */
  List<Draft> components(Reference reference) {
    return problems.attempt(() -> lookup.components(reference), List.of());
  }
}
