package relc.internal.resolve;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import relc.internal.arithmetic.Calculator;
import relc.internal.model.Family;
import relc.internal.source.Hint;
import relc.internal.syntax.Argument;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;
import relc.internal.syntax.Reference;

/**
 * Reads arguments as nodes and numbers. In a family, its variables stand for its members, and a
 * number may use what they have.
 */
final class NodeArguments {
  /** A number that each row of a family works out for itself. */
  record ByRow(Arithmetic term, String what, Range range) {
    double in(Calculator.Scope row) {
      return range.evaluate(term, what, row).doubleValue();
    }
  }

  final List<ByRow> byRow = new ArrayList<>();
  private final Context context;
  private final List<Name> variables;
  private final BitSet used = new BitSet();

  NodeArguments(Context context, List<Name> variables) {
    this.context = context;
    this.variables = variables;
  }

  /** Returns the id that stands for a variable, if the argument is one. */
  OptionalInt variable(Argument argument) {
    for (int i = 0; i < variables.size(); i++) {
      if (argument.name().map(Name::text).equals(Optional.of(variables.get(i).text()))) {
        used.set(i);
        return OptionalInt.of(i == 0 ? Family.FIRST : Family.SECOND);
      }
    }
    return OptionalInt.empty();
  }

  boolean inFamily() {
    return !variables.isEmpty();
  }

  /** Returns whether arithmetic uses anything but params. */
  boolean isByRow(Arithmetic term) {
    return term instanceof Arithmetic.Variable variable
        ? !context.params.has(variable.name())
        : term.operands().stream().anyMatch(this::isByRow);
  }

  /** Returns a number, or what {@link Family} takes in place of one that differs by row. */
  double number(Arithmetic term, String what, Range range) {
    if (!inFamily() || !isByRow(term)) {
      return context.params.shaping(() -> range.evaluate(term, what, context.params)).doubleValue();
    }
    // Some rows may ask for nothing.
    ByRow number = new ByRow(term, what, range == Range.POSITIVE ? Range.NOT_NEGATIVE : range);
    if (!byRow.contains(number)) {
      byRow.add(number);
    }
    return ~byRow.indexOf(number);
  }

  void requireAllUsed() {
    int unused = used.nextClearBit(0);
    if (unused < variables.size() && byRow.isEmpty()) {
      Name name = variables.get(unused);
      throw name.error(
          "the measure does not use '" + name.text() + "', so its rows would repeat",
          "put each name after 'for' among the arguments, as in served(n, gateways) for n in nodes");
    }
  }

  List<Integer> ids(Argument argument) {
    return ids(List.of(argument));
  }

  /** Returns each node once, in order. */
  List<Integer> ids(List<Argument> arguments) {
    Set<Integer> ids = new LinkedHashSet<>();
    context.problems.requireEach(
        arguments,
        argument ->
            variable(argument)
                .ifPresentOrElse(
                    ids::add, () -> nodes(context, argument).forEach(node -> ids.add(node.index))));
    return List.copyOf(ids);
  }

  int one(Argument argument) {
    List<Integer> ids = ids(argument);
    if (ids.size() != 1) {
      throw argument.error(
          "this stands for " + ids.size() + " nodes, but one is needed here", "name a single node");
    }
    return ids.get(0);
  }

  /** Returns the nodes of an argument, of which there is at least one. */
  static List<Draft> nodes(Context context, Argument argument) {
    if (argument instanceof Argument.Amount amount) {
      throw amount.term() instanceof Arithmetic.Literal number
          ? argument.error(
              "expected a name, but found the number " + number.text(), Hint.quoting(number.text()))
          : argument.error(
              "expected a name, but found arithmetic",
              "a name with punctuation needs quotes: \"New-York\"; links are written a -- b, and events are joined by 'and' or 'or'");
    }
    if (argument instanceof Argument.Over over) {
      throw argument.error(
          over.variables().isEmpty() ? "options cannot stand here" : "a family cannot stand here",
          "put options and 'for' after the measure's ')', as in availability(a, n) [hops = 3] for n in nodes");
    }
    if (!(argument instanceof Argument.Nodes nodes)
        || nodes.reference() instanceof Reference.Between) {
      throw argument.error(
          "nodes are due here",
          "an event stands alone, as in mtbf(served(a, gateways)); join several with 'and'");
    }
    List<Draft> found = context.lookup.nodes(nodes.reference());
    if (found.isEmpty()) {
      Name name = argument.name().orElse(new Name("where", false, argument.span()));
      throw context.problems.unknown(
          name,
          (argument.name().isPresent() ? "'" + name.text() + "'" : "this") + " stands for no node",
          () -> "declare nodes with 'link', 'node' or 'import'");
    }
    return found;
  }
}
