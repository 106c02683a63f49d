package relc.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class RefinementTest {
  private final List<Double> asked = new ArrayList<>();

  private double gap(double first, double times) {
    asked.add(times);
    return first / times;
  }

  @Test
  void tightensByTheExcessAndAMarginButNoMoreThanAStep() {
    assertThat(new Refinement(5, 2, 100).<Double>tighten(times -> gap(500, times), gap -> gap))
        .isEqualTo(0.5);
    assertThat(asked).containsExactly(1.0, 100.0, 1000.0);
  }

  @Test
  void theLastRetryAsksForAnExactResult() {
    assertThat(new Refinement(2, 2, 10).<Double>tighten(times -> gap(1e9, times), gap -> gap))
        .isZero();
    assertThat(asked).containsExactly(1.0, 10.0, Double.POSITIVE_INFINITY);
  }

  @Test
  void settlesForTheLastResultWhenARetryGivesUp() {
    assertThat(
            Refinement.<Integer>repeat(
                9,
                8,
                gap -> gap,
                (gap, excess, isLast) -> gap > 4 ? Optional.of(gap - 1) : Optional.empty()))
        .isEqualTo(4);
  }
}
