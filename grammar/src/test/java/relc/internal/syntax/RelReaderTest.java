package relc.internal.syntax;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.concurrent.CancellationException;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import relc.internal.source.Diagnostic;
import relc.internal.source.Diagnostics;
import relc.internal.source.Source;

class RelReaderTest {
  private final Diagnostics diagnostics = new Diagnostics();

  private List<Statement> read(String text) {
    return RelReader.read(new Source("m.rel", text), diagnostics);
  }

  @Test
  void aLineGoesOnAfterACommaAndInsideBrackets() {
    List<Statement> statements =
        read("NODE a, # first\r\n\r\n  link, 7 [\n p = min(1,\n 0.5)\n]\nplan x { maximize R }");
    assertThat(diagnostics.all()).isEmpty();
    assertThat(((Statement.Nodes) statements.get(0)).targets())
        .extracting(target -> ((Reference.Named) target).name().text())
        .containsExactly("a", "link", "7");
    assertThat(((Statement.PlanBlock) statements.get(1)).lines()).hasSize(1);
  }

  @Test
  void everyFaultyLineIsReportedAndTheRestIsRead() {
    List<Statement> statements =
        read("link a -- b [p = 0.9\nlnik b -- c\nlink c -- d\nnode \"x\nplan y {\n budget\n");
    assertThat(diagnostics.all())
        .extracting(found -> found.span().line())
        .containsExactly(1, 2, 4, 5, 6);
    assertThat(diagnostics.all()).allMatch(found -> found.hint() != null);
    assertThat(statements).hasSize(2);
  }

  @Test
  void anErrorShowsItsLineWithACaret() {
    read("link s -- t [p = 0,9]");
    assertThat(diagnostics.all().get(0).render())
        .isEqualTo(
            """
        m.rel:1:18: error: '0,9' has a decimal comma, but a comma separates items here
          link s -- t [p = 0,9]
                           ^^^
          hint: write 0.9""");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "link a \u2013 b|typographic dash",
        "link New York -- b|needs quotes",
        "a -- b|start the line with 'link'",
        "budget 3|belongs in a plan",
        "link x: a -- b -- c|stands for one link",
        "node 1.5|needs quotes",
        "param x = 1e99999|out of range",
        "import x|file name in quotes",
        "mesure R = ehc(a, b)|did you mean 'measure'"
      })
  void aCommonSlipGetsItsOwnWords(String text, String words) {
    read(text);
    assertThat(diagnostics.all())
        .singleElement()
        .extracting(Diagnostic::render)
        .asString()
        .contains(words);
  }

  @Test
  void deepNestingIsRefused() {
    read("param x = " + "(".repeat(100_000) + "1\nparam y = " + "2^".repeat(100_000) + "1");
    assertThat(diagnostics.all())
        .hasSize(2)
        .allMatch(found -> found.message().contains("more than"));
  }

  @Property(tries = 300, seed = "1")
  void anyNameCanBeSpelt(@ForAll String name) {
    Diagnostics found = new Diagnostics();
    List<Statement> statements =
        RelReader.read(new Source("m.rel", "node " + Name.spell(name)), found);
    assertThat(found.all()).isEmpty();
    assertThat(((Statement.Nodes) statements.get(0)).targets())
        .extracting(target -> ((Reference.Named) target).name().text())
        .containsExactly(name);
  }

  @Test
  void aLongReadCanBeEnded() {
    Source source = new Source("m.rel", "link a -- b");
    assertThatThrownBy(
            () ->
                RelReader.read(
                    source,
                    diagnostics,
                    () -> {
                      throw new CancellationException();
                    }))
        .isInstanceOf(CancellationException.class);
  }
}
