package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import relc.internal.arithmetic.Calculator;
import relc.internal.arithmetic.Conversion;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Condition;
import relc.internal.syntax.Decimals;
import relc.internal.syntax.Name;
import relc.internal.syntax.Reference;

/** Tells which components meet the condition after a {@code where}. */
final class Conditions {
  private final Attributes attributes;
  private final FailureLaws laws;
  private final Params params;
  private final Problems problems;

  Conditions(Attributes attributes, FailureLaws laws, Params params, Problems problems) {
    this.attributes = attributes;
    this.laws = laws;
    this.params = params;
    this.problems = problems;
  }

  /**
   * Returns those that a choice takes, and warns if there are none; {@code all} tells which
   * attributes exist.
   */
  List<Draft> choose(Reference.Choice choice, List<Draft> among, List<Draft> all) {
    List<Name> names = new ArrayList<>();
    addNames(choice.condition(), names);
    names.forEach(name -> requireKnown(name, all));
    List<Draft> chosen =
        params.shaping(
            () ->
                among.stream()
                    .filter(draft -> holds(choice.condition(), attributes.of(draft, true)))
                    .toList());
    if (chosen.isEmpty()) {
      problems
          .diagnostics()
          .warning(
              choice.span(),
              "this chooses nothing",
              "a condition sees the attributes as they are before any 'set'");
    }
    return chosen;
  }

  /** Returns a length that no link which meets a condition is above, or else infinity. */
  double maxLength(Condition condition) {
    if (condition instanceof Condition.Junction junction) {
      DoubleStream parts = junction.parts().stream().mapToDouble(this::maxLength);
      return (junction.all() ? parts.min() : parts.max()).orElseThrow();
    }
    if (condition instanceof Condition.Comparison test && test.above() != test.below()) {
      Arithmetic limit = test.below() ? test.right() : test.left();
      List<Name> names = new ArrayList<>();
      addNames(test, names);
      if (names.size() == 1
          && names.get(0).key().equals("length")
          && (test.below() ? test.left() : test.right()) instanceof Arithmetic.Variable smaller
          && smaller.name().equals(names.get(0))) {
        return params.shaping(() -> Calculator.evaluate(limit, params)).doubleValue();
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private void addNames(Condition condition, List<Name> names) {
    if (condition instanceof Condition.Junction junction) {
      junction.parts().forEach(part -> addNames(part, names));
    } else if (condition instanceof Condition.Comparison comparison) {
      addNames(comparison.left(), names);
      addNames(comparison.right(), names);
    } else {
      names.add(((Condition.Text) condition).attribute());
    }
  }

  private void addNames(Arithmetic term, List<Name> names) {
    if (term instanceof Arithmetic.Variable variable
        && !params.names().contains(variable.name().text())) {
      names.add(variable.name());
    }
    term.operands().forEach(operand -> addNames(operand, names));
  }

  private void requireKnown(Name name, List<Draft> all) {
    if (all.isEmpty()
        || all.stream().anyMatch(draft -> text(name, attributes.of(draft, true)).isPresent())) {
      return;
    }
    Draft.Kind kind = all.get(0).kind;
    List<String> known =
        Stream.of(
                attributes.importedKeys(kind),
                Attributes.ownKeys(kind),
                params.names(),
                FailureLaws.KEYS)
            .flatMap(Collection::stream)
            .toList();
    throw problems.unknown(
        name,
        "no " + kind.word() + " has the attribute '" + name.text() + "'",
        () ->
            known.contains(name.key())
                ? "a condition sees the attributes as they are before any 'set'"
                : Suggestions.hint(name.key(), known, "attributes"));
  }

  private boolean holds(Condition condition, AttributeValues values) {
    problems.step();
    if (condition instanceof Condition.Junction junction) {
      return junction.all()
          ? junction.parts().stream().allMatch(part -> holds(part, values))
          : junction.parts().stream().anyMatch(part -> holds(part, values));
    }
    if (condition instanceof Condition.Text test) {
      return text(test.attribute(), values)
          .filter(text -> same(text.strip(), test.text()) != test.negated())
          .isPresent();
    }
    Condition.Comparison comparison = (Condition.Comparison) condition;
    List<Name> names = new ArrayList<>();
    addNames(comparison, names);
    if (names.stream().anyMatch(name -> number(name, values).isEmpty())) {
      return false;
    }
    Calculator.Scope scope =
        new Calculator.Scope() {
          @Override
          public BigDecimal lookUp(Name name) {
            if (params.names().contains(name.text())) {
              return params.lookUp(name);
            }
            BigDecimal value = number(name, values).orElseThrow();
            if (!FailureLaws.KEYS.contains(name.key())) {
              values.noteUnit(name);
            }
            return value;
          }

          @Override
          public BigDecimal converted(Name name, Conversion conversion) {
            return values.converted(name, conversion);
          }
        };
    int order =
        Calculator.evaluate(comparison.left(), scope)
            .compareTo(Calculator.evaluate(comparison.right(), scope));
    return order < 0 ? comparison.below() : order > 0 ? comparison.above() : comparison.equal();
  }

  private static boolean same(String text, String wanted) {
    return text.equalsIgnoreCase(wanted)
        || Decimals.parse(text)
            .flatMap(a -> Decimals.parse(wanted).filter(b -> a.compareTo(b) == 0))
            .isPresent();
  }

  private Optional<String> text(Name name, AttributeValues values) {
    attributes.used(values.draft().kind).add(name.key());
    String imported =
        values.written(name.key()) == null ? values.draft().data.get(name.key()) : null;
    return imported != null
        ? Optional.of(imported)
        : number(name, values).map(BigDecimal::toString);
  }

  /** A failure attribute comes from the law, so that it is there however the law was written. */
  private Optional<BigDecimal> number(Name name, AttributeValues values) {
    if (!FailureLaws.KEYS.contains(name.key())) {
      return values.value(name.key(), Range.ANY);
    }
    LawKey key = LawKey.valueOf(name.key().toUpperCase(Locale.ROOT));
    return key.in(laws.of(values))
        .or(
            () ->
                Optional.of(attributes.withUnit(values.draft().kind, name.key()))
                    .filter(values.draft().data::containsKey)
                    .map(own -> values.imported(own, Range.ANY)));
  }
}
