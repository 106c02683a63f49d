package relc.internal.importance;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Enumeration;
import relc.internal.testkit.Models;

class CutsTest {
  private static final int ROUTES = 45;

  private static Cuts of(Model model, String measure, OptionalInt order, int listed) {
    return Cuts.of(model, model.measure(measure), order, listed, Job.unlimited());
  }

  @Property(tries = 20, seed = "1")
  void agreesWithASearchOfAllStates(@ForAll long seed) {
    Model model = Models.parse(Quantities.ALL, Models.random(seed));
    for (String name : List.of("Two", "All", "ServedNear")) {
      List<List<String>> truth = search(model.network(), model.measure(name));
      Cuts all = of(model, name, OptionalInt.empty(), 10_000);
      assertThat(all.count()).isEqualTo(truth.size());
      assertThat(all.likeliest()).map(Cuts.Cut::names).containsExactlyInAnyOrderElementsOf(truth);
      assertThat(all.singlePoints())
          .map(Cuts.Cut::names)
          .containsExactlyInAnyOrderElementsOf(
              truth.stream().filter(cut -> cut.size() == 1).toList());
      assertThat(of(model, name, OptionalInt.of(2), 10_000).likeliest())
          .map(Cuts.Cut::names)
          .containsExactlyInAnyOrderElementsOf(
              truth.stream().filter(cut -> cut.size() <= 2).toList());
      assertThat(of(model, name, OptionalInt.empty(), 3).likeliest())
          .map(Cuts.Cut::probability)
          .isEqualTo(
              all.likeliest().stream()
                  .map(Cuts.Cut::probability)
                  .sorted(Comparator.reverseOrder())
                  .limit(3)
                  .toList());
    }
  }

  private static List<List<String>> search(Network network, Measure measure) {
    int[] failing =
        IntStream.range(0, network.size())
            .filter(id -> network.component(id).failure().steadyState().orElseThrow().q() > 0)
            .toArray();
    boolean[] fails = new boolean[1 << failing.length];
    List<List<String>> cuts = new ArrayList<>();
    for (int state = 0; state < fails.length; state++) {
      int down = state;
      int[] members =
          IntStream.range(0, failing.length).filter(i -> (down >> i & 1) == 1).toArray();
      boolean holdsCut = Arrays.stream(members).anyMatch(i -> fails[down ^ (1 << i)]);
      boolean[] up = new boolean[network.size()];
      Arrays.fill(up, true);
      Arrays.stream(members).forEach(i -> up[failing[i]] = false);
      fails[state] = holdsCut || Enumeration.hops(network, measure, up).isEmpty();
      if (fails[state] && !holdsCut) {
        cuts.add(
            Arrays.stream(members).mapToObj(i -> network.component(failing[i]).name()).toList());
      }
    }
    return cuts;
  }

  @Test
  void countsMoreCutsThanALongHolds() {
    // A cut takes one of the three links of each route.
    StringBuilder text =
        new StringBuilder("default link [p = 0.9]\nmeasure R = reliability(s, t)\n");
    for (int route = 0; route < ROUTES; route++) {
      text.append("link s -- a" + route + " -- b" + route + " -- t\n");
    }
    Cuts cuts = of(Models.parse(Quantities.ALL, text.toString()), "R", OptionalInt.empty(), 2);
    assertThat(cuts.count()).isEqualTo(BigInteger.valueOf(3).pow(ROUTES));
    assertThat(cuts.likeliest()).hasSize(2).allMatch(cut -> cut.members().size() == ROUTES);
  }
}
