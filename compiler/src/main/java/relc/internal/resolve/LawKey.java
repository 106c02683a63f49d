package relc.internal.resolve;

import java.util.Locale;
import relc.internal.syntax.Attribute;

/** An attribute that says how a component fails, and how a law's parameters follow from it. */
enum LawKey {
  P(Range.PROBABILITY, '-', "q"),
  Q(Range.PROBABILITY, '-', "p"),
  LAMBDA(Range.NOT_NEGATIVE),
  MU(Range.POSITIVE),
  MTTF(Range.POSITIVE, '/', "lambda"),
  MTBF(Range.POSITIVE, '/', "lambda"),
  MTTR(Range.POSITIVE, '/', "mu");

  final Range range;

  /** The attribute gives the parameter of its own name, and as 1 - x or 1 / x the {@code other}. */
  final char relation;

  final String other;

  LawKey(Range range) {
    this(range, ' ', "");
  }

  LawKey(Range range, char relation, String other) {
    this.range = range;
    this.relation = relation;
    this.other = other;
  }

  static LawKey of(Attribute attribute) {
    return valueOf(attribute.key().key().toUpperCase(Locale.ROOT));
  }
}
