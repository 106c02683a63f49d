package relc.internal.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.source.Diagnostic;
import relc.internal.source.InputException;

class ResolutionTest {

  private static List<Diagnostic> errors(String... lines) {
    return catchThrowableOfType(InputException.class, () -> Texts.model(lines))
        .diagnostics()
        .stream()
        .filter(found -> found.severity() == Diagnostic.Severity.ERROR)
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "p = 0.999999999999|1e-12",
        "p = 1 - 1e-30|1e-30",
        "P = 99.9%|0.001",
        "p = exp(-1e-20)|1e-20",
        "q = 2^-2^2|0.0625",
        "q = 1 + -2^-1|0.5",
        "lambda = 1, mu = 3|0.25",
        "mtbf = 9, mttr = 1|0.1",
        "lambda = 1/9, mttr = 1|0.1",
        "q = length / 100, length = sqrt(max(4, 9))|0.03"
      })
  void failureAttributesGiveQToFullPrecision(String attributes, double q) {
    Failure failure =
        Texts.model("link a -- b [" + attributes + "]").network().links().get(0).failure();
    assertThat(failure.steadyState().orElseThrow().q()).isCloseTo(q, withinPercentage(1e-12));
  }

  @Test
  void setBeatsADeclarationWhichBeatsTheDefault() {
    List<String> lines =
        new ArrayList<>(
            List.of(
                "default link [mttf = 10, mttr = 1]",
                "link a -- b",
                "link b -- c [lambda = 2]",
                "link c -- d [mttf = 4, mttr = 1]",
                "link d -- e [p = up]",
                "set d -- c [mttr = 2]",
                "param up = half",
                "param half = 0.5"));
    for (int turn = 0; turn < lines.size(); turn++) {
      Collections.rotate(lines, 1);
      assertThat(
              Texts.model(lines.toArray(String[]::new)).network().links().stream()
                  .collect(Collectors.toMap(Component::name, Component::failure)))
          .isEqualTo(
              Map.of(
                  "a--b",
                  new Failure.Repairable(0.1, 1),
                  "b--c",
                  new Failure.Unrepaired(2),
                  "c--d",
                  new Failure.Repairable(0.25, 0.5),
                  "d--e",
                  new Failure.Fixed(0.5, 0.5)));
    }
  }

  @Test
  void parallelLinksAreNumberedAndCanBeSetOneByOne() {
    Network network =
        Texts.model("link a -- b -- a -> b", "link trunk: a -- b", "set a -- b/2 [p = 0.5]")
            .network();
    assertThat(network.links())
        .extracting(Component::name)
        .containsExactly("a--b", "a--b/2", "a->b", "trunk");
    assertThat(network.links())
        .extracting(Component::canFail)
        .containsExactly(false, true, false, false);
  }

  @Test
  void aMissingLengthComesFromThePositions() {
    Network network =
        Texts.model(
                "node a [x = 0, y = 0]",
                "node b [x = 3, y = 4]",
                "node n [lat = 90, lon = 0]",
                "node e [lat = 0, lon = 7]",
                "link a -- b",
                "link n -- e")
            .network();
    assertThat(network.links().get(0).length()).hasValue(5);
    assertThat(network.links().get(1).length()).hasValueCloseTo(6371 * Math.PI / 2, within(1e-9));
  }

  @Test
  void allLeavesOutCandidatesAndSetsNest() {
    Model model =
        Texts.model(
            "link a -- b -- c -- spare",
            "candidate spare",
            "terminals inner = b, a",
            "terminals outer = c, inner, b",
            "measure A = reliability(all)",
            "measure B = reliability(outer)");
    assertThat(model.measures())
        .extracting(measure -> measure.event().terminals())
        .containsExactly(List.of(0, 1, 2), List.of(2, 1, 0));
  }

  @Test
  void allErrorsComeTogetherButNoneThatOnlyFollows() {
    List<Diagnostic> errors =
        errors(
            "link a -- b [p = 1.2]",
            "link b -- c [mtrr = 4]",
            "link c -- lost [",
            "measure R = reliability(a, lost)",
            "measure S = reliability(a, bb)",
            "plan p { maximize R }");
    assertThat(errors).extracting(error -> error.span().line()).containsExactly(1, 2, 3, 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "set a -- c [p = 1]|there is no link",
        "node a [p = 0.9, q = 0.1]|already has 'p'",
        "node a [p = 0.9, mttf = 1]|has both",
        "node a [mttr = 1]|needs 'mttf'",
        "param x = x|depends on itself",
        "link a: b -- c|already the name",
        "link c -- c|to itself",
        "default link [q = 1 / length]|has no 'length'",
        "node a [x = 1]|half a position",
        "measure H = ehc(a, b, c)|takes two nodes",
        "node a [p = 1 / 0]|division by zero",
        "link all -- a|needs quotes",
        "plan p { budget 1 }|has no goal",
        "measure R = reliability(a, b) [hops = 1.5]|whole number"
      })
  void aFaultIsNamed(String line, String words) {
    assertThat(errors("link a -- b -- c", line))
        .singleElement()
        .extracting(Diagnostic::render)
        .asString()
        .contains(words, ":2:");
  }
}
