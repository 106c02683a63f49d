package relc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import relc.internal.source.Diagnostic;
import relc.internal.source.Setting;
import relc.internal.testkit.Models;

/** What results say of themselves: grades, messages, purchases and equality. */
class ResultsTest {
  private static final NetworkModel SPARES =
      NetworkModel.parse(
          """
      param up = 0.9
      default link [p = up]
      link s -- a -- t
      candidate s -- t [cost = 4]
      measure R = reliability(s, t)
      plan buy {
        maximize R
        budget 4
      }
      """);

  private final List<Message> heard = new ArrayList<>();
  private final Analyzer analyzer = Analyzer.create().withListener(heard::add);

  private static NetworkModel grid(int side, double p) {
    return NetworkModel.parse(
        Models.grid(side, side) + "default link [p = " + p + "]\nmeasure R = reliability(all)");
  }

  @Test
  void aGradeTellsExactFromProvedFromSampled() {
    assertThat(analyzer.evaluate(SPARES, "R").grade()).isEqualTo(Grade.EXACT);
    assertThat(analyzer.importance(SPARES, "R").get(0).grade()).isEqualTo(Grade.EXACT);
    assertThat(analyzer.rank(SPARES, "R").get(0).grade()).isEqualTo(Grade.EXACT);
    assertThat(analyzer.evaluate(grid(13, 0.9999), "R", 1e-2).grade()).isEqualTo(Grade.PROVED);

    Analyzer sampling = analyzer.withSamples(2000);
    Evaluation sampled = sampling.sweep(SPARES, "R", "up", 0.5).get(0);
    assertThat(sampled.grade()).isEqualTo(Grade.ESTIMATE);
    assertThat(0.25).isStrictlyBetween(sampled.low(), sampled.high());
    assertThat(sampled.toString()).contains("estimate, 95% interval");
    assertThat(sampling.rank(SPARES, "R").get(0).grade()).isEqualTo(Grade.ESTIMATE);
  }

  @Test
  void aTimeoutCarriesTheBoundsReachedAndNamesMethods() {
    RelcException error;
    Duration timeout = Duration.ofMillis(250);
    // The first bounds take longer on a busy machine.
    do {
      timeout = timeout.multipliedBy(2);
      Analyzer hurried = analyzer.withTimeout(timeout);
      error =
          catchThrowableOfType(
              RelcException.class, () -> hurried.evaluate(grid(18, 0.999), "R", 1e-13));
    } while (error.reached().isEmpty() && timeout.toSeconds() < 8);
    Evaluation reached = error.reached().orElseThrow();
    assertThat(reached.grade()).isEqualTo(Grade.PROVED);
    // Each corner is cut off by two links, and the other cuts add about 2%.
    assertThat(reached.complementHigh()).isGreaterThan(4e-6);
    assertThat(reached.complementLow()).isLessThan(4.2e-6);
    assertThat(error.getMessage()).contains("Analyzer.withTimeout").doesNotContain("--");
  }

  @Test
  void noSettingIsSpelledAsAFlagOrLeftAsAMark() {
    for (Setting setting : Setting.values()) {
      Diagnostic note = Diagnostic.error(null, "set " + setting, "as in " + setting.with(3));
      assertThat(new Message(note, MethodNames.USUAL).toString())
          .matches("[ -~\\n]+")
          .doesNotContain("--");
    }
    assertThatThrownBy(() -> analyzer.simulate(SPARES, "R", 0))
        .hasMessageContaining("as in samples = 100000");
  }

  @Test
  void theListenerHearsTheNotesOfEachCall() {
    NetworkModel apart =
        NetworkModel.parse(
            "link s -- t [p = 0.9]\nnode lone\nmeasure H = ehc(s, n) for n in nodes");
    analyzer.evaluate(apart, "H");
    assertThat(heard)
        .extracting(Message::text)
        .contains("'H' leaves out 1 row without a finite value");
    assertThat(heard).noneMatch(Message::isWarning);
    assertThat(apart.messages()).singleElement().matches(Message::isWarning);

    heard.clear();
    NetworkModel repaired =
        NetworkModel.parse("link s -- t [mttf = 10, mttr = 1]\nmeasure R = reliability(s, t)");
    analyzer.sweep(repaired, "R", "time", 1);
    assertThat(heard).singleElement().asString().contains("ignores the repair rates");
  }

  @Test
  void aFrontierListsWhatEachBudgetBuys() {
    PlanFrontier frontier = analyzer.frontier(SPARES, "buy", 2);
    assertThat(frontier.plan()).isEqualTo(analyzer.optimize(SPARES, "buy"));
    assertThat(frontier.budgets().get(0).after().get("R").value()).isCloseTo(0.81, within(1e-15));
    List<Purchase> last = frontier.budgets().get(frontier.budgets().size() - 1).purchases();
    assertThat(last).isEqualTo(frontier.plan().purchases()).hasToString("[build s--t for 4]");
    assertThat(last.get(0).actions()).containsExactly(Purchase.Action.BUILD);
    assertThat(last.get(0).p()).isEqualTo(0.9);
    assertThatThrownBy(() -> analyzer.frontier(SPARES, "buy", 0))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void theReportSaysWhatItLeftOutInTheWordsOfTheApi() {
    assertThat(analyzer.report(SPARES)).contains("Plan buy", "98.1%", "</html>");
    NetworkModel timeless =
        NetworkModel.parse(
            "link a -- b [p = 0.9]\nmeasure R = reliability(a, b)\nmeasure Life = mttf(a, b)");
    assertThat(analyzer.report(timeless)).contains("Left out: Life: ", "<td>0.9</td>");
    assertThat(heard).anyMatch(note -> note.text().startsWith("Left out: Life: "));
    String page = analyzer.withTimeout(Duration.ofMillis(500)).report(grid(30, 0.9));
    assertThat(page).containsPattern("<td>(proved|estimate)</td>").doesNotContain("--timeout");
  }

  @Test
  void resultsAreEqualIfTheySayTheSame() {
    List<Function<NetworkModel, Object>> calls =
        List.of(
            model -> analyzer.evaluate(model, "R"),
            model -> analyzer.compile(model, "R"),
            model -> analyzer.optimize(model, "buy"),
            model -> analyzer.frontier(model, "buy", 2),
            model -> analyzer.simulate(model, "R", 1000),
            model -> analyzer.importance(model, "R"),
            model -> analyzer.cuts(model, "R", 2, 5),
            model -> analyzer.rank(model, "R"));
    for (Function<NetworkModel, Object> call : calls) {
      assertThat(call.apply(SPARES))
          .isEqualTo(call.apply(SPARES))
          .hasSameHashCodeAs(call.apply(SPARES))
          .isNotEqualTo(call.apply(SPARES.withParam("up", 0.8)));
    }
    assertThat(analyzer.polynomial(SPARES, "R"))
        .hasToString("p^2")
        .isEqualTo(analyzer.polynomial(SPARES.withParam("up", 0.8), "R"))
        .isNotEqualTo(analyzer.polynomial(grid(2, 0.9), "R"));
  }
}
