package relc.internal.polynomial;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import relc.internal.job.Job;
import relc.internal.measure.Backends;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Enumeration;
import relc.internal.testkit.Models;

class PolynomialTest {
  private static List<BigInteger> tieSets(String... lines) {
    Model model = Models.parse(Quantities.ALL, lines);
    return new Polynomials(new Measures(Backends.BDD.create(), Job.unlimited()))
        .of(model, model.measure("R"))
        .tieSets();
  }

  @Test
  void aLinkThatAnEventNamesCountsThoughItsEndIsNotBuilt() {
    assertThat(
            tieSets(
                "candidate c [cost = 1]",
                "link one: a -- b [p = 0.9]",
                "link two: b -- c [p = 0.9]",
                "link three: a -- c [p = 0.9]",
                "measure R = reliability(one and two)"))
        .map(BigInteger::intValue)
        .containsExactly(0, 0, 1);
  }

  @Test
  void aZoneWorksWhileAllItsMembersDo() {
    // The spur shares a zone with the first of two routes: R = 1 - (1 - p^3)(1 - p).
    assertThat(
            tieSets(
                "default link [mttf = 9, mttr = 1, switching = 0.5]",
                "link up: s -- m",
                "link down: m -- t",
                "link m -- spur",
                "link direct: s -- t",
                "switch up at s",
                "switch down at t",
                "switch direct",
                "measure R = reliability(s, t)"))
        .map(BigInteger::intValue)
        .containsExactly(0, 1, 3, 4, 1);
  }

  private static Polynomial of(Backends backend, Model model, String name) {
    return new Polynomials(new Measures(backend.create(), Job.unlimited()))
        .of(model, model.measure(name));
  }

  @Property(tries = 40, seed = "1")
  void countsAreThoseOfEveryState(@ForAll long seed, @ForAll Backends backend) {
    Model model = Models.parse(Quantities.ALL, Models.random(seed));
    Network network = model.network();
    Measure measure = model.measures().get(Math.floorMod(seed, 7));
    int[] ids =
        IntStream.range(0, network.size()).filter(id -> network.component(id).canFail()).toArray();
    long[] working = new long[ids.length + 1];
    long[] failed = new long[ids.length + 1];
    boolean[] up = new boolean[network.size()];
    Arrays.fill(up, true);
    for (int state = 0; state < 1 << ids.length; state++) {
      for (int i = 0; i < ids.length; i++) {
        up[ids[i]] = (state >> i & 1) == 1;
      }
      if (Enumeration.hops(network, measure, up).isPresent()) {
        working[Integer.bitCount(state)]++;
      } else {
        failed[ids.length - Integer.bitCount(state)]++;
      }
    }
    Polynomial polynomial = of(backend, model, measure.name());
    assertThat(polynomial.tieSets().stream().mapToLong(BigInteger::longValueExact).toArray())
        .isEqualTo(working);
    assertThat(polynomial.cutSets().stream().mapToLong(BigInteger::longValueExact).toArray())
        .isEqualTo(failed);
    assertThat(polynomial.cohesion())
        .isEqualTo(IntStream.range(0, failed.length).filter(down -> failed[down] > 0).findFirst());
  }

  /** OEIS A359992 and A007341. */
  @Test
  void theSevenBySevenGridHasItsPublishedCounts() {
    Polynomial grid =
        of(
            Backends.BDD,
            Models.parse(
                Quantities.ALL,
                "default link [p = 0.5]",
                Models.grid(7, 7),
                "measure R = reliability(all)"),
            "R");
    assertThat(grid.total()).hasToString("9852929684161379901975");
    assertThat(grid.tieSets().get(48)).hasToString("19872369301840986112");
  }

  @Test
  void parallelLinksWorkInAllStatesButOne() {
    Polynomial bundle =
        of(
            Backends.BDD,
            Models.parse(
                Quantities.ALL,
                "link s -- t [p = 0.5]\n".repeat(244),
                "measure R = reliability(s, t)"),
            "R");
    assertThat(bundle.total()).isEqualTo(BigInteger.TWO.pow(244).subtract(BigInteger.ONE));
    assertThat(bundle.cohesion()).hasValue(244);
  }

  @Test
  void theBridgeReadsAsInTheTextbooks() {
    Polynomial bridge =
        new Polynomial(Stream.of(0, 0, 2, 8, 5, 1).map(BigInteger::valueOf).toList());
    assertThat(bridge.text()).isEqualTo("2*p^2 + 2*p^3 - 5*p^4 + 2*p^5");
    assertThat(bridge.latex()).contains("2p^{2} + 2p^{3} - 5p^{4} + 2p^{5}");
    assertThat(new Polynomial(List.of(BigInteger.ZERO, BigInteger.ONE)).text()).isEqualTo("p");
    assertThat(new Polynomial(List.of(BigInteger.ONE, BigInteger.ONE)).text()).isEqualTo("1");
    assertThat(new Polynomial(List.of(BigInteger.ZERO)).text()).isEqualTo("0");
  }
}
