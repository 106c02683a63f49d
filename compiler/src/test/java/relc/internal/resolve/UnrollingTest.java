package relc.internal.resolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Model;
import relc.internal.source.Diagnostic;
import relc.internal.source.InputException;

class UnrollingTest {
  @TempDir Path folder;

  private static List<String> links(Model model) {
    return model.network().links().stream().map(Component::name).toList();
  }

  private static List<Diagnostic> errors(String... lines) {
    return catchThrowableOfType(InputException.class, () -> Texts.model(lines)).diagnostics();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
for i in 1 to 3 { link n{i} -- n{mod(i, 3) + 1} } | n1--n2 n2--n3 n3--n1
for i in 1 to 3{for j in 1 to i - 1{link {i} -- {j}}} | 2--1 3--1 3--2
FOR i IN -1 TO 0 ~ { ~ link a{i}b -- {mod(i, 3)}_{floor(i / 2)}x ~ } | a-1b--2_-1x a0b--0_0x
for i in 3 to 2 { link a -- b } ~ link to -- for | to--for
for i in 1 to 1 { link i -- "n{i}" } | i--n{i}
link a{1 / 3 * 3} -- b{floor(2 / 3 * 3 - 1 / 3 * 3)} | a1--b1
for i in 1 to w{2} { link a -- b{w{i}} } ~ for j in 1 to 2 { param w{j} = 3 - j } | a--b2
for i in 1 to 2 { link l{i}: a -- b } ~ remove l{k} ~ param k = 1 | l2
for i in 1e15 to 1e15 { link a -- n{i + 1} } | a--n1000000000000001
terminals t += c ~ for i in 1 to 2 { terminals t += n{i} } ~ terminals t = b ~ link a -- t | a--b a--c a--n1 a--n2
link a -- b ~ measure R{1} = reliability(a, b) ~ plan p{maximize R{1}} | a--b
""")
  void loopsMakeTheStatementsThatTheySpell(String text, String links) {
    assertThat(links(Texts.model(text.split("~", -1)))).containsExactly(links.split(" ", -1));
  }

  @Test
  void anIndexIsANumberInArithmeticAndAsACount() {
    Model model =
        Texts.model(
            "for x in 1 to 2 {",
            "node n{x} [x = 3 * x, y = {x}, q = x / 10]",
            "measure V{x} = reliability(atleast(x, n1, n2))",
            "measure D{x} = floor(x / 2) + V{x}",
            "}",
            "link n1 -- n2");
    assertThat(model.network().nodes().get(1).failure()).isEqualTo(new Failure.Fixed(0.8, 0.2));
    assertThat(model.network().links().get(0).length())
        .hasValueCloseTo(Math.sqrt(10), within(1e-12));
    assertThat(model.measure("V1").event())
        .isEqualTo(
            Texts.model("node n1, n2", "measure V = reliability(atleast(1, n1, n2))")
                .measure("V")
                .event());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
"""
for i in 1 to 500 {~for j in 1 to 3 {~link a{i} -- b{j} [p = i * j / 4]~}~} | 3 | (at i = 2, j = 3)
for i in 1 to 500 { link a{i / 2} -- b }~measure R = reliability(a7, c) | 1 | whole number, but is 0.5 (at i = 1)
for i in 1 to 9 {~param k = 1~} | 2 | already declared on line 2 for i = 1
for i in 1 to 1e12 { link a{i} -- b } | 1 | limit of 5,000,000 statements
for i in 1 to 1e6 {~for j in 1 to 1e6 {}~} | 2 | limit of 5,000,000 statements
for i in 1 to 1e30 {} | 1 | limit of 1e18
for i in 1 to k {} | 1 | unknown param 'k'
for i in 1 to 2 {~for i in 1 to 2 {}~} | 2 | index of an outer loop
param i = 1~for i in 1 to 2 {} | 2 | already a param
for i in 1 to 2 {~link a -- b | 1 | no closing
for i in 1 to 2~link a -- b | 1 | no opening
for n in nodes {~link a -- b~} | 1 | counts from one whole number
for i in 2 to 1 {~lnk a -- b~} | 2 | cannot start with 'lnk'
for i in 1 to 2 {~plan p {~budget 1~}~} | 2 | holds no plan
link a{1 -- b | 1 | never closed
link a{} -- b | 1 | empty
link a{mod(1, 0)} -- b | 1 | division by zero
link a -- b~measure R = reliability(a, b)~measure F = floor(R) | 3 | has steps
terminals t = a~terminals t = b~link a -- b | 2 | add to it with +=
""")
  void aFaultIsReportedOnceWithItsLineAndIndexes(String text, int line, String cause) {
    assertThat(errors(text.split("~", -1)))
        .singleElement()
        .extracting(Diagnostic::render)
        .asString()
        .startsWith("m.rel:" + line + ":")
        .contains(cause);
  }

  @Test
  void aWarningInALoopComesOnce() {
    assertThat(Texts.model("link a -- b [p = 0.9]", "for i in 1 to 3 { node c{i} }").remarks())
        .hasSize(1);
    assertThat(Texts.model("link a -- b [p = 0.9]", "candidate links").remarks())
        .singleElement()
        .extracting(Diagnostic::message)
        .asString()
        .contains("every link is now absent");
  }

  private Model read(String... namesAndTexts) throws IOException {
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Path file = folder.resolve(namesAndTexts[i]);
      Files.createDirectories(file.getParent());
      Files.writeString(file, namesAndTexts[i + 1]);
    }
    return Texts.read(folder.resolve(namesAndTexts[0]));
  }

  @Test
  void aModelIsImportedOnceWhereItIsFirstNamedAndFromItsOwnFolder() throws IOException {
    assertThat(
            links(
                read(
                    "top.rel",
                    "link a -- b\nimport \"sub/one.rel\"\nimport \"two.rel\"\nlink d -- e\nfor i in 1 to 0 { import \"off.rel\" }",
                    "sub/one.rel",
                    "import \"../two.rel\"\nlink c -- d",
                    "two.rel",
                    "link b -- c",
                    "off.rel",
                    "link x -- y")))
        .containsExactly("a--b", "b--c", "c--d", "d--e");
  }

  @Test
  void aCircleOfImportsIsNamed() {
    assertThatThrownBy(() -> read("a.rel", "import \"b.rel\"", "b.rel", "\nimport \"./a.rel\""))
        .hasMessageMatching(
            "(?s).*b.rel:2:8: error: these imports go in a circle: .*a.rel -> .*b.rel -> .*a.rel.*");
  }

  @Test
  void aClashNamesBothFiles() {
    assertThatThrownBy(() -> read("a.rel", "import \"b.rel\"\nparam k = 2", "b.rel", "param k = 1"))
        .hasMessageMatching("(?s).*a.rel:2:7: error: .* on line 1 of .*b.rel.*");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "link a -- b~node \"a--b\"",
        "node \"a--b\"~link a -- b",
        "link \"a-\" -- b~link a -- \"-b\"",
        "link a -- b~link a -- b~link a -- \"b/2\""
      })
  void theNameOfAnUnnamedLinkIsTakenToo(String text) {
    assertThat(errors(text.split("~", -1)).get(0).message()).contains("already the name");
  }
}
