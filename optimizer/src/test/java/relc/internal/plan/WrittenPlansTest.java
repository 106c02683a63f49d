package relc.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import relc.internal.export.RelWriter;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Models;

/** A plan's promise, held against the model that is written for it. */
class WrittenPlansTest {
  @Property(tries = 40, seed = "1")
  void afterIsWhatTheWrittenModelEvaluatesTo(@ForAll long seed) {
    check(RandomPlans.of(seed, seed % 4 == 0, seed % 7 == 0 ? 1 : 0));
  }

  @Property(tries = 25, seed = "2")
  void routesTakeTheLinksThatAreBuilt(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text = new StringBuilder("default link [p = 0.9]\n");
    List<String> offered = List.of("0 -- 2", "0 -- 3", "1 -- 4", "2 -- 4");
    for (String link :
        Stream.concat(Stream.of("0 -- 1", "1 -- 2", "2 -- 3", "3 -- 4"), offered.stream())
            .toList()) {
      text.append(
          "link %s [q = %d / 100, length = 1 + %d / 7]\n"
              .formatted(link, random.nextInt(1, 40), random.nextInt(100)));
    }
    text.append(
        random.nextBoolean()
            ? "measure R = reliability(protected(0, 4))\n"
            : "measure R = reliability(shortest(0, n)) for n in nodes\n");
    String network = text + "candidate " + String.join(", ", offered);
    double best = 0;
    for (int built = 0; built < 16; built++) {
      int mask = built;
      Model alone =
          Models.parse(
              Quantities.ALL,
              text
                  + IntStream.range(0, 4)
                      .filter(k -> (mask >> k & 1) == 0)
                      .mapToObj(k -> "remove " + offered.get(k) + "\n")
                      .collect(Collectors.joining()));
      best =
          Math.max(
              best,
              Integer.bitCount(built) > 2
                  ? 0
                  : Plans.measures().evaluate(alone, alone.measure("R")).value());
    }
    PlanResult result = check(Plans.model(network, "maximize R", "limit 2"));
    assertThat(result.status()).isEqualTo(PlanResult.Status.OPTIMAL);
    assertThat(Plans.after(result, "R").value()).as(network).isCloseTo(best, within(1e-12));
  }

  @Property(tries = 60, seed = "3")
  void aWrittenPlanReadsBackTheSame(@ForAll long seed) {
    String written = RelWriter.write(RandomPlans.of(seed, seed % 2 == 0, 0));
    assertThat(RelWriter.write(Models.parse(Quantities.ALL, written))).isEqualTo(written);
  }

  private static PlanResult check(Model model) {
    PlanResult result = Plans.solve(model);
    Model written = Models.parse(Quantities.ALL, RelWriter.write(result.upgraded()));
    for (PlanResult.Comparison row : result.measures()) {
      double value =
          Plans.measures().evaluate(written, written.measure(row.measure().name())).value();
      assertThat(row.after().value())
          .as(model.source().text())
          .isCloseTo(value, within(Double.isFinite(value) ? 1e-9 * Math.abs(value) : 0));
    }
    return result;
  }
}
