package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import relc.internal.arithmetic.Calculator;
import relc.internal.arithmetic.Conversion;
import relc.internal.model.Lists;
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

  /** What a condition is asked of. A comparison with something that it lacks does not hold. */
  interface Subject extends Calculator.Scope {
    Optional<BigDecimal> number(Name name);

    Optional<String> text(Name name);
  }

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
                    .filter(draft -> holds(choice.condition(), new Part(draft)))
                    .toList());
    if (chosen.isEmpty()) {
      problems.diagnostics.warning(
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
          && !hasDistance(limit)
          && names.get(0).key().equals("length")
          && (test.below() ? test.left() : test.right()) instanceof Arithmetic.Variable smaller
          && smaller.name().equals(names.get(0))) {
        return params.shaping(() -> Calculator.evaluate(limit, params)).doubleValue();
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  private static boolean hasDistance(Arithmetic term) {
    return Calculator.isDistance(term)
        || term.operands().stream().anyMatch(Conditions::hasDistance);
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
    if (term instanceof Arithmetic.Variable variable && !params.has(variable.name())) {
      names.add(variable.name());
    }
    if (!Calculator.isDistance(term) || term.operands().size() > 1) {
      term.operands().forEach(operand -> addNames(operand, names));
    }
  }

  private void requireKnown(Name name, List<Draft> all) {
    if (all.isEmpty() || all.stream().anyMatch(draft -> new Part(draft).text(name).isPresent())) {
      return;
    }
    Draft.Kind kind = all.get(0).kind;
    List<String> known =
        Lists.concat(
            attributes.importedKeys(kind),
            Attributes.ownKeys(kind),
            params.names(),
            FailureLaws.KEYS);
    throw problems.unknown(
        name,
        "no " + kind.word() + " has the attribute '" + name.text() + "'",
        () ->
            known.contains(name.key())
                ? "a condition sees the attributes as they are before any 'set'"
                : Suggestions.hint(name.key(), known, "attributes"));
  }

  boolean holds(Condition condition, Subject subject) {
    problems.step();
    if (condition instanceof Condition.Junction junction) {
      return junction.all()
          ? junction.parts().stream().allMatch(part -> holds(part, subject))
          : junction.parts().stream().anyMatch(part -> holds(part, subject));
    }
    if (condition instanceof Condition.Text test) {
      return subject
          .text(test.attribute())
          .filter(text -> same(text.strip(), test.text()) != test.negated())
          .isPresent();
    }
    Condition.Comparison comparison = (Condition.Comparison) condition;
    List<Name> names = new ArrayList<>();
    addNames(comparison, names);
    if (names.stream().anyMatch(name -> subject.number(name).isEmpty())) {
      return false;
    }
    int order =
        Calculator.evaluate(comparison.left(), subject)
            .compareTo(Calculator.evaluate(comparison.right(), subject));
    return order < 0 ? comparison.below() : order > 0 ? comparison.above() : comparison.equal();
  }

  private static boolean same(String text, String wanted) {
    return text.equalsIgnoreCase(wanted)
        || Decimals.parse(text)
            .flatMap(a -> Decimals.parse(wanted).filter(b -> a.compareTo(b) == 0))
            .isPresent();
  }

  /** Writes a condition with params as their values, given the word for what stands before 'is'. */
  String text(Condition condition, Function<Name, String> word) {
    if (condition instanceof Condition.Junction junction) {
      StringJoiner all = new StringJoiner(junction.all() ? " and " : " or ");
      for (Condition part : junction.parts()) {
        all.add(
            part instanceof Condition.Junction ? "(" + text(part, word) + ")" : text(part, word));
      }
      return all.toString();
    }
    if (condition instanceof Condition.Text test) {
      return word.apply(test.attribute())
          + (test.negated() ? " is not " : " is ")
          + Name.spell(test.text());
    }
    Condition.Comparison test = (Condition.Comparison) condition;
    return params.text(test.left()) + " " + test.relation() + " " + params.text(test.right());
  }

  /** A component, as it is before any {@code set}. */
  private final class Part implements Subject {
    private final AttributeValues values;

    Part(Draft draft) {
      values = attributes.of(draft, true);
    }

    @Override
    public Optional<String> text(Name name) {
      attributes.used(values.draft.kind).add(name.key());
      String imported =
          values.written(name.key()) == null ? values.draft.data.get(name.key()) : null;
      return imported != null ? Optional.of(imported) : number(name).map(BigDecimal::toString);
    }

    /** A failure attribute comes from the law, so that it is there however the law was written. */
    @Override
    public Optional<BigDecimal> number(Name name) {
      if (!FailureLaws.KEYS.contains(name.key())) {
        return values.value(name.key(), Range.ANY);
      }
      LawKey key = LawKey.valueOf(name.key().toUpperCase(Locale.ROOT));
      Optional<BigDecimal> inLaw = key.in(laws.of(values));
      String column = attributes.withUnit(values.draft.kind, name.key());
      return inLaw.isEmpty() && values.draft.data.containsKey(column)
          ? Optional.of(values.imported(column, Range.ANY))
          : inLaw;
    }

    @Override
    public BigDecimal lookUp(Name name) {
      if (params.has(name)) {
        return params.lookUp(name);
      }
      BigDecimal value = number(name).orElseThrow();
      if (!FailureLaws.KEYS.contains(name.key())) {
        values.noteUnit(name);
      }
      return value;
    }

    @Override
    public BigDecimal converted(Name name, Conversion conversion) {
      return values.converted(name, conversion);
    }

    @Override
    public BigDecimal distance(Arithmetic.Call call) {
      return values.distance(call);
    }
  }
}
