package relc.internal.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import org.hipparchus.special.Erf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.model.Failure;
import relc.internal.model.Network;
import relc.internal.model.Position;

class FunctionsTest {
  private static final String PLANE =
      "node a [x = 0, y = 0]; node b [x = 10, y = 0]; node 7 [x = 13, y = 4]; link a -- b;";

  private static double lastQ(String lines) {
    Network network = Texts.model(lines.split(";", -1)).network();
    return ((Failure.Fixed) network.component(network.size() - 1).failure()).q();
  }

  @Test
  void normalKeepsItsDigitsInBothTails() {
    for (double x = 0; x < 37; x += x < 6 ? 0.125 : 2) {
      double tail = Erf.erfc(x / Math.sqrt(2)) / 2;
      assertThat(lastQ("node a [q = normal_cdf(-" + x + ")]"))
          .isCloseTo(tail, withinPercentage(1e-10));
      assertThat(lastQ("node a [p = normal_cdf(" + x + ")]"))
          .isCloseTo(tail, withinPercentage(1e-10));
    }
    assertThat(lastQ("node a [q = normal_cdf(-1e300)]")).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "set links [q = abs(-3) * log10(1000) / 100]|9",
        "set links [q = distance(4, 3) / 100]|3",
        "set links [q = distance(-3, -4) / 100]|5",
        "set links [q = distance(7) / 100]|5",
        "set links [q = distance(a) / 100]|0",
        "link b -- 7; set links where distance(a) > 9 [q = 0.07]|7",
        "risk r [q = distance(13, 6) / 100] = a -- b, 7|2",
        "risk r [q = distance(b) / 100] = a, 7|5",
      })
  void worksOut(String line, double percent) {
    assertThat(100 * lastQ(PLANE + line)).isCloseTo(percent, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "param d = distance(1, 2)|here there is none",
        "set links [q = distance(c)]|unknown node 'c'",
        "set links [q = distance(1, 2, 3)]|a node, or two numbers",
        "node c [q = distance(a)]|node 'c' has no position",
        "node c [lat = 1, lon = 2]; set links [q = distance(c)]|node 'c' has no position",
        "node c [lat = 1, lon = 2, q = distance(100, 0)]|between -90 and 90",
        "node c [x = distance(a), y = 0]|depends on itself",
        "set links [q = log10(0)]|above 0",
      })
  void refuses(String line, String words) {
    assertThatThrownBy(() -> lastQ(PLANE + line)).hasMessageContaining(words);
  }

  /** The truth is the nearest of many points along the chord, each lifted to the surface. */
  @Test
  void nearestPointOfAGreatCircle() {
    Random random = new Random(1);
    for (int round = 0; round < 40; round++) {
      double[][] v = new double[3][];
      for (int i = 0; i < v.length; i++) {
        v[i] = random.doubles(3, -1, 1).toArray();
      }
      double least = Double.POSITIVE_INFINITY;
      for (int step = 0; step <= 4000; step++) {
        least =
            Math.min(
                least,
                globe(v[0], v[1], step / 4000.0).distanceTo(globe(v[2], v[2], 0)).orElseThrow());
      }
      assertThat(globe(v[2], v[2], 0).distanceTo(globe(v[0], v[1], 0), globe(v[0], v[1], 1)))
          .isBetween(least - 0.1, least + 1e-6);
    }
  }

  private static Position globe(double[] a, double[] b, double t) {
    double x = a[0] + t * (b[0] - a[0]);
    double y = a[1] + t * (b[1] - a[1]);
    double z = a[2] + t * (b[2] - a[2]);
    return new Position.Globe(
        Math.toDegrees(Math.atan2(z, Math.hypot(x, y))), Math.toDegrees(Math.atan2(y, x)));
  }
}
