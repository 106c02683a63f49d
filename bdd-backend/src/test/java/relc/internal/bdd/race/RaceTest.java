package relc.internal.bdd.race;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import relc.internal.bdd.kernel.ReliabilityBounds;
import relc.internal.bdd.tuning.Limits;
import relc.internal.job.Job;

class RaceTest {
  private static Race.Leader<String> run(double workLimit) {
    Race race = new Race(null, workLimit);
    int[] turns = {0};
    race.watch(bounds -> assertThat(++turns[0]).as("turns").isLessThan(10));
    Strategy<String> dear =
        new Deferred<>(1, () -> Restarts.once(100 * Limits.CHEAP, () -> "solved"));
    return race.run(List.of(dear), 1);
  }

  @Test
  void aStrategyThatProvesDearerThanTheWorkLimitIsGivenUp() {
    assertThat(run(10 * Limits.CHEAP).result()).isEmpty();
    assertThat(run(1000 * Limits.CHEAP).result()).contains("solved");
  }

  @Test
  void aRoundThatOverrunsIsChargedAndLeavesTheBoundsOfTheOneBefore() {
    ReliabilityBounds first = new ReliabilityBounds(0.9, 0.05, 0.05);
    Strategy<String> leaping =
        new Truncation<>(bounds -> 1e-9, 0, Job.unlimited()) {
          @Override
          protected Round<String> round(double threshold, double workLeft) {
            if (lastThreshold() > 0) {
              throw new CutoffExceeded();
            }
            return new Round<>(first, 1, 1000, 0, () -> "rough");
          }
        };
    Race race = new Race(null, 10 * Limits.CHEAP);
    assertThat(race.solve(List.of(leaping), closest -> closest.bounds().value(0)))
        .contains("rough");
    assertThat(leaping.bounds()).isEqualTo(first);
    assertThat(race.work()).isEqualTo(10 * Limits.CHEAP);
  }
}
