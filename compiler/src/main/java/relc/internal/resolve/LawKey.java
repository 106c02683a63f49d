package relc.internal.resolve;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;
import relc.internal.model.Failure;
import relc.internal.syntax.Attribute;

/** An attribute that says how a component fails, and how a law's parameters follow from it. */
enum LawKey {
  P(Range.PROBABILITY, '-', "q"),
  Q(Range.PROBABILITY, '-', "p"),
  LAMBDA(Range.NOT_NEGATIVE),
  MU(Range.POSITIVE),
  MTTF(Range.POSITIVE, '/', "lambda"),
  MTBF(Range.POSITIVE, '/', "lambda"),
  MTTR(Range.POSITIVE, '/', "mu"),
  WEIBULL_SCALE(Range.POSITIVE),
  WEIBULL_SHAPE(Range.SHAPE);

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

  /**
   * Returns what this attribute is in a law, if the law has it. Fifteen digits undo the rounding of
   * a reciprocal.
   */
  Optional<BigDecimal> in(Failure law) {
    if (this == P || this == Q) {
      Failure.Fixed chance = law.steadyState().orElse(null);
      if (chance == null || law instanceof Failure.Perfect) {
        return Optional.empty();
      }
      // The smaller of the two is the accurate one.
      BigDecimal smaller = BigDecimal.valueOf(Math.min(chance.p(), chance.q()));
      return Optional.of(
          (this == P) == (chance.p() < chance.q()) ? smaller : BigDecimal.ONE.subtract(smaller));
    }
    if (this == WEIBULL_SCALE || this == WEIBULL_SHAPE) {
      return law instanceof Failure.Weibull
          ? Optional.of(BigDecimal.valueOf(this == WEIBULL_SCALE ? law.scale() : law.shape()))
          : Optional.empty();
    }
    double rate =
        this == MU || this == MTTR
            ? (law.mu() > 0 ? law.mu() : Double.NaN)
            : law.hasRate() ? law.lambda() : Double.NaN;
    double value = Math.min(Double.MAX_VALUE, relation == '/' ? 1 / rate : rate);
    return Double.isNaN(value)
        ? Optional.empty()
        : Optional.of(BigDecimal.valueOf(value).round(new MathContext(15)));
  }
}
