package relc.internal.resolve;

import java.util.List;
import java.util.function.Function;
import relc.internal.model.Radio;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/** Reads the options of a {@code radio} line. */
final class RadioOptions {
  static final List<String> KINDS = List.of("disk", "lognormal", "shadowing");
  static final List<String> LOGNORMAL = List.of("range", "psi");
  static final List<String> SHADOWING =
      List.of(
          "power",
          "sensitivity",
          "loss",
          "exponent",
          "sigma",
          "decorrelation",
          "independent",
          "resolution");

  /** Free space over 1 m at 2.4 GHz, in dB. */
  private static final double USUAL_LOSS = 40;

  private RadioOptions() {}

  static Radio read(Statement.RadioLine line, Params params) {
    Name kind = line.kind();
    Function<List<String>, Options> taking =
        keys -> new Options("radio " + kind.key(), kind.span(), line.options(), keys);
    return switch (kind.key()) {
      case "disk" ->
          new Radio.Disk(
              taking.apply(List.of("range")).required("range", Range.NOT_NEGATIVE, params));
      case "lognormal" -> {
        Options options = taking.apply(LOGNORMAL);
        yield new Radio.Lognormal(
            options.required("range", Range.POSITIVE, params),
            options.required("psi", Range.NOT_NEGATIVE, params));
      }
      case "shadowing" -> shadowing(taking.apply(SHADOWING), kind.span(), params);
      default ->
          throw kind.error(
              "unknown radio model '" + kind.text() + "'",
              Suggestions.hint(kind.key(), KINDS, "models"));
    };
  }

  private static Radio shadowing(Options options, Span place, Params params) {
    boolean independent = isIndependent(options, params);
    Radio.Shadowing shadowing =
        new Radio.Shadowing(
            options.required("power", Range.ANY, params),
            options.required("sensitivity", Range.ANY, params),
            options.number("loss", Range.ANY, params).orElse(USUAL_LOSS),
            options.required("exponent", Range.POSITIVE, params),
            options.required("sigma", Range.NOT_NEGATIVE, params),
            independent
                ? options.number("decorrelation", Range.NOT_NEGATIVE, params).orElse(0)
                : options.required("decorrelation", Range.NOT_NEGATIVE, params),
            options.number("resolution", Range.POSITIVE, params).orElse(0));
    if (!(shadowing.range() > 0 && shadowing.range() < Double.MAX_VALUE)) {
      throw place.error(
          "these numbers give the radio no finite range",
          "power and sensitivity are in dBm, loss is in dB, and the exponent is usually 2 to 6");
    }
    return independent ? shadowing.independent() : shadowing;
  }

  /** A param may stand for the flag, so that --set can switch between the two models. */
  private static boolean isIndependent(Options options, Params params) {
    boolean param = options.word("independent").filter(params::has).isPresent();
    return param
        ? options.required("independent", Range.ANY, params) != 0
        : options.flag("independent").orElse(false);
  }
}
