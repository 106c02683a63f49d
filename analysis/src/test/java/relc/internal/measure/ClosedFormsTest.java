package relc.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import relc.internal.emit.Subject;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Models;

class ClosedFormsTest {
  private static Subject subject(Model model, String measure) {
    return ClosedForms.compile(
        model, model.measure(measure), new Measures(Backends.BDD.create(), Job.unlimited()));
  }

  @Test
  void refusesWhatIsNoExpression() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "link a -> b [mttf = 10, mttr = 1]",
            "measure T = mttf(a, b)",
            "measure F = mtbf(a, b)",
            "measure U = rrurf(a, b)");
    for (Measure measure : model.measures()) {
      assertThatThrownBy(() -> subject(model, measure.name()))
          .hasMessageContaining("cannot be emitted");
    }
  }

  @Test
  void aMeasureAtATimeHasItsOwnDefaults() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "link a -- b [mttf = 10, mttr = 1]",
            "measure R = reliability(a, b) [time = 5]");
    assertThat(subject(model, "R").point().p(model.network().linkId(0)))
        .isCloseTo(Math.exp(-0.5), within(1e-15));
  }
}
