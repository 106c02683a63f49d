package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command on the events of a triangle, whose values are short formulas. */
class EventCommandsTest {
  private static final String TRIANGLE =
      """
    attribute delay
    default link [p = 0.9, capacity = 10, delay = 1]
    link direct: s -- t [delay = 5]
    link s -- m -- t
    risk duct [p = 1] = direct, s -- m
    node x, y [p = 0.5]
    event power = x or y
    measure Full = reliability(flow(s, t, 15) and power)
    measure Two = reliability(protected(s, t))
    measure Quick = reliability(s, t) [within = 2, by = delay]
    measure Delay = ehc(s, t) [by = delay]
    measure Each = reliability(shortest(s, n)) [by = delay] for n in others
    terminals others = m, t
    """;

  @TempDir Path folder;

  private Path model(String... more) {
    return Run.file(folder, "triangle.rel", TRIANGLE, String.join("\n", more));
  }

  @Test
  void evalNamesTheRoutesAndTheRiskThatTheyShare() {
    Run run = Run.of("eval", model(), "--json");
    assertThat(
            Stream.of("Full", "Two", "Quick", "Delay", "Each")
                .mapToDouble(name -> run.number("/measures/" + name + "/value"))
                .toArray())
        .containsExactly(
            new double[] {0.729 * 0.75, 0.981, 0.81, (2 * 0.81 + 5 * 0.171) / 0.981, 0.855},
            within(1e-12));
    assertThat(run.json("/measures/Two/routes").toString())
        .isEqualTo("[[\"s\",\"t\"],[\"s\",\"m\",\"t\"]]");
    assertThat(run.err()).contains("share the risk duct").doesNotContain("has no links");
  }

  @Test
  void theOtherCommandsTakeAnEvent() {
    assertThat(
            Run.of("cuts", model(), "--measure", "Full", "--json").number("/measures/Full/count"))
        .isEqualTo(4);
    assertThat(Run.of("importance", model(), "--json").number("/measures/Full/x/birnbaum"))
        .isCloseTo(0.729 * 0.5, within(1e-12));
    assertThat(Run.of("polynomial", model(), "--measure", "Quick", "--lang", "text").out())
        .isEqualTo("Quick(p) = p^3\n");
    Run plan =
        Run.of(
            "optimize",
            model(
                "plan p {", "minimize Delay", "option links [p = 0.99, cost = 1]", "budget 2", "}"),
            "--json");
    assertThat(plan.json("/plans/p/changes").fieldNames())
        .toIterable()
        .containsExactly("s--m", "m--t");
    Run sampled = Run.of("simulate", model(), "--json", "--samples", 20_000);
    assertThat(sampled.number("/measures/Full/value")).isCloseTo(0.729 * 0.75, within(0.02));
    assertThat(Run.of("report", model(), "-o", folder.resolve("r.html"), "--json").json("/gaps"))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"rel", "graphml", "dot"})
  void aConvertedModelHasTheSameValues(String format) {
    Path model =
        model(
            "node w [weibull_scale = 70, weibull_shape = 2, mttr = 3]",
            "node z [mttf = 9, mttr = 1]",
            "event both = w and z",
            "measure Worn = availability(both or direct)",
            "measure First = mttf(z) [repair = true]");
    Path converted = folder.resolve("converted." + format);
    assertThat(Run.of("convert", model, "-o", converted).exit()).isZero();
    assertThat(Run.of("eval", converted, "--json").json("/measures"))
        .isEqualTo(Run.of("eval", model, "--json").json("/measures"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    0 | measure M = mttf(z) | 'M' ignores the repair rates
    0 | measure M = mtbf(s, others) | mtbf(served(NODE, SET))
    0 | measure M = reliability(protected(s, z)) | there is no route from s to z
    0 | link t -- z; measure M = reliability(protected(s, z)) | so they share t, t--z
    2 | measure M = reliability(s, t) [repair = true] | needs a time
    2 | measure M = reliability(power) [hops = 2] | no part of this event takes 'hops'
    2 | measure M = reliability(s, t) [within = 3] | has no 'length'
    2 | measure M = reliability(path(s, x)) | no link leads here
    2 | measure M = reliability(others or x) | stands for 2 components
    2 | measure M = reliability(powr) | did you mean 'power'
    2 | measure M = reliability(not(x)) | there is no 'not'
    2 | measure M = ehc(power) | takes no other event
    2 | event one = two; event two = one and x | in a cycle
    2 | event x = y | already the name
    2 | measure M = reliability(flow(s, s, 1)) | both a source and a sink
    2 | node v [weibull_scale = 3] | go together
    """)
  void whatMayMisleadIsSaid(int exit, String lines, String words) {
    Run run =
        Run.of(
            lines.contains("protected") ? "eval" : "check",
            model("node z [mttf = 9, mttr = 1]", lines.replace(';', '\n')));
    assertThat(run.exit()).as(run.err()).isEqualTo(exit);
    assertThat(run.err()).contains(words);
  }
}
