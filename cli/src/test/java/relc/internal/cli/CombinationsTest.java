package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relc.internal.model.Quantity;
import relc.internal.quantity.Quantities;

/**
 * Every pair of a quantity, an event, a scope and a command works, or is refused with its reason.
 */
class CombinationsTest {
  private static final String NETWORK =
      """
      param r = 0.01
      attribute need
      default node [need = 5]
      node t [need = 15]
      default link [lambda = r, mttr = 10, capacity = 10, length = 3]
      link s -> a -> t
      link s -> t
      link s -> u -> t
      candidate s -> u [cost = 1]
      terminals ends = a, t
      demand s -> t [volume = 15]
      demand s -> a [volume = 5]
      event power = s -> a or s -> t
      """;

  /** The first two ask only for a way from one node to another. */
  private static final List<String> EVENTS =
      List.of(
          "s, END",
          "served(s, END)",
          "connected(s, END) [hops = 1]",
          "connected(s, END) [within = AMOUNT]",
          "power and atleast(AMOUNT / 5, connected(s, END), s -> a, a -> t)",
          "path(s, END)",
          "protected(s, END) or shortest(s, ends)",
          "flow(s, END, AMOUNT)");

  private record Scope(String form, String end, String amount) {}

  private static final List<Scope> SCOPES =
      List.of(
          new Scope("%s", "t", "15"),
          new Scope("2 * %s", "t", "3 * 5"),
          new Scope("%s for n in a, t", "n", "need"),
          new Scope("%s for s, n in demands where volume > 1", "n", "volume"),
          new Scope("worst(%s for n in ends)", "n", "need"));

  private static final List<String> COMMANDS =
      List.of(
          "eval --backend sdp",
          "convert -o OUT.rel",
          "importance",
          "cuts",
          "polynomial",
          "emit",
          "sweep --vary r=0.01,0.02",
          "simulate --samples 200",
          "optimize",
          "rank");

  @TempDir Path folder;

  /** The table: returns why something has no meaning, or nothing. */
  private static String reason(String quantity, int event, int scope, String command) {
    if (event > 1 && quantity.matches("ehc|fpp|urf|rrurf")) {
      return "follows the ways from one node to another";
    }
    if (command.equals("polynomial") && (scope > 0 || quantity.matches("ehc|urf|rrurf"))) {
      return "not a question of which states connect";
    }
    return quantity.matches(
            command.equals("emit")
                ? "mttf|mtbf|frequency|rrurf"
                : command.equals("importance") ? "rrurf" : "")
        ? "not one fixed expression"
        : "";
  }

  @Test
  void eachPairWorksOrSaysWhyItHasNoMeaning() {
    Set<List<Integer>> met = new HashSet<>();
    int[] sizes = {Quantities.ALL.size(), EVENTS.size(), SCOPES.size(), COMMANDS.size()};
    List<int[]> all = new ArrayList<>();
    for (int i = 0; i < sizes[0] * sizes[1] * sizes[2] * sizes[3]; i++) {
      all.add(
          new int[] {
            i % sizes[0],
            i / sizes[0] % sizes[1],
            i / sizes[0] / sizes[1] % sizes[2],
            i / sizes[0] / sizes[1] / sizes[2]
          });
    }
    Collections.shuffle(all, new Random(1));
    for (int[] cell : all) {
      String quantity = Quantities.ALL.get(cell[0]).keyword;
      String reason = reason(quantity, cell[1], cell[2], COMMANDS.get(cell[3]));
      // A pair is tried once where it should work, and once for each reason to refuse it.
      boolean fresh = false;
      for (int a = 0; a < cell.length; a++) {
        for (int b = 0; b < a; b++) {
          fresh |= met.add(List.of(a, cell[a], b, cell[b], reason.hashCode()));
        }
      }
      if (fresh) {
        check(
            Quantities.ALL.get(cell[0]),
            EVENTS.get(cell[1]),
            SCOPES.get(cell[2]),
            COMMANDS.get(cell[3]),
            reason);
      }
    }
  }

  private void check(Quantity quantity, String event, Scope scope, String command, String reason) {
    String measure =
        scope
            .form
            .formatted(quantity.keyword + "(" + event + ")")
            .replace("END", scope.end)
            .replace("AMOUNT", scope.amount);
    Path model =
        Run.file(
            folder,
            "m.rel",
            NETWORK,
            "measure M = " + measure,
            "plan P {",
            quantity.higherIsBetter() ? "maximize M" : "minimize M",
            "option links [lambda = r / 2, cost = 1]",
            "budget 2",
            "}");
    Path out = folder.resolve("out.rel");
    List<Object> words = new ArrayList<>(List.of(command.split(" ")));
    words.replaceAll(word -> word.equals("OUT.rel") ? out : word);
    words.add(1, model);
    Run run = Run.of(words.toArray());
    assertThat(run.exit())
        .as("%s of %s: %s", command, measure, run.err())
        .isEqualTo(reason.isEmpty() ? 0 : 2);
    assertThat(run.err()).contains(reason);
    if (reason.isEmpty() && command.matches("(eval|convert) .*")) {
      assertThat(
              Run.of("eval", command.startsWith("eval") ? model : out, "--backend", "sdp", "--json")
                  .number("/measures/M/value"))
          .as("%s of %s", command, measure)
          .isCloseTo(
              Run.of("eval", model, "--backend", "bdd", "--json").number("/measures/M/value"),
              within(1e-6));
    }
  }
}
