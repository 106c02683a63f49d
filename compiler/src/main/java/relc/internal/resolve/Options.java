package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import relc.internal.arithmetic.Calculator;
import relc.internal.source.Diagnostic;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;

/** The {@code [key = value]} list of one statement, with its keys checked. */
final class Options {
  private final Map<String, Attribute> given = new HashMap<>();
  private final String statement;
  private final Span place;

  /** Reports each key that is unknown or repeated, and then throws if there was one. */
  Options(String statement, Span place, List<Attribute> attributes, List<String> known) {
    this.statement = statement;
    this.place = place;
    List<Diagnostic> faults = new ArrayList<>();
    for (Attribute attribute : attributes) {
      Name key = attribute.key();
      if (!known.contains(key.key())) {
        faults.add(
            Diagnostic.error(
                key.span(),
                "unknown option '" + key.text() + "' for " + statement,
                Suggestions.hint(key.key(), known, "options")));
      } else if (given.put(key.key(), attribute) != null) {
        faults.add(
            Diagnostic.error(
                key.span(), "'" + key.text() + "' is given twice", "keep one of them"));
      }
    }
    if (!faults.isEmpty()) {
      throw new InputException(faults);
    }
  }

  Optional<Arithmetic> written(String key) {
    return Optional.ofNullable(given.get(key)).map(Attribute::value);
  }

  Optional<BigDecimal> decimal(String key, Range range, Calculator.Scope scope) {
    Attribute attribute = given.get(key);
    return attribute == null
        ? Optional.empty()
        : Optional.of(range.evaluate(attribute.value(), key, scope));
  }

  OptionalDouble number(String key, Range range, Calculator.Scope scope) {
    Optional<BigDecimal> value = decimal(key, range, scope);
    return value.isPresent()
        ? OptionalDouble.of(value.get().doubleValue())
        : OptionalDouble.empty();
  }

  double required(String key, Range range, Calculator.Scope scope) {
    return number(key, range, scope)
        .orElseThrow(
            () -> place.error(statement + " needs '" + key + "'", "add [" + key + " = ...]"));
  }

  /** Returns a value that is a name, such as a column's. */
  Optional<Name> word(String key) {
    Attribute attribute = given.get(key);
    if (attribute == null) {
      return Optional.empty();
    }
    if (attribute.value() instanceof Arithmetic.Variable variable) {
      return Optional.of(variable.name());
    }
    if (attribute.value() instanceof Arithmetic.Literal literal) {
      return Optional.of(new Name(literal.text(), false, literal.span()));
    }
    throw new InputException(
        attribute.value().span(),
        "'" + key + "' takes a name",
        "put a name with punctuation in quotes");
  }

  /** Returns one of a few lower-case words. */
  Optional<String> choice(String key, List<String> words) {
    Optional<Name> word = word(key);
    if (word.isPresent() && !words.contains(word.get().key())) {
      throw new InputException(
          word.get().span(),
          "'" + key + "' cannot be '" + word.get().text() + "'",
          Suggestions.hint(word.get().text(), words, "choices"));
    }
    return word.map(Name::key);
  }

  Optional<Boolean> flag(String key) {
    return choice(key, List.of("true", "false")).map("true"::equals);
  }
}
