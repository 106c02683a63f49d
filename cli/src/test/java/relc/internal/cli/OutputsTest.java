package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.testkit.Models;

/** What is written opens in its target, or says why it will not. */
class OutputsTest {
  @TempDir Path folder = Path.of("");

  private Path model() {
    return Run.file(
        folder,
        "m.rel",
        "param up = 0.9",
        "default link [p = up]",
        "link s -- a -- t",
        "link spare: s -- t",
        "candidate spare",
        "measure R = reliability(s, t)",
        "plan P {",
        "maximize R",
        "}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      check | nodes,links, | 3,3,
      importance | measure,component,birnbaum | R,s--a,0.9
      cuts | measure,size,probability,components | R,1,0.1,s--a
      polynomial | measure,up,down,tie_sets,cut_sets | R,2,0,1,0
      polynomial --stages | measure,build,value | R,spare,0.981
      rank | stage,build,cost,value | 1,spare,1,0.981
      optimize | plan,status,component,action,cost | P,optimal,spare,build,1
      optimize --frontier | plan,budget,status,cost,changes | P,1,optimal,1,spare
      route --sink t | node,urf | a,0.9
      """)
  void everyTableCanBeCsv(String command, String header, String line) throws IOException {
    Path csv = folder.resolve("out.csv");
    assertThat(
            Run.of(
                    Stream.concat(Stream.of(command.split(" ", -1)), Stream.of(model(), "-o", csv))
                        .toArray())
                .exit())
        .isZero();
    assertThat(Files.readString(csv)).startsWith(header).contains("\n" + line);
  }

  @ParameterizedTest
  @CsvSource({
    "my-net.m, cannot call",
    "for.m, cannot call",
    "numel.m, uses that name",
    "2x.py, cannot import",
    "net.m, ''",
    "net.py, ''"
  })
  void aFileThatCannotBeCalledDrawsAWarning(String name, String warning) {
    String err = Run.of("emit", model(), "-o", folder.resolve(name)).err();
    assertThat(err).contains(warning);
    assertThat(err.contains("warning")).isEqualTo(!warning.isEmpty());
  }

  @ParameterizedTest
  @ValueSource(strings = {"java.mine", "javax.xml.parsers"})
  void javasOwnPackagesAreRefused(String name) {
    assertThat(Run.of("emit", model(), "--package", name).err()).contains("belongs to Java");
  }

  @Test
  void namesThatLatexCannotSetAreNumbered() {
    Run run =
        Run.of(
            "emit",
            Run.file(
                folder,
                "r.rel",
                "link \u041c\u0438\u0440: a -- b [p = 0.9]",
                "measure R = reliability(a, b)"),
            "--lang",
            "latex");
    assertThat(run.out()).contains("p_{\\#1}", "% #1 is \u041c\u0438\u0440");
    assertThat(run.err()).contains("numbered");
  }

  @Test
  void aZeroNamesTheSmallestPart() {
    assertThat(Run.of("eval", Run.file(folder, "two.txt", "a b 0.9", "b c 0.9", "x y 0.9")).err())
        .contains("2 separate parts", "the smallest is x, y");
  }

  @Test
  void eachDemandKeepsItsHopLimit() {
    Path model =
        Run.file(
            folder,
            "d.rel",
            "link a -- b -- c -- d -- a [p = 0.9]",
            "demand a -> b [hops = 1]",
            "demand a -> c",
            "demand a -> d",
            "measure R = availability(s, t) for s, t in demands");
    for (Path file :
        List.of(model, Run.file(folder, "again.rel", Run.of("convert", model).out()))) {
      assertThat(Run.of("eval", file, "--json").number("/measures/R/value"))
          .isCloseTo((0.9 + 0.9639 + 0.9729) / 3, within(1e-12));
    }
    assertThat(Run.of("simulate", model, "--json").number("/measures/R/rows/a->b/value"))
        .isCloseTo(0.9, within(0.01));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "check",
        "eval",
        "eval --json",
        "optimize",
        "rank",
        "importance",
        "cuts",
        "emit",
        "polynomial",
        "sweep --vary up=0.5,0.9",
        "simulate --samples 100",
        "route --sink t",
        "convert",
        "report"
      })
  void aDashGivesStandardOutputWhatAFileWouldHold(String command) throws IOException {
    Path file = folder.resolve("out.rel");
    List<Object> words = new ArrayList<>(List.of(command.split(" ", -1)));
    words.addAll(List.of(model(), "-o", file));
    assertThat(Run.of(words.toArray()).exit()).isZero();
    words.set(words.size() - 1, "-");
    assertThat(Run.of(words.toArray()).out()).isNotEmpty().isEqualTo(Files.readString(file));
    assertThat(Path.of("-")).doesNotExist();
  }

  @Test
  void aDashLosesNeitherTheModelNorTheResult() {
    Run plain = Run.of("optimize", model(), "-o", "-");
    assertThat(plain.err()).contains("Status: optimal");
    Run json = Run.of("optimize", model(), "-o", "-", "--json");
    assertThat(json.json("/text").asText()).isEqualTo(plain.out());
    assertThat(json.number("/plans/P/after/R/value")).isCloseTo(0.981, within(1e-15));
  }

  @Test
  void aToleranceMayBeAPercentage() {
    Path grid =
        Run.file(
            folder,
            "grid.rel",
            Models.grid(13, 13),
            "default link [p = 0.9999]",
            "measure R = reliability(all)");
    Run percent = Run.of("eval", grid, "--tolerance", "1%", "--json");
    assertThat(percent.json("/measures/R/exact").asBoolean(true)).isFalse();
    assertThat(percent).isEqualTo(Run.of("eval", grid, "--tolerance", "0.01", "--json"));
    assertThat(Run.of("eval", grid, "--tolerance", "1 hop").err())
        .contains("--tolerance must be a number, but is '1 hop'");
  }
}
