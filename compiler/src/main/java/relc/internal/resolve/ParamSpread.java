package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import relc.internal.arithmetic.Distribution;
import relc.internal.source.Span;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/** The attributes that make a param uncertain. */
record ParamSpread(Name name, Options given) {
  static final List<String> KEYS = List.of("low", "high", "law", Attributes.ERROR_FACTOR);

  static ParamSpread of(Statement.Param param) {
    Span place = param.name().span();
    return new ParamSpread(param.name(), new Options("a param", place, param.attributes(), KEYS));
  }

  /** Returns the value below which a share of the draws falls, given the param's own. */
  double quantile(double share, BigDecimal own, Params params) {
    Distribution law =
        Distribution.valueOf(
            given
                .choice("law", List.of("lognormal", "normal", "uniform"))
                .orElse("lognormal")
                .toUpperCase(Locale.ROOT));
    OptionalDouble factor = given.number(Attributes.ERROR_FACTOR, Range.FACTOR, params);
    if (factor.isPresent()) {
      require(
          law == Distribution.LOGNORMAL
              && given.written("low").or(() -> given.written("high")).isEmpty(),
          "has an error factor, which makes it log-normal around its value",
          "give either error_factor, or low and high");
      return own.doubleValue()
          * law.quantile(share, 1 / factor.getAsDouble(), factor.getAsDouble());
    }
    double low = given.required("low", Range.ANY, params);
    double high = given.required("high", Range.ANY, params);
    require(low <= high, "has a low above its high", "swap the two");
    require(
        low > 0 || law != Distribution.LOGNORMAL,
        "is log-normal, so its low must be above 0",
        "raise it, or add law = uniform or law = normal");
    return law.quantile(share, low, high);
  }

  private void require(boolean holds, String fault, String hint) {
    if (!holds) {
      throw name.error("the param '" + name.text() + "' " + fault, hint);
    }
  }
}
