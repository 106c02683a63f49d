package relc.internal.sdp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.emit.JavaName;
import relc.internal.emit.Language;
import relc.internal.emit.Subject;
import relc.internal.graph.Graph;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.testkit.Agreement;
import relc.internal.testkit.Answers;
import relc.internal.testkit.Enumeration;
import relc.internal.testkit.Models;

class SdpBackendTest {
  private static Value evaluate(String... lines) {
    Model model = Models.parse(lines);
    return Answers.compiled(new SdpBackend(), model, model.measures().get(0), Job.unlimited());
  }

  @Property(tries = 200, seed = "1")
  void everyMeasureAgreesWithEnumeration(@ForAll long seed) {
    String text = Models.random(seed);
    assertThat(Agreement.faults(new SdpBackend(), Models.parse(text))).as(text).isEmpty();
  }

  @Test
  void thePapersTwelveNodesTakeSixTerms() {
    Value value =
        evaluate(
            "default node [p = 0.9]",
            "node s [p = 1]",
            "link s -- a -- b -- d -- t",
            "link a -- c -- e -- d",
            "link e -- j -- t",
            "link s -- f -- c",
            "link f -- g -- h -- i -- j",
            "measure H = ehc(s, t)");
    assertThat(value.value()).isCloseTo(4.2744, within(1e-4));
    assertThat(value.effort().counts()).isEqualTo(Map.of("paths", 6L, "terms", 6L));
  }

  @Test
  void disjointRoutesTakeATermEach() {
    StringBuilder text = new StringBuilder("default node [q = 1e-3]\nnode s, t [p = 1]\n");
    for (int route = 0; route < 30; route++) {
      text.append("link s -- a" + route + " -- b" + route + " -- c" + route + " -- t\n");
    }
    Value value = evaluate(text + "measure R = reliability(s, t)");
    assertThat(value.complement().orElseThrow())
        .isCloseTo(Math.pow(1 - Math.pow(0.999, 3), 30), withinPercentage(1e-8));
    assertThat(value.effort().counts()).containsEntry("terms", 30L);
  }

  @Property(tries = 300, seed = "2")
  void anIntervalGraphTakesATermAPath(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int n = random.nextInt(5, 30);
    double[] start = random.doubles(n, 0, n / 3.0).toArray();
    double[] end = Arrays.stream(start).map(x -> x + random.nextDouble(0.2, 2.5)).toArray();
    StringBuilder text =
        new StringBuilder("default node [p = 0.8]\nnode 0, 1\nmeasure H = ehc(0, 1)\n");
    for (int u = 0; u < n; u++) {
      for (int v = u + 1; v < n; v++) {
        text.append(
            start[u] <= end[v] && start[v] <= end[u] ? "link " + u + " -- " + v + "\n" : "");
      }
    }
    Model model = Models.parse(text.toString());
    Problem problem =
        Problem.of(model.network(), model.measure("H").event(), Role.asBuilt(model.network()));
    Map<String, Long> counts =
        new SdpBackend().hopCount(problem, Job.unlimited()).effort().counts();
    assertThat(counts.get("terms")).as(text.toString()).isEqualTo(counts.get("paths"));
    if (!problem.isImpossible()) {
      assertThat(Intervals.of(problem.graph())).as(text.toString()).isPresent();
      assertThat(counts.get("paths"))
          .isEqualTo(
              SimplePaths.list(
                      new Variables(problem), true, new Allowance(100_000, Job.unlimited()))
                  .size());
    }
  }

  @Test
  void aChordalGraphWithThreeArmsHasNoIntervals() {
    assertThat(
            Intervals.of(
                Graph.of(
                    Models.parse("link a2 -- a1 -- hub -- b1 -- b2", "link hub -- c1 -- c2")
                        .network())))
        .isEmpty();
  }

  @Test
  void spanningTreesAreCountedByKirchhoff() {
    assertThat(
            evaluate(Models.grid(3, 3), "default link [p = 0.9]", "measure R = reliability(all)")
                .effort()
                .counts())
        .containsEntry("paths", 192L);
  }

  @Test
  void aLadderHasTooManyPaths() {
    Model model =
        Models.parse(
            Models.grid(100, 2), "default link [p = 0.9]", "measure R = reliability(1, 200)");
    assertThatThrownBy(
            () ->
                Answers.compiled(new SdpBackend(1000), model, model.measure("R"), Job.unlimited()))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("too many paths");
  }

  @Test
  void aSixTermFormulaReadsLikeThePapers() {
    // Figure 1 of the hop-count paper, which gives 0.86651 in six terms.
    Model model =
        Models.parse(
            "default node [p = 0.9]",
            "node s [p = 1]",
            "link s -- a -- b -- d -- t",
            "link a -- c -- e -- d",
            "link e -- j -- t",
            "link s -- f -- c",
            "link f -- g -- h -- i -- j",
            "measure R = reliability(s, t)");
    Measure measure = model.measure("R");
    Subject subject =
        Subject.of(
            model,
            measure,
            Answers.formula(new SdpBackend(), model, measure, Job.unlimited()),
            Enumeration.steadyState(model.network()));
    assertThat(subject.formula().evaluate(subject.point()).value())
        .isCloseTo(0.866515, within(5e-6));
    assertThat(Language.JAVA.measure(subject, new JavaName("", "Six"), Job.unlimited()))
        .containsPattern("return p[a-z*]+(\\s+\\+ p[^+;]+){5};")
        .contains("(1 - pa*pb*pd)");
  }
}
