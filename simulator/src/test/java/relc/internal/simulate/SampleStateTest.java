package relc.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.job.Job;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Models;

/** Holds the short cuts of a state against a plain search of the whole network. */
class SampleStateTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "frequency(served(n, G)) for n in nodes",
        "frequency(connected(n, m)) for n, m in pairs(0, 33, 60, 71)",
        "frequency(connected(3, 70, 41))",
        "frequency(atleast(2, connected(3, 70), connected(3, 41), served(9, G)))"
      })
  void aRepairedForestAndItsIslandsAgreeWithSearches(String function) {
    int failed = 0;
    for (int seed = 0; seed < 6; seed++) {
      Model model = Models.parse(Quantities.ALL, sparse(seed), "measure M = " + function);
      SampledProblem problem =
          new Samplers(model, model.measure("M"), Sampling.of(1), Job.unlimited())
              .problem(false)
              .orElseThrow();
      SampleState quick = new SampleState(problem);
      SampleState plain = new SampleState(problem);
      plain.free = true;
      Restorations restorations = new Restorations(quick);
      for (int sample = 0; sample < 250; sample++) {
        quick.draw(seed, sample);
        plain.draw(seed, sample);
        restorations.find();
        Map<Integer, Double> found = new HashMap<>();
        Arrays.stream(restorations.rows.toArray())
            .forEach(row -> found.put(row, restorations.rates[row]));
        assertThat(found).isEqualTo(byRepairingEach(plain));
        failed += found.isEmpty() ? 0 : 1;
      }
    }
    assertThat(failed).isGreaterThan(15);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void failuresPassedUpAFaultTreeAgreeWithASearchForAPathSet(boolean whole) {
    for (int seed = 0; seed < 12; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      StringBuilder text = new StringBuilder(sparse(seed));
      text.append("node never [p = 0]\nevent g0 = never\nevent g1 = connected(3, 70)\n");
      for (int g = 2; g < 30; g++) {
        text.append(
            "event g%s = atleast(%s, g%s, g%s, x%1$s, x%s)\nnode x%1$s [p = 0.6]\n"
                .formatted(
                    g,
                    2 + g % 2,
                    g - 1,
                    random.nextInt(g - 1),
                    g == 2 ? 29 : random.nextInt(2, g)));
      }
      text.append("risk both [p = 0.9] = x28, x29\nmeasure M = availability(g29)");
      Model model = Models.parse(Quantities.ALL, text.toString());
      SampledProblem problem =
          new Samplers(model, model.measure("M"), Sampling.of(1), Job.unlimited())
              .problem(whole)
              .orElseThrow();
      SampleState quick = new SampleState(problem);
      SampleState plain = new SampleState(problem);
      plain.free = true;
      int failed = 0;
      for (int sample = 0; sample < 200; sample++) {
        quick.draw(seed, sample);
        plain.draw(seed, sample);
        assertThat(byRepairingEach(quick)).isEqualTo(byRepairingEach(plain));
        failed += quick.fails() ? 1 : 0;
      }
      assertThat(failed).isBetween(1, 199);
    }
  }

  private static Map<Integer, Double> byRepairingEach(SampleState state) {
    state.fails();
    Map<Integer, Double> rates = new HashMap<>();
    Arrays.stream(state.lost.toArray()).forEach(row -> rates.put(row, 0.0));
    for (int v : state.down.toArray()) {
      state.suspend(v, -1);
      state.fails();
      state.suspend(v, 1);
      rates.replaceAll(
          (row, rate) -> rate + (state.isLost(row) ? 0 : state.variables.laws[v].mu()));
    }
    return rates;
  }

  /** A deep random tree with some more links. */
  private static String sparse(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text =
        new StringBuilder(
            """
            default link [lambda = 1, mu = 32]
            default node [lambda = 1, mu = 64]
            terminals G = 0, 33, 60
            risk r [lambda = 1, mu = 16] = 5, 20, 50
            """);
    for (int v = 1; v < 80; v++) {
      text.append("link " + v + " -- " + random.nextInt(Math.max(0, v - 9), v) + "\n");
      text.append(random.nextInt(2) == 0 ? "link " + v + " -- " + random.nextInt(v) + "\n" : "");
    }
    return text.toString();
  }
}
