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

  private ReachBenchmark() {}

  /** Returns Y in seconds. */
  static double yardstick(Path relc) {
    String grid = "default link [p = 0.9]\n" + Models.grid(14, 14) + "measure R = reliability(all)";
    return Timed.run(MOST_SECONDS, relc, "eval", Timed.scratch(grid, ".rel")).seconds();
  }

  /**
   * Takes the other relc's launcher, and cases such as {@code net.edges:A,B@0.999}; with {@code
   * ehc=} in front, a case is a hop count.
   */
  public static void main(String[] args) {
    if (args.length == 0) {
      throw new IllegalArgumentException(
          "usage: bench/run Reach OTHER_RELC [[ehc=]FILE[:A,B]@P ...]");
    }
    double y = yardstick(Path.of(args[0]));
    System.out.println("Y = " + Numbers.significant(y, 3) + " s\n");
    Table.head("case | relc | in Y | `importance`, times `eval`");
    row("K20 at 0.5", "0.5", Models.complete(20) + "measure M = reliability(1, 20)", false, y);
    for (String argument : Arrays.copyOfRange(args, 1, args.length)) {
      boolean hops = argument.startsWith("ehc=");
      String[] parts = argument.substring(hops ? "ehc=".length() : 0).split("@", -1);
      String name = Path.of(parts[0]).getFileName() + " at " + parts[1] + (hops ? ", EHC" : "");
      String model = Topologies.imported(parts[0], hops ? "ehc" : "reliability");
      row(name, parts[1], model, !hops && Double.parseDouble(parts[1]) > 0.995, y);
    }
  }

  private static void row(String name, String p, String model, boolean withImportance, double y) {
    Path file = Timed.scratch("default link [p = " + p + "]\n" + model, ".rel");
    Timed own = Timed.run(MOST_SECONDS, Timed.RELC, "eval", file, "--json");
    String importance =
        withImportance ? Timed.once(MOST_SECONDS, Timed.RELC, "importance", file).over(own) : "";
    Table.row(
        "%s | %s | %s | %s", name, own, Numbers.significant(own.seconds() / y, 2), importance);
  }
}
