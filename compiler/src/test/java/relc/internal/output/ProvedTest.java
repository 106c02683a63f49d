package relc.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.backend.Effort;
import relc.internal.backend.Value;

class ProvedTest {
  @ParameterizedTest
  @CsvSource({
    "4.27440901, 4.27440903, 4.274409",
    "4.2744094, 4.2744096, 4.27441",
    "4.2741, 4.2749, 4.2741 to 4.2749",
    "1.99999999999, 2.00000000001, 2",
    "0, 3.21e-12, 0 to 3.3e-12"
  })
  void onlyProvedDigitsAreAValue(double low, double high, String text) {
    assertThat(Proved.number(low, high, 7)).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({
    "1e-3, 1e-13, 0.999",
    "1.234e-3, 1e-5, 0.998755 to 0.998767",
    "2e-20, 1e-30, 1 - 2e-20",
    "2.01e-20, 1e-21, 1 - 2.12e-20 to 1 - 2e-20"
  })
  void aProbabilityNearOneShowsItsComplement(double fails, double leftOut, String text) {
    assertThat(
            Proved.probability(
                Value.probability(1 - fails - leftOut, fails, leftOut, Effort.nodes("test", 0))
                    .range()))
        .isEqualTo(text);
  }
}
