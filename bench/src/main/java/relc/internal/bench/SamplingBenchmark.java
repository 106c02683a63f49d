package relc.internal.bench;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import relc.internal.job.Job;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.sampling.Runner;
import relc.internal.sampling.Sampler;
import relc.internal.sampling.Tally;
import relc.internal.simulate.Sampling;
import relc.internal.simulate.Simulator;
import relc.internal.survive.Regions;
import relc.internal.survive.Survivability;
import relc.internal.testkit.Models;

/**
 * Each sampler's time and allocation for a sample, and its gain from a second thread. An argument
 * keeps only the samplers whose name holds it.
 */
public final class SamplingBenchmark {
  private static final double SECONDS = 0.5;
  private static final int REPEATS = 3;
  private static final int WATCHED = 1000;

  private SamplingBenchmark() {}

  /** Takes so many samples. */
  private interface Study {
    void run(long samples, Runner runner, Job job);
  }

  public static void main(String[] args) throws IOException {
    String grid = Models.grid(10, 10) + "default link [lambda = 1, mu = 9]\nmeasure M = ";
    String shadowing = example("shadowing.rel");
    String regions = example("regions.rel");
    Map<String, Study> studies = new LinkedHashMap<>();
    studies.put(
        "plain, 10x10 grid", simulation(grid + "reliability(1, 100)", Sampling.Method.PLAIN));
    studies.put("cuts, 10x10 grid", simulation(grid + "reliability(1, 100)"));
    studies.put(
        "splitting, 10x10 grid",
        simulation(grid.replace("mu = 9", "mu = 1e4") + "reliability(1, 100)"));
    studies.put("first-failure, 10x10 grid", simulation(grid + "mttf(1, 100)"));
    studies.put("frequency, 10x10 grid", simulation(grid + "frequency(1, 100)"));
    studies.put(
        "outages, 10x10 grid",
        simulation(grid.replace("mu = 9", "mu = 1e3") + "mttf(1, 100) [repair = true]"));
    String large =
        Models.grid(50, 50) + "default link [q = 1e-3]\ndefault node [q = 1e-4]\nmeasure M = ";
    studies.put(
        "cuts, every node of 50x50", simulation(large + "reliability(n, 1) for n in nodes"));
    studies.put("hops, every node of 50x50", simulation(large + "ehc(n, 1) for n in nodes"));
    studies.put("scatter, 30 relays", simulation(example("topology-d.rel")));
    studies.put("shadowing, 25 nodes", simulation(shadowing));
    studies.put("shadowing, 100 nodes", simulation(shadowing.replace("side = 5", "side = 10")));
    studies.put(
        "shadowing map, 25 nodes",
        simulation(shadowing.replace("loss = 40", "loss = 40, resolution = 1")));
    studies.put("regions, a quarter of the pairs", survival(regions));
    studies.put("regions, all pairs", survival(regions.replace("share = 0.25", "share = 1")));
    Table.head("sampler | microseconds a sample | bytes a sample | speed of two threads");
    studies.forEach(
        (name, study) -> {
          if (args.length == 0 || name.contains(args[0])) {
            measure(name, study);
          }
        });
  }

  private static String example(String name) throws IOException {
    return Files.readString(
        Path.of(System.getProperty("relc.root", "."), "examples", "wireless", name));
  }

  private static Study simulation(String text) {
    return simulation(text, Sampling.Method.AUTO);
  }

  private static Study simulation(String text, Sampling.Method method) {
    Model model = Models.parse(Quantities.ALL, text);
    return (samples, runner, job) ->
        new Simulator(new Sampling(samples, 0, 1, method), runner, job)
            .estimate(model, model.measures().get(0));
  }

  private static Study survival(String text) {
    Model model = Models.parse(Quantities.ALL, text);
    return (samples, runner, job) ->
        Survivability.of(model, new Regions(samples, 1, OptionalDouble.empty(), 1), runner, job);
  }

  private static void measure(String name, Study study) {
    // Below 20,000 regions, the samples for the EPFD curve outnumber those that are counted.
    long samples = name.startsWith("regions") ? 10_000 : 500;
    for (double took = 0; took < SECONDS; took = seconds(study, samples, 1)) {
      samples *= 2;
    }
    double one = Double.POSITIVE_INFINITY;
    double two = Double.POSITIVE_INFINITY;
    for (int i = 0; i < REPEATS; i++) {
      one = Math.min(one, seconds(study, samples, 1));
      two = Math.min(two, seconds(study, samples, 2));
    }
    double each = 1e6 * one / (double) samples;
    Table.row("%s | %.2f | %.2f | %.2fx", name, each, bytes(study), one / two);
  }

  private static double seconds(Study study, long samples, int threads) {
    long start = System.nanoTime();
    study.run(samples, Runner.local(), new Job(threads, null, null));
    return (double) (System.nanoTime() - start) / 1e9;
  }

  /** Returns what a worker allocates for a sample, once its arrays have grown to size. */
  private static double bytes(Study study) {
    List<Sampler> samplers = new ArrayList<>();
    study.run(
        1,
        (round, stage, job) -> {
          samplers.add(round.sampler());
          return Runner.local().run(round, stage, job);
        },
        Job.unlimited());
    Sampler.Worker worker = samplers.get(0).newWorker();
    Tally tally = new Tally(samplers.get(0).cells());
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = 0;
    for (int index = 0; index < 2 * WATCHED; index++) {
      before = index == WATCHED ? threads.getCurrentThreadAllocatedBytes() : before;
      worker.sample(index, tally);
    }
    return (double) (threads.getCurrentThreadAllocatedBytes() - before) / WATCHED;
  }
}
