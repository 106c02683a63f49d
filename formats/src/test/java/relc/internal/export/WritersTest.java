package relc.internal.export;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import relc.internal.model.Failure;
import relc.internal.syntax.Decimals;

class WritersTest {

  @Test
  void aProbabilityReadsBackToBothDoubles() {
    SplittableRandom random = new SplittableRandom(1);
    for (int i = 0; i < 1000; i++) {
      BigDecimal value =
          BigDecimal.ONE.divide(
              BigDecimal.valueOf(1 + Math.pow(10, random.nextDouble(-3, i % 2 == 0 ? 2 : 40))),
              new MathContext(random.nextInt(1, 50)));
      Failure.Fixed law = i % 3 == 0 ? Failure.Fixed.ofP(value) : Failure.Fixed.ofQ(value);
      Map.Entry<String, String> written = Literals.of(law).entrySet().iterator().next();
      BigDecimal read = Decimals.parse(written.getValue()).orElseThrow();
      assertThat(written.getKey().equals("p") ? Failure.Fixed.ofP(read) : Failure.Fixed.ofQ(read))
          .isEqualTo(law);
    }
  }
}
