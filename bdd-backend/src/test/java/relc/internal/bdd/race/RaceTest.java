package relc.internal.bdd.race;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import relc.internal.bdd.tuning.Limits;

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
}
