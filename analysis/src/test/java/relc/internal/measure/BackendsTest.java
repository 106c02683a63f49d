package relc.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.SplittableRandom;
import java.util.function.Function;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import relc.internal.definition.CompiledMeasure;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Agreement;
import relc.internal.testkit.Models;

class BackendsTest {
  private static final double STEP = 1e-6;

  @Property(tries = 200, seed = "11")
  void everyBackEndAgreesWithEnumeration(@ForAll long seed, @ForAll Backends backend) {
    String text = Models.random(seed);
    assertThat(Agreement.faults(backend.create(), Models.parse(Quantities.ALL, text)))
        .as(text)
        .isEmpty();
  }

  @Property(tries = 100, seed = "12")
  void theGradientAgreesWithFiniteDifferences(@ForAll long seed, @ForAll Backends backend) {
    Model model = Models.parse(Quantities.ALL, Models.random(seed));
    SplittableRandom random = new SplittableRandom(seed);
    Probabilities point = new Probabilities(model.network().size());
    for (int id = 0; id < point.size(); id++) {
      set(point, id, random.nextDouble(0.3, 0.9));
    }
    for (Measure measure : model.measures()) {
      CompiledMeasure compiled =
          new Measures(backend.create(), Job.unlimited()).compile(model, measure);
      double[] gradient = new double[point.size()];
      boolean defined = !Double.isNaN(compiled.differentiate(point, gradient).value());
      for (int id = 0; defined && id < point.size(); id++) {
        double rise = at(compiled, point, id, STEP) - at(compiled, point, id, -STEP);
        assertThat(gradient[id])
            .as("%s by %d", measure.name(), id)
            .isCloseTo(rise / (2 * STEP), within(1e-7));
      }
    }
  }

  private static double at(CompiledMeasure compiled, Probabilities point, int id, double change) {
    Probabilities moved = point.copy();
    set(moved, id, point.p(id) + change);
    return compiled.evaluate(moved).value();
  }

  private static void set(Probabilities point, int id, double p) {
    point.set(id, p, 1 - p);
  }

  @ParameterizedTest
  @EnumSource
  void aTinyComplementAndItsGradientKeepTheirDigits(Backends backend) {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [q = 1e-5]",
            "link s -- t\n".repeat(4),
            "measure R = reliability(s, t)");
    CompiledMeasure compiled =
        new Measures(backend.create(), Job.unlimited()).compile(model, model.measure("R"));
    double[] gradient = new double[model.network().size()];
    assertThat(
            compiled
                .differentiate(compiled.point(model.network()), gradient)
                .complement()
                .orElseThrow())
        .isCloseTo(1e-20, withinPercentage(1e-10));
    assertThat(gradient[model.network().linkId(2)]).isCloseTo(1e-15, withinPercentage(1e-10));
  }

  @Test
  void autoTakesProductsForFewPathsAndDiagramsForMany() {
    Function<String, String> chosen =
        links -> {
          Model model =
              Models.parse(
                  Quantities.ALL, links, "default link [p = 0.9]", "measure R = reliability(1, 4)");
          return new Measures(Backends.AUTO.create(), Job.unlimited())
              .compile(model, model.measure("R"))
              .formula()
              .effort()
              .backend();
        };
    assertThat(chosen.apply(Models.grid(2, 2))).isEqualTo("sdp");
    assertThat(chosen.apply(Models.grid(4, 4))).isEqualTo("bdd");
  }
}
