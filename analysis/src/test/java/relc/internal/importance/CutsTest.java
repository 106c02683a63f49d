package relc.internal.importance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import relc.internal.backend.Role;
import relc.internal.job.Job;
import relc.internal.model.Event;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Enumeration;
import relc.internal.testkit.Models;
import relc.internal.testkit.StageTruth;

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

  @Property(tries = 25, seed = "2")
  void aFamilyHasTheCutsOfAnyRowWithTheirWeights(@ForAll long seed) {
    String rows =
        "\nattribute w\ndefault node [w = 2]\nmeasure F = %s for n in nodes [weight = w]\n";
    Model plain = Models.parse(Quantities.ALL, Models.random(seed));
    String last = plain.network().nodes().get(plain.network().nodes().size() - 1).name();
    String first = plain.network().nodes().get(0).name();
    for (String form : List.of("served(n, %s)", "reliability(%s, n) [hops = 2]")) {
      Model model =
          Models.parse(
              Quantities.ALL,
              Models.random(seed) + rows.formatted(form.formatted(seed % 2 == 0 ? first : last)));
      Measure family = model.measure("F");
      Map<List<String>, Double> truth = new HashMap<>();
      for (int row = 0; row < family.scope().size(); row++) {
        for (List<String> cut : search(model.network(), family.row(row))) {
          truth.merge(cut, family.scope().weight(row), Double::sum);
        }
      }
      agree(model, truth, Cuts.Cut::names);
    }
  }

  /** Holds the cuts of F against all their weights, at each order and for a short list. */
  private static void agree(
      Model model, Map<List<String>, Double> truth, Function<Cuts.Cut, List<String>> names) {
    for (OptionalInt order : List.of(OptionalInt.empty(), OptionalInt.of(1), OptionalInt.of(2))) {
      Map<List<String>, Double> within = new HashMap<>(truth);
      within.keySet().removeIf(cut -> cut.size() > order.orElse(cut.size()));
      Cuts all = of(model, "F", order, 10_000);
      assertThat(all.count()).isEqualTo(within.size());
      assertThat(all.likeliest().stream().collect(Collectors.toMap(names, Cuts.Cut::weight)))
          .isEqualTo(within);
      assertThat(all.singlePoints())
          .containsExactlyInAnyOrderElementsOf(
              all.likeliest().stream().filter(cut -> cut.members().size() == 1).toList());
      List<Cuts.Cut> few = of(model, "F", order, 3).likeliest();
      assertThat(few).hasSize(Math.min(3, within.size()));
      for (int i = 0; i < few.size(); i++) {
        Cuts.Cut same = all.likeliest().get(i);
        assertThat(few.get(i).probability() * few.get(i).weight())
            .isCloseTo(same.probability() * same.weight(), withinPercentage(1e-6));
      }
    }
  }

  @Property(tries = 120, seed = "3")
  void withDevicesACutNamesComponentsAndTheirStages(@ForAll long seed) {
    String question = seed % 2 == 0 ? "served(n, sources) for n in nodes" : "served(n2, sources)";
    Model model = Models.parse(Quantities.ALL, StageTruth.random(seed), "measure F = " + question);
    Network network = model.network();
    Measure measure = model.measure("F");
    StageTruth stages = new StageTruth(network, ((Event.Served) measure.event()).gateways(), true);
    int[] ids =
        IntStream.range(0, network.size())
            .filter(id -> Role.asBuilt(network).apply(id) == Role.VARIABLE)
            .toArray();
    Map<List<String>, Double> truth = new HashMap<>();
    for (int code = 0; code < Math.pow(3, ids.length); code++) {
      int[] state = new int[network.size()];
      List<String> cut = new ArrayList<>();
      List<int[]> milder = new ArrayList<>();
      boolean possible = true;
      for (int i = 0, rest = code; i < ids.length; i++, rest /= 3) {
        state[ids[i]] = rest % 3;
      }
      for (int id : ids) {
        boolean faulted = state[id] == StageTruth.FAULTED;
        possible &= !faulted || network.component(id).failure().switching() > 0;
        if (state[id] != StageTruth.UP) {
          cut.add(network.component(id).name() + (faulted ? "!" : ""));
          milder.add(state.clone());
          milder.get(milder.size() - 1)[id] = faulted ? StageTruth.ISOLATED : StageTruth.UP;
        }
      }
      for (Event row : measure.rows().map(Measure::event).toList()) {
        if (possible
            && !stages.state(state).holds(row)
            && milder.stream().allMatch(other -> stages.state(other).holds(row))) {
          truth.merge(cut, 1.0, Double::sum);
        }
      }
    }
    agree(
        model,
        truth,
        cut ->
            cut.names().stream()
                .map(name -> name + (cut.faulted().contains(name) ? "!" : ""))
                .toList());
  }

  @Test
  void arithmeticHasTheCutsOfItsOneFamily() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "link s -- a -- b [mttf = 99, mttr = 1]",
            "measure Fed = served(n, s) for n in nodes",
            "measure Outages = frequency(served(n, s)) for n in nodes",
            "measure R = reliability(a, b)",
            "measure Caidi = (1 - Fed) / Outages",
            "measure Mixed = Fed * R");
    assertThat(of(model, "Caidi", OptionalInt.empty(), 9).likeliest())
        .map(Cuts.Cut::weight)
        .containsExactly(2.0, 1.0);
    assertThatThrownBy(() -> of(model, "Mixed", OptionalInt.empty(), 9))
        .hasMessageContaining("one event or one family");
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
