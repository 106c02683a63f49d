package relc.internal.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import relc.internal.job.Job;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Models;

class MinimumCutsTest {
  @Test
  void findsTheLikeliestSetOfVariablesWhoseFailureCutsTheTerminals() {
    int checked = 0;
    for (long seed = 0; seed < 60; seed++) {
      Model model = Models.parse(Quantities.ALL, Models.random(seed));

      for (String name :
          model.network().risks().size() > 1
              ? List.<String>of()
              : List.of("Two", "All", "Served")) {
        SampledProblem problem =
            new SampledProblem(model, model.measure(name), null, false, Job.unlimited());
        if (problem.variables.count <= 10) {
          assertThat(likeliest(problem)).isCloseTo(byEnumeration(problem), within(1e-6));
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(60);
  }

  private static double likeliest(SampledProblem problem) {
    List<List<Integer>> cuts = new ArrayList<>();
    new MinimumCuts(problem, 0, Job.unlimited()).inOrder(100_000, cuts::add);
    return new SampleState(problem).fails()
        ? 0
        : cuts.stream()
            .filter(cut -> !cut.isEmpty())
            .mapToDouble(
                cut -> cut.stream().mapToDouble(v -> -Math.log(problem.variables.q[v])).sum())
            .min()
            .orElse(700);
  }

  private static double byEnumeration(SampledProblem problem) {
    SampleState scene = new SampleState(problem);
    double least = 700;
    for (int state = 0; state < 1 << scene.variables.count; state++) {
      scene.begin(0, 0);
      double weight = 0;
      for (int v = 0; v < scene.variables.count; v++) {
        if ((state >> v & 1) == 1) {
          scene.takeDown(v);
        }
        weight -= (state >> v & 1) * Math.log(scene.variables.q[v]);
      }
      least = scene.fails() ? Math.min(least, weight) : least;
    }
    return least;
  }
}
