package relc.internal.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import relc.internal.engine.Engine;
import relc.internal.job.Job;
import relc.internal.measure.Backends;
import relc.internal.measure.Measures;
import relc.internal.model.Model;
import relc.internal.plan.PlanResult;
import relc.internal.plan.Planner;
import relc.internal.resolve.ModelSource;
import relc.internal.source.Source;

/**
 * Times {@code relc optimize} against SciPy's SLSQP on the emitted script for the same plan: {@code
 * bench/run Slsqp FILE A,B [PYTHON]}. Each is timed as a whole process, and again without its
 * start-up: relc from reading the model on, SciPy for the call of solve() alone.
 */
public final class SlsqpBenchmark {
  private static final int RUNS = 3;
  private static final String DRIVER =
      """
      import plan, time
      start = time.perf_counter()
      one = plan.solve(1)
      middle = time.perf_counter()
      best = plan.solve()
      diagram = plan.MEASURES[0][1]
      print(middle - start, time.perf_counter() - middle,
            *(diagram.read(diagram.forward(found["p"], found["q"]))[1] for found in (one, best)))
      """;

  private SlsqpBenchmark() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    if (args.length < 2) {
      System.err.println("usage: bench/run Slsqp GRAPH_FILE NODE,NODE [PYTHON]");
      System.exit(2);
    }
    String python = args.length > 2 ? args[2] : "python3";
    Path folder = Files.createTempDirectory("relc-slsqp");
    for (String terminals : List.of(args[1], "all")) {
      for (String upgrade :
          List.of("[max = 0.99999]\nbudget 0.005", "[cost = length, per = nine]\nbudget 2000")) {
        Files.writeString(
            folder.resolve("model.rel"),
            "import \""
                + Path.of(args[0]).toAbsolutePath()
                + "\"\ndefault link [p = 0.999]\nmeasure R = reliability("
                + terminals
                + ")\nplan P {\nmaximize R\nupgrade links "
                + upgrade
                + "\n}\n");
        System.out.println(terminals + "; " + upgrade.replace("\n", ", "));
        compare(folder, python);
      }
    }
  }

  private static void compare(Path folder, String python) throws IOException, InterruptedException {
    String relc = Path.of(System.getProperty("relc.root"), "relc").toString();
    run(folder, relc, "emit", "model.rel", "--plan", "P", "-o", "plan.py");
    double process = Double.POSITIVE_INFINITY;
    double inside = Double.POSITIVE_INFINITY;
    double complement = Double.NaN;
    for (int i = 0; i < RUNS; i++) {
      long start = System.nanoTime();
      run(folder, relc, "optimize", "model.rel");
      long middle = System.nanoTime();
      Model model =
          ModelSource.parse(
                  new Source("model.rel", Files.readString(folder.resolve("model.rel"))),
                  folder,
                  Engine.DIALECT)
              .resolve(Map.of());
      PlanResult result =
          new Planner(
                  model, new Measures(Backends.AUTO.create(), Job.unlimited()), model.measures(), 1)
              .solve(model.plan("P"));
      process = Math.min(process, (middle - start) / 1e9);
      inside = Math.min(inside, (System.nanoTime() - middle) / 1e9);
      complement = result.measures().get(0).after().complement().orElseThrow();
    }
    long start = System.nanoTime();
    run(folder, python, "plan.py");
    double script = (System.nanoTime() - start) / 1e9;
    double[] scipy =
        Stream.of(run(folder, python, "-c", DRIVER).strip().split(" ", -1))
            .mapToDouble(Double::parseDouble)
            .toArray();
    System.out.printf(
        Locale.ROOT,
        "  1 - R:    relc %.9e, SLSQP %.9e, from one start %.9e%n",
        complement,
        scipy[3],
        scipy[2]);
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
        scipy[1],
        scipy[1] / inside,
        scipy[0],
        scipy[0] / inside);
  }

  private static String run(Path folder, String... command)
      throws IOException, InterruptedException {
    Path errors = folder.resolve("errors.txt");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectError(errors.toFile())
            .start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(command[0] + " failed: " + Files.readString(errors));
    }
    return printed;
  }
}
