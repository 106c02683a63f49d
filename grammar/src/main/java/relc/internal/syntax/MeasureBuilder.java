package relc.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import relc.internal.generated.RelParser;

/** Turns the parse tree of a measure or an event into syntax records. */
record MeasureBuilder(TreeBuilder trees) {
  Statement measure(RelParser.MeasureContext line) {
    RelParser.FamilyContext family = line.family();
    List<Attribute> options = new ArrayList<>(trees.attributes(line.attributes()));
    List<Name> variables = new ArrayList<>();
    Argument range = null;
    if (family != null) {
      options.addAll(trees.attributes(family.attributes()));
      family
          .name()
          .subList(0, family.name().size() - 1)
          .forEach(name -> variables.add(trees.name(name)));
      range =
          family.arguments() != null
              ? call(family.range, family.arguments(), List.of())
              : nodes(family.range, family.choice());
    }
    return new Statement.MeasureLine(
        trees.name(line.name(0)),
        call(line.name(1), line.arguments(), List.of()),
        List.copyOf(options),
        List.copyOf(variables),
        range);
  }

  private Argument.Call call(
      RelParser.NameContext function, RelParser.ArgumentsContext list, List<Attribute> options) {
    List<Argument> arguments = new ArrayList<>();
    for (RelParser.ArgumentContext argument : list.argument()) {
      arguments.add(argument(argument));
    }
    return new Argument.Call(trees.name(function), List.copyOf(arguments), options);
  }

  Argument argument(RelParser.ArgumentContext argument) {
    List<Argument> any = new ArrayList<>();
    for (RelParser.TogetherContext together : argument.together()) {
      List<Argument> all = new ArrayList<>();
      for (RelParser.TermContext term : together.term()) {
        all.add(term(term));
      }
      any.add(all.size() == 1 ? all.get(0) : new Argument.Junction(true, List.copyOf(all)));
    }
    return any.size() == 1 ? any.get(0) : new Argument.Junction(false, List.copyOf(any));
  }

  private Argument term(RelParser.TermContext term) {
    if (term.argument() != null) {
      return argument(term.argument());
    }
    if (term.arguments() != null) {
      return call(term.name(), term.arguments(), trees.attributes(term.attributes()));
    }
    if (term.hop() != null) {
      return new Argument.Nodes(
          trees
              .chain(
                  term.name(),
                  List.of(term.hop()),
                  term.NUMBER() == null ? 0 : trees.ordinal(term.NUMBER().getSymbol()))
              .get(0));
    }
    return term.choice() == null && TreeBuilder.isNoName(term.getStart())
        ? new Argument.Amount(trees.literal(term.getStart()))
        : nodes(term.name(), term.choice());
  }

  private Argument nodes(RelParser.NameContext name, RelParser.@Nullable ChoiceContext choice) {
    return new Argument.Nodes(trees.chosen(new Reference.Named(trees.name(name)), choice));
  }
}
