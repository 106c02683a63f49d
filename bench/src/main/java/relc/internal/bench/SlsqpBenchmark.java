package relc.internal.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import relc.internal.job.Job;
import relc.internal.measure.Backends;
import relc.internal.measure.Measures;
import relc.internal.model.Model;
import relc.internal.plan.PlanResult;
import relc.internal.plan.Planner;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Models;

/**
 * Times {@code relc optimize} against SciPy's SLSQP on the emitted script for the same plan: {@code
 * bench/run Slsqp FILE A,B [PYTHON]}. Each is timed as a whole process, and again without its
 * start-up: relc from reading the model on, SciPy for the call of solve() alone.
 */
public final class SlsqpBenchmark {
  private static final int RUNS = 3;
  private static final int MOST_SECONDS = 3600;
  private static final String DRIVER =
      """
      import sys, time
      sys.path.insert(0, sys.argv[1])
      import plan
      diagram = plan.MEASURES[0][1]
      for name, starts in ("one", [1]), ("best", []):
          start = time.perf_counter()
          found = plan.solve(*starts)
          print(name, "time", time.perf_counter() - start)
          print(name, "value", diagram.read(diagram.forward(found["p"], found["q"]))[1])
      """;

  private SlsqpBenchmark() {}

  public static void main(String[] args) throws IOException {
    if (args.length < 2) {
      System.err.println("usage: bench/run Slsqp GRAPH_FILE NODE,NODE [PYTHON]");
      System.exit(2);
    }
    String python = args.length > 2 ? args[2] : "python3";
    Path folder = Files.createTempDirectory("relc-slsqp");
    for (String terminals : List.of(args[1], "all")) {
      for (String upgrade :
          List.of("[max = 0.99999]\nbudget 0.005", "[cost = length, per = nine]\nbudget 2000")) {
        String graph =
            "import \"" + Path.of(args[0]).toAbsolutePath() + "\"\ndefault link [p = 0.999]\n";
        String measure = "measure R = reliability(" + terminals + ")\n";
        String plan = "plan P {\nmaximize R\nupgrade links " + upgrade + "\n}\n";
        System.out.println(terminals + "; " + upgrade.replace("\n", ", "));
        compare(graph + measure + plan, folder, python);
      }
    }
  }

  private static void compare(String text, Path folder, String python) {
    Path file = Timed.scratch(text, ".rel");
    run(Timed.RELC, "emit", file, "--plan", "P", "-o", folder.resolve("plan.py"));
    double process = Double.POSITIVE_INFINITY;
    double inside = Double.POSITIVE_INFINITY;
    double complement = Double.NaN;
    for (int i = 0; i < RUNS; i++) {
      process = Math.min(process, run(Timed.RELC, "optimize", file).seconds());
      long start = System.nanoTime();
      Model model = Models.parse(Quantities.ALL, text);
      PlanResult result =
          new Planner(
                  model, new Measures(Backends.AUTO.create(), Job.unlimited()), model.measures(), 1)
              .solve(model.plan("P"));
      inside = Math.min(inside, (System.nanoTime() - start) / 1e9);
      complement = result.measures().get(0).after().complement().orElseThrow();
    }
    double script = run(python, folder.resolve("plan.py")).seconds();
    Timed scipy = run(python, "-c", DRIVER, folder);
    System.out.printf(
        Locale.ROOT,
        "  1 - R:    relc %.9e, SLSQP %.9e, from one start %.9e%n",
        complement,
        scipy.number("best value"),
        scipy.number("one value"));
    System.out.printf(
        Locale.ROOT,
        "  process:  relc %.2f s, SLSQP %.2f s (%.1f times)%n",
        process,
        script,
        script / process);
    System.out.printf(
        Locale.ROOT,
        "  solving:  relc %.3f s, SLSQP %.2f s (%.1f times), from one start %.2f s (%.1f times)%n",
        inside,
        scipy.number("best time"),
        scipy.number("best time") / inside,
        scipy.number("one time"),
        scipy.number("one time") / inside);
  }

  private static Timed run(Object... command) {
    Timed run = Timed.once(MOST_SECONDS, command);
    if (!run.finished()) {
      throw new IllegalStateException(command[0] + " failed: " + run.output());
    }
    return run;
  }
}
