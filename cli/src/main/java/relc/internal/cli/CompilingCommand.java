package relc.internal.cli;

import java.math.BigDecimal;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import relc.internal.backend.Tolerance;
import relc.internal.source.InputException;
import relc.internal.syntax.Decimals;

/** A command that compiles measures, and so takes a tolerance. */
abstract class CompilingCommand extends ModelCommand {
  @Option(
      names = "--tolerance",
      paramLabel = "T",
      order = 106,
      description =
          "Accept proved bounds this close: a share of the value or of 1 - value, whichever is smaller, or so many hops (default: 1e-9, or what a table prints; 0 is exact; 1%% is 0.01).")
  @Nullable String tolerance;

  @Option(
      names = "--best",
      order = 106,
      description =
          "Give the best answer to be had in --timeout, or else in about 10 seconds: proved if it can be, and else an estimate.")
  boolean best;

  @Override
  final boolean takesAnyGrade() {
    return best;
  }

  /** Returns whether the result is only read, to the digits of a table. */
  boolean printsFewDigits() {
    return false;
  }

  @Override
  final Tolerance tolerance() {
    if (tolerance == null) {
      return printsFewDigits() && !json && !writes(".csv") ? Tolerance.OF_A_TABLE : Tolerance.USUAL;
    }
    Optional<BigDecimal> amount = Decimals.parse(tolerance);
    if (amount.isEmpty() || amount.get().signum() < 0) {
      throw new InputException(
          null,
          amount.isEmpty()
              ? "--tolerance must be a number, but is '" + tolerance + "'"
              : "--tolerance must be at least 0",
          "as in --tolerance 1e-3 or --tolerance 0.1%");
    }
    return Tolerance.of(amount.get().doubleValue());
  }
}
