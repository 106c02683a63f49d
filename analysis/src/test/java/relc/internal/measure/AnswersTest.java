package relc.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Backend;
import relc.internal.backend.Circuit;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Grade;
import relc.internal.backend.Problem;
import relc.internal.backend.Tolerance;
import relc.internal.backend.ToleranceMissed;
import relc.internal.backend.Value;
import relc.internal.definition.Estimator;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.source.Setting;
import relc.internal.testkit.Models;
import relc.internal.total.SampledTotals;

/** The policy, on a back end and an estimator whose bounds are set, so that no clock decides. */
class AnswersTest {
  private static final Effort NONE = Effort.nodes("bdd", 0);
  private static final double BUDGET = 1e9;

  private static final Model MODEL =
      Models.parse(
          Quantities.ALL,
          "default link [mttf = 9, mttr = 1]",
          "link a -- b -- c -- d",
          "measure Hard = reliability(a, d)",
          "measure Easy = reliability(a, b)",
          "measure Twice = 2 * Hard + Easy",
          "terminals T = b, d",
          "measure Rows = reliability(a, n) for n in T",
          "measure Worst = worst(Rows)",
          "measure Far = ehc(a, n) for n in T",
          "measure Life = mttf(a, d)");

  private final List<Double> proofs = new ArrayList<>();
  private final List<Double> samplings = new ArrayList<>();

  /** Solves one link. For more it leaves out a gap, which depends on the work limit. */
  private final class Narrow implements Backend {
    private final Backend exact = Backends.SDP.create();
    private final DoubleUnaryOperator gap;

    Narrow(DoubleUnaryOperator gap) {
      this.gap = gap;
    }

    @Override
    public Value reliabilityAt(Problem problem, AccuracyTarget accuracy, Job job) {
      Value truth = exact.reliabilityAt(problem, accuracy, job);
      if (problem.graph().edges() == 1) {
        return truth;
      }
      proofs.add(accuracy.workLimit());
      double left = gap.applyAsDouble(accuracy.workLimit());
      Value bounded =
          Value.probability(
              truth.value() * (1 - left), (1 - truth.value()) * (1 - left), left, NONE);
      if (Double.isInfinite(accuracy.workLimit())) {
        throw missed(bounded);
      }
      return bounded;
    }

    @Override
    public Value hopCountAt(Problem problem, AccuracyTarget accuracy, Job job) {
      if (problem.graph().edges() == 1) {
        return exact.hopCountAt(problem, accuracy, job);
      }
      throw missed(Value.of(3, NONE).within(new Value.Bounds(3, 3.002)));
    }

    @Override
    public Formula.Probability reliability(Problem problem, Job job) {
      throw missed(Value.probability(0.7, 0.2, 0.1, NONE));
    }

    @Override
    public Formula.HopCount hopCount(Problem problem, Job job) {
      return exact.hopCount(problem, job);
    }

    @Override
    public Formula compile(
        Circuit circuit, boolean length, int inputs, @Nullable AccuracyTarget accuracy, Job job) {
      return exact.compile(circuit, length, inputs, accuracy, job);
    }

    private static ToleranceMissed missed(Value best) {
      return new ToleranceMissed(new TooLargeException("too wide", null), best);
    }
  }

  /** Its interval is around a centre, and has a half width for the whole budget. */
  private Estimator estimator(double centre, double half) {
    return new Estimator() {
      @Override
      public Value estimate(Model model, Measure measure, double work, Tolerance close, Job job) {
        samplings.add(work);
        double error = half * Math.sqrt(BUDGET / work);
        double q = 1 - centre;
        return Value.probability(centre, q, NONE)
            .within(new Value.Bounds(centre - error, centre + error, q - error, q + error, false));
      }

      @Override
      public OnSamples onSamples(Model model, Measure measure, double work, int stream, Job job) {
        throw new UnsupportedOperationException();
      }
    };
  }

  private Measures measures(DoubleUnaryOperator gap) {
    return new Measures(new Narrow(gap), new Job(1, null, null));
  }

  private static List<Answer> answers(Measures measures, String... names) {
    return new Answers(measures).of(MODEL, Stream.of(names).map(MODEL::measure).toList());
  }

  private static void assertHolds(Answer answer, double truth, double width) {
    assertThat(answer.value().grade()).isEqualTo(Grade.PROVED);
    assertThat(truth).isBetween(answer.value().range().low(), answer.value().range().high());
    assertThat(answer.value().range().width()).isCloseTo(width, within(1e-9));
  }

  @Test
  void oneMeasuresFailureLosesNoOtherAndTotalsCompose() {
    List<Answer> found =
        answers(measures(work -> 1e-3), "Hard", "Easy", "Twice", "Rows", "Worst", "Far");
    assertThat(found)
        .extracting(answer -> answer.stopped().isPresent())
        .containsExactly(true, false, true, true, true, true);
    assertHolds(found.get(0), 0.729, 1e-3);
    assertThat(found.get(1).value().value()).isCloseTo(0.9, within(1e-15));
    assertHolds(found.get(2), 2 * 0.729 + 0.9, 2e-3);
    assertHolds(found.get(3), (0.9 + 0.729) / 2, 5e-4);
    assertHolds(found.get(4), 0.729, 1e-3);
    assertHolds(found.get(5), 2, 1e-3);
    assertThat(found.get(5).stopped().orElseThrow().hint())
        .contains("are 2 to 2.001", Setting.TOLERANCE.with("0.002"), Setting.BEST.toString());
  }

