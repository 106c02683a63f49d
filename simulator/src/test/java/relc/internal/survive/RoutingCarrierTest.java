package relc.internal.survive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Models;

/** Cases that are worked out on paper. From s to t it is shortest through a, then b, then c. */
class RoutingCarrierTest {
  private static final String ROUTES =
      """
      node s [x = 0, y = 0]
      node t [x = 10, y = 0]
      node a [x = 5, y = 1]
      node b [x = 5, y = 2]
      node c [x = 5, y = 3]
      link s -- a -- t [capacity = 4]
      link s -- b -- t [capacity = 3]
      link s -- c -- t [capacity = 2]
      """;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      demand s -> t [volume = 4]                                | 4  | b   | 0
      demand s -> t [volume = 4]                                | 4  | a   | 0
      demand s -> t [volume = 4]                                | 4  | a b | 2
      demand s -> t [volume = 4]                                | 4  | t   | 4
      demand s -> t [volume = 6]                                | 6  | a   | 1
      demand s -> t [volume = 6]                                | 6  | b   | 0
      demand s -> t [volume = 20]                               | 9  | c   | 2
      demand s -- t [volume = 9]                                | 18 | b   | 6
      demand s -> t [volume = 7]; demand s -> c [volume = 2]    | 9  | b   | 3
      demand s -> a [volume = 6]; demand s -> t [volume = 3]    | 9  | a   | 6
      demand s -> a [volume = 8]; demand s -> t [volume = 1]    | 9  | a c | 8
      demand s -> t [volume = 0.1]; demand s -> t [volume = 8.9]| 9  | a   | 4
      """)
  void splitsReleasesAndRoutesAgain(String demands, double base, String failed, double lost) {
    Model model = Models.parse(Quantities.ALL, ROUTES, demands.replace(';', '\n'));
    int[] built = {0, 1, 2, 3, 4};
    Carrier carrier =
        new RoutingCarrier(
            new CapacityGraph(model.network(), built), new Traffic(model.demands(), built));
    assertThat(carrier.load(1, 0)).isCloseTo(base, within(1e-12));
    int[] down = Stream.of(failed.split(" ")).mapToInt("stabc"::indexOf).toArray();
    assertThat(carrier.lost(down, down.length)).isCloseTo(lost, within(1e-12));
    assertThat(carrier.lost(down, down.length)).isCloseTo(lost, within(1e-12));
  }

  @Test
  void oneWayLinksCarryOneWay() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "node s [x = 0, y = 0]",
            "node t [x = 1, y = 0]",
            "link s -> t",
            "demand s -> t [volume = 2]",
            "demand t -> s");
    int[] built = {0, 1};
    assertThat(
            new RoutingCarrier(
                    new CapacityGraph(model.network(), built), new Traffic(model.demands(), built))
                .load(1, 0))
        .isEqualTo(2);
  }

  @Test
  void withoutCapacitiesRoutingLosesWhatIsCutOff() {
    Random random = new Random(3);
    for (int trial = 0; trial < 20; trial++) {
      Model model =
          Models.parse(
              Quantities.ALL,
              IntStream.range(0, 20)
                  .mapToObj(
                      i ->
                          "node n"
                              + i
                              + " [x = "
                              + random.nextInt(100)
                              + ", y = "
                              + random.nextInt(100)
                              + "]\n")
                  .collect(Collectors.joining()),
              "radio disk [range = 30]",
              "demand all [share = 0.3, volume = 2]",
              "demand all",
              "demand n1 -> n2 [volume = 5]");
      int[] built = IntStream.range(0, 20).toArray();
      CapacityGraph graph = new CapacityGraph(model.network(), built);
      Traffic traffic = new Traffic(model.demands(), built);
      Carrier routed = new RoutingCarrier(graph, traffic);
      Carrier ample = new AmpleCarrier(graph, traffic);
      assertThat(routed.load(1, trial)).isEqualTo(ample.load(1, trial));
      for (int count = 1; count < 8; count++) {
        int[] failed = random.ints(0, 20).distinct().limit(count).toArray();
        assertThat(routed.lost(failed, count)).isEqualTo(ample.lost(failed, count));
      }
    }
  }
}
