package relc.internal.syntax;

import java.util.List;
import java.util.Optional;
import relc.internal.source.Span;

/** What stands between the parentheses of a measure, or after {@code in}. */
public sealed interface Argument {
  Span span();

  /** Some components, a named event, the variable of a family, a param or a whole number. */
  record Nodes(Reference reference) implements Argument {
    @Override
    public Span span() {
      return reference.span();
    }
  }

  /** A quantity, an event or {@code pairs}, with arguments of its own. */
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

  /** A number that cannot be a name. */
  record Amount(Arithmetic.Literal number) implements Argument {
    @Override
    public Span span() {
      return number.span();
    }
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
