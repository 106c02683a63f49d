package relc.internal.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.job.TooLargeException;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Family;
import relc.internal.model.Model;
import relc.internal.source.Diagnostic;
import relc.internal.source.InputException;

/** Attributes, conditions, removal, links between sets, and the members of families. */
class ConditionsTest {
  private static final String BASE =
      """
    attribute load
    default link [p = 0.99]
    node a [load = 5, x = 0, y = 0]
    node b [load = 0, x = 3, y = 4]
    node c [x = 30, y = 40]
    link a -- b -- c
    link a -- c [q = 0.1]
    """;

  private static Model parse(String lines) {
    return Texts.model(BASE, lines.replace(';', '\n'));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    remove links where length > 10 | a--b
    remove links where length >= 45 and length != 50 | a--b a--c
    remove links where (length + 1) * 2 == 12 or (p < 0.95 and length > 1) | b--c
    remove links where q > 0.05; set a -- b [q = 0.5] | a--b b--c
    remove nodes where load is 0 | a--c
    remove nodes where load is not 0 | b--c
    remove b; set a -- b, b [p = 0.5]; risk r [q = 0.1] = b -- c, a -- c | a--c
    terminals s = x1, x2; link s -- s -> a | a--b b--c a--c x1--x2 x1->a x2->a
    terminals s = nodes where load >= 0; link s -- d; remove links where length > 0 | a--d b--d
    terminals s = a, b; remove s -- c | a--b
    node d [x = 0, y = 1]; candidate nodes -- nodes where length < 6 | a--b b--c a--c a--d b--d
    remove a -- b; candidate a -- b | b--c a--c a--b
    node where, for, in, and, or, is, not, remove, attribute; link or -- not; remove a, b | or--not
    """)
  void theLinksAreThoseThatTheStatementsLeave(String lines, String links) {
    assertThat(parse(lines).network().links())
        .extracting(Component::name)
        .containsExactly(links.split(" ", -1));
  }

  @Test
  void smallAndLargeSetsFindTheSameLinks() {
    String net = "link a -> b -> a -- c -- a\nlink b -> c -- d -- e -- b\nterminals few = a, b\n";
    for (String others : List.of("few", "nodes")) {
      assertThat(Texts.model(net + "remove " + others + " -> a, a -- nodes/2").network().links())
          .extracting(Component::name)
          .containsExactly("a->b", "a--c", "b->c", "c--d", "d--e", "e--b");
    }
  }

  @Test
  void theTerminalsOfAPathAreItsEnds() {
    Model model = Texts.model("link a -- b -- c", "measure R = reliability(path(c, b, a))");
    assertThat(model.measure("R").event().terminals()).containsExactly(2, 0);
  }

  @Test
  void whatFollowsARemovedNodeKeepsItsEnds() {
    Model model = parse("remove a; terminals s = a, b, c; measure R = reliability(s)");
    assertThat(model.network().links())
        .extracting(link -> List.of(link.from(), link.to()))
        .containsExactly(List.of(0, 1));
    assertThat(model.measure("R").event().terminals()).containsExactly(0, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
    reliability(n, c) for n in nodes where load >= 0 [weight = 2 * load] | a=10.0 b=0.0
    reliability(m, n) for m, n in pairs | a->b=1.0 a->c=1.0 b->c=1.0
    reliability(m, n) for m, n in pairs(s); terminals s = c, a | a->c=1.0
    reliability(m, n) for m, n in pairs(a, b); link b -> c | a->b=1.0 b->a=1.0
    reliability(m, n) for m, n in demands; demand b -> a [volume = 2]; demand a -- b | b->a=3.0 a->b=1.0
    reliability(m, n) for m, n in demands [weight = volume^2]; demand c -> a [volume = 3] | c->a=9.0
    """)
  void aFamilyHasARowForEachMember(String lines, String rows) {
    Model model = parse("measure F = " + lines);
    Family family = model.measure("F").members().orElseThrow();
    assertThat(
            IntStream.range(0, family.size())
                .mapToObj(row -> family.key(model.network(), row) + "=" + family.weight(row)))
        .containsExactly(rows.split(" ", -1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    remove nodes where lood > 0 | did you mean 'load'
    remove links where load > 0 | no link has the attribute 'load'
    remove nodes where load = 0 | this condition is no comparison
    remove nodes where load | this condition is no comparison
    remove a where load > 0 | is one component
    terminals s = s where load > 0 | made from itself
    remove a; measure R = reliability(a, b) | is removed on line
    attribute mttr | a meaning of its own
    terminals s = a, b; link l: s -- c | links between sets
    measure R = reliability(a, b) for n in nodes | does not use 'n'
    measure R = reliability(a, n) for n in pairs | need two names
    measure R = reliability(m, n) for m, n in nodes | pairs or demands
    measure R = reliability(m, n) for m, n in demands | has no rows
    measure R = reliability(a, n) for n in nodes [weight = load] | node 'c' has no 'load'
    measure R = reliability(a, n) for n in nodes [weight = 0] | no mean
    measure R = reliability(a, b) [weight = 1] | unknown option 'weight'
    measure R = reliability(a, b); measure W = worst(R) | takes one family
    measure R = 1 / reliability(a, n) for n in nodes | not linear
    measure R = min(reliability(a, n) for n in nodes) | write worst
    measure R = reliability(a-b, c) | needs quotes
    measure R = reliability(a, b); measure S = R [hops = 2] | written out
    measure A = B; measure B = 2 * A | cycle: A -> B -> A
    measure R = reliability(a, b); measure D = 1 - r | did you mean 'R'
    """)
  void aFaultIsNamed(String lines, String words) {
    assertThatThrownBy(() -> parse(lines))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(words);
  }

  @Test
  void anEmptyChoiceDrawsAWarning() {
    assertThat(parse("set nodes where load > 5 [p = 0.5]").remarks())
        .extracting(Diagnostic::message)
        .containsExactly("this chooses nothing");
  }

  @Test
  void aFamilyOfOverTenMillionRowsIsRefused() {
    assertThatThrownBy(
            () ->
                Texts.model(
                    IntStream.range(0, 4473)
                        .mapToObj(node -> "node " + node + "\n")
                        .collect(Collectors.joining()),
                    "measure R = reliability(a, b) for a, b in pairs"))
        .isInstanceOf(TooLargeException.class)
        .hasMessageContaining("10,001,628 rows");
  }

  @Test
  void twoNodesThatASetSuppliesAreStillAPairForAHopCount() {
    assertThat(parse("terminals s = a, b; measure H = ehc(a, s)").measure("H").event())
        .isEqualTo(new Event.Connected(List.of(0, 1), OptionalInt.empty()));
  }
}
