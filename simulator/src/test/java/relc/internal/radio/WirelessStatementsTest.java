package relc.internal.radio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.model.Component;
import relc.internal.model.Model;
import relc.internal.model.Wireless;
import relc.internal.quantity.Quantities;
import relc.internal.source.InputException;
import relc.internal.testkit.Models;

class WirelessStatementsTest {
  private static final String LINE =
      "node a [x = 0.1, y = 0]\nnode b [x = 0.4, y = 0]\nnode c [x = 3.1, y = 0]";

  private static List<String> links(Model model) {
    return model.network().links().stream().map(Component::name).toList();
  }

  @Test
  void aDiskGivesDefaultLinksUpToItsRangeWhereThereIsNoLink() {
    Model model =
        Models.parse(
            Quantities.ALL, LINE, "radio disk [range = 0.3]", "default link [p = 1 - length]");
    assertThat(links(model)).containsExactly("a--b");
    assertThat(model.network().links().get(0).failure().steadyState().orElseThrow().p())
        .isCloseTo(0.7, within(1e-12));
    assertThat(
            links(Models.parse(Quantities.ALL, LINE, "radio disk [range = 3]", "link own: c -> b")))
        .containsExactly("own", "a--b", "a--c");
  }

  @Test
  void lognormalLinksKeepATinyQAndDropATinyP() {
    Model model =
        Models.parse(
            Quantities.ALL,
            LINE,
            "radio lognormal [range = 3, psi = 1]",
            "set a -- c [capacity = 2]");
    // A tenth of the range is ten deviations.
    assertThat(model.network().links().get(0).failure().steadyState().orElseThrow().q())
        .isCloseTo(7.619853024e-24, withinPercentage(1e-6));
    assertThat(links(Models.parse(Quantities.ALL, LINE, "radio lognormal [range = 0.57, psi = 1]")))
        .containsExactly("a--b", "b--c");
    assertThat(links(Models.parse(Quantities.ALL, LINE, "radio lognormal [range = 0.3, psi = 0]")))
        .containsExactly("a--b");
  }

  @Test
  void onTheGlobeTheRangeIsInKilometres() {
    assertThat(
            links(
                Models.parse(
                    Quantities.ALL,
                    "node a [lat = 0, lon = 179.5]",
                    "node b [lat = 0, lon = -179.5]",
                    "node c [lat = 1.1, lon = 179.5]",
                    "radio disk [range = 112]")))
        .containsExactly("a--b");
  }

  @Test
  void independentShadowingHasAClosedForm() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "param on = 1",
            "node a [x = 0, y = 0]",
            "node b [x = 10, y = 0]",
            "radio shadowing [power = -12, sensitivity = -90, exponent = 3, sigma = 8, independent = on]");
    assertThat(model.wireless().isSampled()).isFalse();
    assertThat(model.network().links().get(0).failure().steadyState().orElseThrow().p())
        .isCloseTo(0.8413447461, within(1e-10));
  }

  @Test
  void theStatementsReadBackAsTheSameModel() {
    Wireless wireless =
        Models.parse(
                Quantities.ALL,
                "scatter r [count = 3, x = -1e-5, width = 1e9, height = 2, spacing = 0.5]",
                "radio disk [range = 3]",
                "default link [mttf = 7, mttr = 2]")
            .wireless();
    assertThat(
            Models.parse(Quantities.ALL, wireless.statements().toArray(String[]::new)).wireless())
        .usingRecursiveComparison()
        .ignoringFields("origin")
        .isEqualTo(wireless);
    assertThatThrownBy(wireless::requireClosedForm)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("relc simulate");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      radio disc [range = 1]                                                               | did you mean 'disk'
      radio disk                                                                           | needs 'range'
      radio disk [range = 1]; radio disk [range = 2]                                       | already has a radio
      radio lognormal [range = 1, psi = -1]                                                | at least 0
      radio disk [range = 1]; node g [lat = 1, lon = 1]                                    | cannot measure
      scatter r [count = 2, width = 1, height = 1]                                         | need a radio
      scatter r [count = 1.5, width = 1, height = 1]; radio disk [range = 1]               | whole number
      scatter r [count = 1, width = 1, height = 1]; radio disk [range = 1]; node r1 [x = 1, y = 1] | has a position too
      scatter r [count = 1, width = 1, height = 1]; radio disk [range = 1]; default link [p = 1 / (1 + length)] | no 'length'
      radio shadowing [power = 1e9, sensitivity = 0, exponent = 3, sigma = 8, decorrelation = 2] | no finite range
      """)
  void faultsAreNamed(String lines, String message) {
    assertThatThrownBy(() -> Models.parse(Quantities.ALL, LINE, lines.replace(';', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }
}
