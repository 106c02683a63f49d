package relc.internal.syntax;

import relc.internal.source.Located;
import relc.internal.source.Span;

/** A mention of components that are declared elsewhere. */
public sealed interface Reference extends Located {

  /** A node, a named link, a risk, a set of terminals, or one of {@code all, nodes, links}. */
  record Named(Name name) implements Reference {
    @Override
    public Span span() {
      return name.span();
    }
  }

  /** The links between two nodes: all of them if {@code ordinal} is 0, else that parallel one. */
  record Between(Name from, Name to, boolean oneWay, int ordinal) implements Reference {
    @Override
    public Span span() {
      return from.span().through(to.span());
    }
  }

  /** Those of some components that meet a condition. */
  record Choice(Reference among, Condition condition, Span span) implements Reference {}
}
