package relc.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.runtime.Token;
import org.jspecify.annotations.Nullable;
import relc.internal.generated.RelParser;
import relc.internal.source.InputException;

/** Turns the parse tree of a measure or an event into syntax records. */
final class MeasureBuilder {
  private final TreeBuilder trees;
  private final List<Attribute> words = new ArrayList<>();

  /** The tokens that end a measure's line, and its part before {@code for}. */
  private List<Token> ends = List.of();

  MeasureBuilder(TreeBuilder trees) {
    this.trees = trees;
  }

  Statement line(RelParser.MeasureContext line) {
    ends = List.of(line.argument().getStop(), line.getStop());
    Argument value = argument(line.argument(), line.family());
    return new Statement.MeasureLine(trees.name(line.name()), value, List.copyOf(words));
  }

  /** Returns some options without the label and the unit, which belong to the whole line. */
  private List<Attribute> options(RelParser.@Nullable AttributesContext list) {
    List<Attribute> options = new ArrayList<>();
    for (Attribute option : trees.attributes(list)) {
      boolean word = Statement.MeasureLine.WORDS.contains(option.key().key());
      if (word && list != null && !ends.contains(list.getStop())) {
        throw new InputException(
            option.key().span(),
            "'" + option.key().text() + "' belongs to a whole measure",
            "put it at the end of a 'measure' line");
      }
      (word ? words : options).add(option);
    }
    return List.copyOf(options);
  }

  Argument argument(RelParser.ArgumentContext argument, RelParser.@Nullable FamilyContext family) {
    List<Argument> any = new ArrayList<>();
    for (RelParser.TogetherContext together : argument.together()) {
      List<Argument> all = new ArrayList<>();
      for (RelParser.TermContext term : together.term()) {
        all.add(term(term));
      }
      any.add(all.size() == 1 ? all.get(0) : new Argument.Junction(true, List.copyOf(all)));
    }
    Argument body = any.size() == 1 ? any.get(0) : new Argument.Junction(false, List.copyOf(any));
    if (family == null) {
      return body;
    }
    List<Argument> range = new ArrayList<>();
    for (RelParser.MembersContext some : family.members()) {
      range.add(
          some.arguments() != null
              ? call(some.name(), some.arguments(), List.of())
              : nodes(some.name(), some.choice()));
    }
    return new Argument.Over(
        body, options(family.attributes()), trees.names(family.name()), List.copyOf(range));
  }

  private Argument call(
      RelParser.NameContext function, RelParser.ArgumentsContext list, List<Attribute> options) {
    List<Argument> arguments = new ArrayList<>();
    List<RelParser.ArgumentContext> written = list.argument();
    for (RelParser.ArgumentContext argument : written) {
      arguments.add(
          argument(argument, arguments.size() == written.size() - 1 ? list.family() : null));
    }
    return new Argument.Call(trees.name(function), List.copyOf(arguments), options);
  }

  private Argument term(RelParser.TermContext term) {
    RelParser.TotalContext total = term.total();
    if (term.hop() == null && term.choice() == null) {
      return total(total);
    }
    if (!total.getStart().equals(total.getStop())) {
      throw new InputException(
          trees.span(total),
          "one name is due before '"
              + (term.hop() == null ? "where" : term.hop().arrow.getText())
              + "'",
          "a name with spaces or punctuation needs quotes: \"New York\"");
    }
    RelParser.NameContext name = total.factors(0).power(0).operand().name();
    if (term.hop() == null) {
      return nodes(name, term.choice());
    }
    return new Argument.Nodes(
        trees.chain(name, List.of(term.hop()), trees.ordinal(term.NUMBER())).get(0));
  }

  Argument total(RelParser.TotalContext total) {
    List<Argument> operands = new ArrayList<>();
    Arithmetic term =
        trees.arithmetic(
            total,
            leaf -> {
              operands.add(operand((RelParser.OperandContext) leaf));
              return new Arithmetic.Variable(
                  new Name(Integer.toString(operands.size() - 1), true, trees.span(leaf)));
            });
    return term instanceof Arithmetic.Variable
        ? operands.get(0)
        : new Argument.Amount(term, List.copyOf(operands));
  }

  private Argument operand(RelParser.OperandContext operand) {
    List<Attribute> options = options(operand.attributes());
    if (operand.arguments() != null) {
      return call(operand.name(), operand.arguments(), options);
    }
    Argument body =
        operand.name() == null
            ? argument(operand.argument(), operand.family())
            : TreeBuilder.isNoName(operand.getStart())
                ? new Argument.Amount(trees.literal(operand.getStart()), List.of())
                : nodes(operand.name(), null);
    return options.isEmpty() ? body : new Argument.Over(body, options, List.of(), List.of());
  }

  private Argument nodes(RelParser.NameContext name, RelParser.@Nullable ChoiceContext choice) {
    return new Argument.Nodes(trees.chosen(new Reference.Named(trees.name(name)), choice));
  }
}
