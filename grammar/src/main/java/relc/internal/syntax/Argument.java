package relc.internal.syntax;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import relc.internal.source.Located;
import relc.internal.source.Span;

/** A measure, an event, or any part of one, as written. */
public sealed interface Argument extends Located {

  /**
   * Some components, a named event or measure, the variable of a family, a param or a whole number.
   */
  record Nodes(Reference reference) implements Argument {
    @Override
    public Span span() {
      return reference.span();
    }
  }

  /** A quantity, an event, a function or {@code pairs}, with arguments of its own. */
  record Call(Name function, List<Argument> arguments, List<Attribute> options)
      implements Argument {
    public Call(Name function, List<Argument> arguments) {
      this(function, arguments, List.of());
    }

    @Override
    public Span span() {
      return function.span();
    }
  }

  /** Events of which all must hold, or else any. */
  record Junction(boolean all, List<Argument> parts) implements Argument {
    @Override
    public Span span() {
      return parts.get(0).span();
    }
  }

  /**
   * Arithmetic, or a number that cannot be a name.
   *
   * @param term each name in it is the number of an operand
   */
  record Amount(Arithmetic term, List<Argument> operands) implements Argument {
    @Override
    public Span span() {
      return term.span();
    }
  }

  /** Something with options after it, or with the {@code for} of a family, or both. */
  record Over(Argument body, List<Attribute> options, List<Name> variables, List<Argument> range)
      implements Argument {
    @Override
    public Span span() {
      return body.span();
    }
  }

  /** Reads this as arithmetic, given the terms for some of its parts; null looks inside a part. */
  default Arithmetic arithmetic(Function<Argument, @Nullable Arithmetic> known) {
    Arithmetic given = known.apply(this);
    if (given != null) {
      return given;
    }
    if (this instanceof Amount amount) {
      return amount.term.replacing(
          part ->
              part instanceof Arithmetic.Variable place
                  ? amount.operands.get(Integer.parseInt(place.name().text())).arithmetic(known)
                  : null);
    }
    if (this instanceof Call call && call.options.isEmpty()) {
      return new Arithmetic.Call(
          call.function,
          call.arguments.stream().map(argument -> argument.arithmetic(known)).toList(),
          span());
    }
    if (name().isEmpty()) {
      throw error(
          "a number is due here",
          "write arithmetic, such as 3 * k; options stand after a measure, as in reliability(a, b) [time = 24]");
    }
    return Arithmetic.of(name().get());
  }

  static Argument of(Name name) {
    return new Nodes(new Reference.Named(name));
  }

  /** Returns the name, if this is no more than one. */
  default Optional<Name> name() {
    return this instanceof Nodes nodes && nodes.reference() instanceof Reference.Named named
        ? Optional.of(named.name())
        : Optional.empty();
  }
}
