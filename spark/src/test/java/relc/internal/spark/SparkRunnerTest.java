package relc.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.TaskContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.sampling.Cluster;
import relc.internal.sampling.Round;
import relc.internal.sampling.Runner;
import relc.internal.sampling.Sampler;
import relc.internal.simulate.Sampling;
import relc.internal.simulate.Simulator;
import relc.internal.source.InputException;
import relc.internal.survive.Regions;
import relc.internal.survive.Survivability;
import relc.internal.testkit.Models;

class SparkRunnerTest {
  private static final String PLACED =
      "node a [x = 0, y = 0]\nnode b [x = 9, y = 0]\nnode c [x = 4, y = 7]\nmeasure R = reliability(all)\n";
  private static final String SHADOWING =
      "radio shadowing [power = -17, sensitivity = -90, exponent = 3, sigma = 8, decorrelation = 2";
  private static final AtomicInteger FAULTS = new AtomicInteger();
  private static Runner spark;

  @BeforeAll
  static void start() {
    // The defaults of many clusters, which reach an application as properties.
    System.setProperty("spark.serializer", "org.apache.spark.serializer.KryoSerializer");
    System.setProperty("spark.kryo.registrationRequired", "true");
    // Two cores, and two attempts at each task.

    spark = Cluster.runner("local[2,2]", Job.unlimited());
  }

  @AfterAll
  static void stop() {
    spark.close();
    System.clearProperty("spark.serializer");
    System.clearProperty("spark.kryo.registrationRequired");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        PLACED
            + "radio disk [range = 10]\ndefault link [lambda = 1, mu = 1e4]\nmeasure H = ehc(a, b)\nmeasure F = mttf(a, b)\nmeasure B = mtbf(a, b)",
        PLACED
            + "radio disk [range = 10]\ndefault link [lambda = 1, mu = 5]\nscatter r [count = 4, width = 9, height = 9]\nmeasure B = mtbf(a, b)",
        PLACED + SHADOWING + "]",
        PLACED + SHADOWING + ", resolution = 1]",
        PLACED + SHADOWING + "]\nscatter r [count = 2, width = 9, height = 9, spacing = 1]",
        "default link [lambda = 1, mu = 200]\nlink a -- b -- c -- d -- a\nmeasure O = mttf(a, c) [repair = true]\nmeasure F = frequency(connected(n, a)) for n in nodes",
        "default link [p = 0.8]\nlink a -> b -> c\nlink a -> c\nmeasure U = urf(a, c)"
      })
  void everySamplerGivesTheLocalNumbers(String text) {
    Model model = Models.parse(Quantities.ALL, text);
    Sampling sampling = new Sampling(30_000, 0.005, 3, Sampling.Method.AUTO);
    Simulator here = new Simulator(sampling, Runner.local(), Job.unlimited());
    Simulator there = new Simulator(sampling, spark, Job.unlimited());
    for (Measure measure : model.measures()) {
      assertThat(there.estimate(model, measure)).isEqualTo(here.estimate(model, measure));
    }
    assertThat(there.deployment(model)).isEqualTo(here.deployment(model));
  }

  @Test
  void regionFailuresGiveTheLocalNumbers() {
    Model model =
        Models.parse(
            Quantities.ALL,
            PLACED,
            "radio disk [range = 10]",
            "default link [capacity = 0.7]",
            "demand all [share = 0.5]");
    Regions regions = new Regions(30_000, 7, OptionalDouble.empty(), 3);
    assertThat(Survivability.of(model, regions, spark, Job.unlimited()))
        .isEqualTo(Survivability.of(model, regions, Runner.local(), Job.unlimited()));
  }

  /** Fails part of the way through the first attempt at each task. */
  private record Flaky(Sampler real) implements Sampler {
    @Override
    public Worker newWorker() {
      Worker worker = real.newWorker();
      int[] taken = {0};
      return (index, tally) -> {
        worker.sample(index, tally);
        if (++taken[0] == 3000 && TaskContext.get().attemptNumber() == 0) {
          FAULTS.incrementAndGet();
          throw new IllegalStateException("a lost task");
        }
      };
    }

    @Override
    public int cells() {
      return real.cells();
    }

    @Override
    public long steps() {
      return real.steps();
    }

    @Override
    public long workerBytes() {
      return real.workerBytes();
    }
  }

  @Test
  void aFailedAndRetriedTaskChangesNoResult() {
    Model model = Models.parse(Quantities.ALL, PLACED, SHADOWING + "]");
    Sampling sampling = new Sampling(50_000, 0, 1, Sampling.Method.AUTO);
    Runner flaky =
        (round, stage, job) ->
            spark.run(
                FAULTS.get() > 0 || round.blocks() < 2
                    ? round
                    : new Round(
                        new Flaky(round.sampler()), round.first(), round.end(), round.steps()),
                stage,
                job);
    assertThat(new Simulator(sampling, flaky, Job.unlimited()).estimate(model, model.measure("R")))
        .isEqualTo(
            new Simulator(sampling, Runner.local(), Job.unlimited())
                .estimate(model, model.measure("R")));
    assertThat(FAULTS.get()).isEqualTo(2);
  }

  @Test
  void aFaultOfTheModelIsReportedAsItIsLocally() {
    Model model =
        Models.parse(
            Quantities.ALL,
            PLACED,
            "radio disk [range = 10]",
            "scatter r [count = 9, width = 1, height = 1, spacing = 1]");
    assertThatThrownBy(
            () ->
                new Simulator(new Sampling(10, 0, 1, Sampling.Method.AUTO), spark, Job.unlimited())
                    .estimate(model, model.measure("R")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("find no room");
  }

  @Test
  void theTimeoutEndsARun() {
    Model model = Models.parse(Quantities.ALL, PLACED, SHADOWING + "]");
    Simulator endless =
        new Simulator(
            new Sampling(1L << 40, 0, 1, Sampling.Method.AUTO),
            spark,
            new Job(1, Duration.ofMillis(500), null));
    assertThatThrownBy(() -> endless.estimate(model, model.measure("R")))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("timeout");
  }

  @Test
  void aMasterThatIsNotThereIsNamed() throws IOException {
    // A socket that is bound but does not listen keeps the port ours, and refuses connections.
    try (Socket reserved = new Socket()) {
      reserved.bind(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0));
      String master = "spark://127.0.0.1:" + reserved.getLocalPort();
      assertThatThrownBy(() -> Cluster.runner(master, Job.unlimited()))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("cannot reach the Spark master " + master);
    }
    assertThatThrownBy(() -> Cluster.runner("spark://127.0.0.1", Job.unlimited()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("not the address");
  }
}