  @Test
  void theBoundsOfAnOperandOrAProbabilityAreNotTheMeasures() {
    Measures measures = measures(work -> 1e-3);
    for (String name : List.of("Twice", "Life")) {
      TooLargeException cause =
          catchThrowableOfType(
              TooLargeException.class, () -> measures.evaluate(MODEL, MODEL.measure(name)));
      assertThat(cause).isNotInstanceOf(ToleranceMissed.class).hasMessageContaining(name);
      assertThat(cause.hint()).doesNotContain("bounds");
    }
    assertThat(answers(measures, "Life").get(0).value().isUnknown()).isTrue();
  }

  @Test
  void wideBoundsGetABriefEstimateAndNoAdviceOnTheTolerance() {
    Answer answer =
        answers(measures(work -> 0.5).withEstimator(estimator(0.73, 1e-3)), "Hard").get(0);
    assertThat(answer.value().grade()).isEqualTo(Grade.ESTIMATE);
    assertThat(answer.stopped().orElseThrow().hint()).doesNotContain("would do");
  }

  private Value best(DoubleUnaryOperator gap, double centre, double half) {
    proofs.clear();
    samplings.clear();
    Answer answer =
        answers(measures(gap).withEstimator(estimator(centre, half)).withBudget(BUDGET), "Hard")
            .get(0);
    assertThat(answer.stopped()).isEmpty();
    assertThat(Stream.concat(proofs.stream(), samplings.stream()).mapToDouble(work -> work).sum())
        .isLessThan(BUDGET * (1 + 1e-9));
    return answer.value();
  }

  @Test
  void itStopsAtTheToleranceAndPrefersThreeProvedDigits() {
    assertThat(best(work -> 1e-11, 0.729, 1e-9).grade()).isEqualTo(Grade.PROVED);
    assertThat(proofs).hasSize(1);
    assertThat(best(work -> 1e-4, 0.729, 1e-7).grade()).isEqualTo(Grade.PROVED);
    assertThat(samplings).isEmpty();
    assertThat(best(work -> work < BUDGET / 3 ? 1e-3 : 1e-4, 0.729, 1e-7).grade())
        .isEqualTo(Grade.PROVED);
  }

  @Test
  void aHopelessProofGetsOneShortTry() {
    Value value = best(work -> 0.5, 0.729, 1e-3);
    assertThat(value.grade()).isEqualTo(Grade.ESTIMATE);
    assertThat(value.range().width()).isLessThan(2.4e-3);
    assertThat(proofs).singleElement().matches(work -> work < BUDGET / 4);
  }

  @Test
  void anEstimateIsCutToTheProvedBoundsAndDroppedOutsideThem() {
    Value cut = best(work -> 0.01, 0.7312, 1.5e-3);
    assertThat(cut.grade()).isEqualTo(Grade.ESTIMATE);
    assertThat(cut.range().high()).isCloseTo(0.729 * 0.99 + 0.01, within(1e-9));
    assertThat(cut.value()).isBetween(cut.range().low(), cut.range().high());
    assertThat(cut.complement().orElseThrow()).isCloseTo(1 - cut.value(), within(1e-12));
    assertThat(best(work -> 0.01, 0.5, 1e-3).grade()).isEqualTo(Grade.PROVED);
  }

  @Test
  void theWorstOfManyEqualEstimatesStillHoldsTheTruth() {
    SplittableRandom random = new SplittableRandom(1);
    Model star =
        Models.parse(
            Quantities.ALL,
            "for i in 1 to 200 {\nlink hub -- n{i} [p = 0.5]\n}",
            "measure Rows = reliability(hub, n) for n in nodes");
    Measure worst = star.measure("Rows").withWorst(true);
    int held = 0;
    for (int trial = 0; trial < 100; trial++) {
      List<Value> rows =
          DoubleStream.generate(() -> random.nextGaussian(0.5, 0.01))
              .limit(worst.scope().size())
              .mapToObj(
                  p ->
                      Value.probability(p, 1 - p, NONE)
                          .within(
                              new Value.Bounds(
                                  p - 0.0196, p + 0.0196, 0.9804 - p, 1.0196 - p, false)))
              .toList();
      held += SampledTotals.total(worst, rows).range().clamp(0.5) == 0.5 ? 1 : 0;
    }
    assertThat(held).isGreaterThanOrEqualTo(95);
  }

  @Test
  void rowsShareTheWorkLimit() {
    measures(work -> 1e-3).limited(1e6).evaluate(MODEL, MODEL.measure("Rows"));
    assertThat(proofs).containsExactly(5e5);
  }

  @Test
  void afterAStopAnEasyMeasureStillGetsItsValue() {
    Measures measures = measures(work -> 1e-3);
    measures.job().stop();
    List<Answer> found = answers(measures, "Hard", "Easy");
    assertThat(found.get(0).stopped().orElseThrow()).hasMessageContaining("interrupted");
    assertHolds(found.get(0), 0.729, 1e-3);
    assertThat(found.get(1).stopped()).isEmpty();
    assertThat(found.get(1).value().isExact()).isTrue();
  }

  @Test
  void aHintGivesOnlyBoundsThatSaySomething() {
    for (double gap : List.of(0.5, 1.0)) {
      TooLargeException cause =
          answers(measures(work -> gap), "Hard").get(0).stopped().orElseThrow();
      assertThat(cause.hint().contains("best bounds")).isEqualTo(gap < 1);
    }
  }
}
