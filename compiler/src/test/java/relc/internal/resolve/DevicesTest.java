package relc.internal.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.model.Component;
import relc.internal.model.Network;
import relc.internal.source.Diagnostic;

class DevicesTest {
  private static final String RING =
      """
      default link [lambda = 0.01, mttr = 5]
      link head: s -- a
      link a -- b -- c
      link c -- s
      terminals ends = a, c
      measure R = reliability(s, b)
      """;

  private static List<String> remarks(String... lines) {
    return Texts.model(lines).remarks().stream().map(Diagnostic::message).toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          switch head                         | switch head at s; switch head at a
          Fuse head AT to                     | fuse head at a
          valve b -- a at from                | valve a--b at a
          breaker links at s                  | breaker head at s; breaker c--s at s
          switch b -- ends at ends            | switch a--b at a; switch b--c at c
          tie a -- c                          | tie a--c
          candidate tie b -- s [cost = 2]     | tie b--s
          """)
  void aDeviceStandsAtTheEndsThatAreNamed(String line, String names) {
    assertThat(Texts.model(RING, line).network().devices())
        .extracting(Component::name)
        .containsExactly(names.split("; ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          switch head at c                    | link 'head' does not end at 'c'
          switch a                            | a device stands on a link, and this is the node 'a'
          valve head at s, head at a          | the form is: valve
          tie head at s                       | a tie is open at both ends
          candidate fuse head [price = 1]     | price
          import pumps "p.csv"                | relc imports no table of 'pumps'
          risk r [q = 0.1, switching = 1] = a | unknown attribute 'switching' for a risk
          """)
  void aWrongDeviceIsNamed(String line, String message) {
    assertThatThrownBy(() -> Texts.model(RING, line)).hasMessageContaining(message);
  }

  @Test
  void nothingIsOfferedWhereItWouldAddNothing() {
    Network network =
        Texts.model(
                RING,
                "breaker head at s",
                "switch head at a",
                "candidate switch head",
                "candidate fuse head [cost = 3]")
            .network();
    assertThat(network.devices().stream().filter(Component::isCandidate))
        .extracting(Component::name)
        .containsExactly("fuse head at a");
  }

  @Test
  void theWordsOfDevicesAreStillNames() {
    Network network =
        Texts.model(
                "attribute switching",
                "link switch -- tie -- at [p = 0.9, switching = 3]",
                "candidate switch, tie",
                "risk by [q = 0.1] = at")
            .network();
    assertThat(network.devices()).isEmpty();
    assertThat(network.risks()).extracting(Component::name).containsExactly("by");
    assertThat(network.nodes().stream().filter(Component::isCandidate)).hasSize(2);
  }

  @Test
  void aDefaultGivesItsSwitchingTimeToOwnRatesToo() {
    Network network =
        Texts.model(
                "default link [switching = 2]",
                "link a -- b [mttf = 10, mttr = 4]",
                "link b -- c [p = 0.9]",
                "breaker links")
            .network();
    assertThat(network.links())
        .extracting(link -> link.failure().faultedShare())
        .containsExactly(0.5, 0.0);
  }

  @Test
  void whatIsRarelyMeantDrawsAWarning() {
    String radial = "breaker links at s\ntie a -- b";
    assertThat(remarks(RING, radial, "set links [switching = 1]")).isEmpty();
    assertThat(remarks(RING, "valve head")).isEmpty();
    assertThat(remarks(RING, "set head [switching = 1]"))
        .singleElement()
        .asString()
        .startsWith("'switching' has no effect");
    assertThat(remarks(RING, radial, "link b -- s", "breaker b -- s"))
        .containsExactly("link 'b--s' closes a loop that no tie opens");
    assertThat(remarks(RING, "breaker head at s", "tie a -- b"))
        .singleElement()
        .asString()
        .startsWith("no breaker or fuse clears a fault of link 'b--c' or of 1 more");
    assertThat(remarks(RING, radial, "set head [switching = 6]"))
        .singleElement()
        .asString()
        .contains("repaired before it is switched");
  }
}
