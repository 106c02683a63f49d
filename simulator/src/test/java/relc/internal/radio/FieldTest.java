package relc.internal.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Model;
import relc.internal.model.Radio;
import relc.internal.quantity.Quantities;
import relc.internal.sampling.Draws;
import relc.internal.testkit.Models;

class FieldTest {
  private static final int SAMPLES = 12_000;

  @ParameterizedTest
  @CsvSource({"0, 2", "0, 9", "1, 2", "1, 4"})
  void sampledCovariancesAreThoseOfTheFormula(double resolution, double decorrelation) {
    Model model =
        Models.parse(
            Quantities.ALL,
            "node a [x = 3, y = 1]",
            "node b [x = 4, y = 1]",
            "node c [x = 5, y = 3]",
            "node d [x = 10, y = 5]",
            "node e [x = 10, y = 5]");
    Sites sites = Sites.of(model, id -> true);
    Radio.Shadowing radio = new Radio.Shadowing(0, -90, 40, 3, 8, decorrelation, resolution);
    NodeField.Metric metric =
        (a, b) -> Math.hypot(sites.x[a] - sites.x[b], sites.y[a] - sites.y[b]);
    Field.Reader reader =
        (resolution > 0
                ? new MapField(sites, radio, Job.unlimited())
                : new NodeField(sites, radio, metric, Job.unlimited()))
            .newReader();
    double[][] products = new double[sites.count][sites.count];
    double withPrevious = 0;
    double previous = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
      double[] f = reader.read(1, sample, sites.x, sites.y);
      for (int a = 0; a < f.length; a++) {
        for (int b = 0; b < f.length; b++) {
          products[a][b] += f[a] * f[b] / SAMPLES / 64;
        }
      }
      withPrevious += previous * f[2] / SAMPLES / 64;
      previous = f[2];
    }
    for (int a = 0; a < sites.count; a++) {
      for (int b = 0; b < sites.count; b++) {
        assertThat(products[a][b])
            .isCloseTo(Math.exp(-metric.between(a, b) / decorrelation), within(0.045));
      }
    }
    assertThat(withPrevious).isCloseTo(0, within(0.035));
  }

  @Test
  void theCellsFindEveryPairWithinRange() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "node far [x = -20, y = 40]",
            "scatter n [count = 150, width = 60, height = 35]",
            "radio disk [range = 6]");
    Sites sites = Sites.of(model, id -> true);
    double[] x = sites.x.clone();
    double[] y = sites.y.clone();
    sites.place(Draws.stream(5, 9), new Draws(), x, y);
    List<List<Integer>> near = new ArrayList<>();
    for (int a = 0; a < sites.count; a++) {
      for (int b = 0; b < a; b++) {
        if (Math.hypot(x[a] - x[b], y[a] - y[b]) <= 6) {
          near.add(List.of(sites.ids[a], sites.ids[b]));
        }
      }
    }
    List<List<Integer>> heard = new ArrayList<>();
    RadioLinks.of(model, Job.unlimited())
        .newReceiver()
        .listen(5, 9, (from, to, key, distance) -> heard.add(List.of(from, to)));
    assertThat(heard).hasSizeGreaterThan(300).containsExactlyInAnyOrderElementsOf(near);
  }

  @Test
  void aMapThatIsTooFineIsRefused() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "node a [x = 0, y = 0]",
            "node b [x = 1e4, y = 1e4]",
            "radio shadowing [power = 0, sensitivity = -90, exponent = 3, sigma = 8, decorrelation = 2, resolution = 1e-9]");
    assertThatThrownBy(() -> RadioLinks.of(model, Job.unlimited()))
        .isInstanceOf(TooLargeException.class);
  }
}
