package relc.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class CsvTest {
  @Test
  void textCannotBecomeAFormula() {
    assertThat(
            Csv.write(
                List.of(
                    List.of("=1+1", " @a", "-b", "a;+1", "a--b", "x, y"),
                    List.of(-1.5, 7, Double.NaN, 1e-20, "", "\t=2"))))
        .isEqualTo("'=1+1,' @a,'-b,a;'+1,a--b,\"x, y\"\n-1.5,7,,1e-20,,'\t'=2\n");
  }
}
