package relc.internal.syntax;

import java.util.List;
import java.util.Optional;
import relc.internal.source.Span;

/** What stands between the parentheses of a measure, or after {@code in}. */
public sealed interface Argument {
  Span span();

  /** Some nodes, or the variable of a family. */
  record Nodes(Reference reference) implements Argument {
    @Override
    public Span span() {
      return reference.span();
    }
  }

  /** A quantity, an event or {@code pairs}, with arguments of its own. */
  record Call(Name function, List<Argument> arguments) implements Argument {
    @Override
    public Span span() {
      return function.span();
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
