package relc.internal.bench;

import java.nio.file.Path;
import java.util.Arrays;
import relc.internal.output.Numbers;
import relc.internal.testkit.Models;

/**
 * Whole-process times on wide networks, beside the time Y that another relc takes for the 14x14
 * grid.
 */
public final class ReachBenchmark {
  private static final int MOST_SECONDS = 120;

  private final Path other;
  private final double y;

  private ReachBenchmark(Path other) {
    this.other = other;
    y = yardstick(other);
  }

  /** Returns Y in seconds. */
  static double yardstick(Path relc) {
    String grid = "default link [p = 0.9]\n" + Models.grid(14, 14) + "measure R = reliability(all)";
    return Timed.run(MOST_SECONDS, relc, "eval", Timed.scratch(grid, ".rel")).seconds();
  }

  /**
   * Takes the other relc's launcher, and cases such as {@code net.edges:A,B@0.999}; with {@code
   * ehc=} in front, a case is a hop count. With BOTH in the environment, the other relc tries each
   * case too.
   */
  public static void main(String[] args) {
    if (args.length == 0) {
      throw new IllegalArgumentException(
          "usage: bench/run Reach OTHER_RELC [[ehc=]FILE[:A,B]@P ...]");
    }
    ReachBenchmark benchmark = new ReachBenchmark(Path.of(args[0]));
    System.out.println(
        "Y = "
            + Numbers.significant(benchmark.y, 3)
            + " s\n\n| case | relc | in Y | the other relc | `importance`, times `eval` |\n| --- | --- | --- | --- | --- |");
    benchmark.row(
        "K20 at 0.5",
        "default link [p = 0.5]\n" + Models.complete(20) + "measure M = reliability(1, 20)",
        false);
    for (String argument : Arrays.copyOfRange(args, 1, args.length)) {
      boolean hops = argument.startsWith("ehc=");
      String[] parts = argument.substring(hops ? "ehc=".length() : 0).split("@", -1);
      benchmark.row(
          Path.of(parts[0]).getFileName() + " at " + parts[1] + (hops ? ", EHC" : ""),
          "default link [p = "
              + parts[1]
              + "]\n"
              + Topologies.imported(parts[0], hops ? "ehc" : "reliability"),
          !hops && Double.parseDouble(parts[1]) > 0.995);
    }
  }

  private void row(String name, String model, boolean withImportance) {
    Path file = Timed.scratch(model, ".rel");
    Timed own = Timed.run(MOST_SECONDS, Timed.RELC, "eval", file, "--json");
    Timed before =
        System.getenv("BOTH") != null
            ? Timed.once(MOST_SECONDS, other, "eval", file, "--json")
            : null;
    if (before != null && before.finished()) {
      Timed.requireAgreement(name, own.number("value"), before.number("value"));
    }
    String importance =
        withImportance
            ? Numbers.significant(
                Timed.once(MOST_SECONDS, Timed.RELC, "importance", file).seconds() / own.seconds(),
                2)
            : "";
    System.out.println(
        "| "
            + name
            + " | "
            + own
            + " | "
            + Numbers.significant(own.seconds() / y, 2)
            + " | "
            + (before == null ? "" : before)
            + " | "
            + importance
            + " |");
  }
}
