package relc.internal.syntax;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import relc.internal.source.Located;
import relc.internal.source.Span;

/** An arithmetic expression as written. A word that is an option's value is a {@link Variable}. */
public sealed interface Arithmetic extends Located {

  /** Returns what a name is in arithmetic: a number, the value of a loop's index, or a variable. */
  static Arithmetic of(Name name) {
    OptionalLong index = name.span().index(name.text());
    String text = index.isPresent() ? Long.toString(index.getAsLong()) : name.text();
    Optional<BigDecimal> number = name.quoted() ? Optional.empty() : Decimals.parse(text);
    return number.isPresent() ? new Literal(number.get(), text, name.span()) : new Variable(name);
  }

  /** Returns the expressions that this one is made of. */
  default List<Arithmetic> operands() {
    return this instanceof Binary binary
        ? List.of(binary.left, binary.right)
        : this instanceof Call call ? call.arguments : List.of();
  }

  /** Returns whether a name occurs in it. */
  default boolean uses(String name) {
    return this instanceof Variable variable
        ? variable.name.text().equals(name)
        : operands().stream().anyMatch(operand -> operand.uses(name));
  }

  /**
   * Returns this with other terms for some of its parts; null keeps a part, and looks inside it.
   */
  default Arithmetic replacing(Function<Arithmetic, @Nullable Arithmetic> replacement) {
    Arithmetic other = replacement.apply(this);
    if (other != null) {
      return other;
    }
    List<Arithmetic> parts =
        operands().stream().map(operand -> operand.replacing(replacement)).toList();
    return this instanceof Binary binary
        ? new Binary(binary.operator, parts.get(0), parts.get(1), span())
        : this instanceof Call call ? new Call(call.function, parts, span()) : this;
  }

  /** A number, exactly as its decimal digits give it. */
  record Literal(BigDecimal value, String text, Span span) implements Arithmetic {}

  /** A param, an attribute of the same component, or a plain word. */
  record Variable(Name name) implements Arithmetic {
    @Override
    public Span span() {
      return name.span();
    }
  }

  /** One of {@code + - * / ^}. A leading minus is a subtraction from zero. */
  record Binary(char operator, Arithmetic left, Arithmetic right, Span span)
      implements Arithmetic {}

  /** A function applied to its arguments. */
  record Call(Name function, List<Arithmetic> arguments, Span span) implements Arithmetic {}
}
