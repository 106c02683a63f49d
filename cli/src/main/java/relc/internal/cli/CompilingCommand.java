package relc.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import relc.internal.backend.Tolerance;
import relc.internal.source.InputException;

/** A command that compiles measures, and so takes a tolerance. */
abstract class CompilingCommand extends ModelCommand {
  @Option(
      names = "--tolerance",
      paramLabel = "T",
      order = 106,
      description =
          "Accept proved bounds this close: a share of the value or of 1 - value, whichever is smaller, or so many hops (default: 1e-9; 0 is exact).")
  @Nullable Double amount;

  @Override
  final Tolerance tolerance() {
    if (amount != null && !(amount >= 0 && Double.isFinite(amount))) {
      throw new InputException(null, "--tolerance must be at least 0", "as in --tolerance 1e-3");
    }
    return amount == null ? Tolerance.USUAL : Tolerance.of(amount);
  }
}
