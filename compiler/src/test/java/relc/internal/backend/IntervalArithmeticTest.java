package relc.internal.backend;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import relc.internal.backend.Value.Bounds;

class IntervalArithmeticTest {
  @Test
  void eachOperationGivesTheRangeOverItsOperands() {
    Bounds mixed = new Bounds(-1, 2);
    Bounds positive = new Bounds(4, 8);
    assertThat(mixed.plus(positive)).isEqualTo(new Bounds(3, 10));
    assertThat(mixed.minus(positive)).isEqualTo(new Bounds(-9, -2));
    assertThat(mixed.times(positive)).isEqualTo(new Bounds(-8, 16));
    assertThat(mixed.times(-2)).isEqualTo(new Bounds(-4, 2));
    assertThat(positive.over(new Bounds(2, 4))).isEqualTo(new Bounds(1, 4));
    assertThat(positive.inverse()).isEqualTo(new Bounds(0.125, 0.25));
  }

  @Test
  void whatRestsOnAnEstimateIsNotProved() {
    Bounds sampled = new Bounds(0.5, 0.75, 0.25, 0.5, false);
    assertThat(Bounds.of(1).minus(sampled.complement()).proved()).isFalse();
  }
}
