package relc.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import relc.NetworkModel;

/** Runs what the manual shows. */
class ManualTest {
  @BeforeAll
  static void copyExamples() throws IOException {
    Checkout.copyExamples();
  }

  static Stream<Path> pages() {
    return Stream.concat(
        Stream.of(Checkout.ROOT.resolve("README.md")), Checkout.files("docs", ".md").stream());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyCommandPrintsWhatItsPageShows(Path page) {
    for (String block : Checkout.blocks(page, "console")) {
      for (String step : block.replace("\\\n", "").split("(?m)^(?=\\$ )", -1)) {
        replay(step.lines().toList());
      }
    }
  }

  /** The long runs on an example are tried with few samples, and on this machine. */
  @Test
  void everyLongRunWorksInSmall() {
    List<String> commands =
        pages()
            .flatMap(page -> Checkout.blocks(page, "sh").stream())
            .flatMap(String::lines)
            .filter(line -> line.matches("\\./relc \\w+ examples/.*"))
            .map(
                line ->
                    line.replaceAll("--samples \\S+", "--samples 200")
                        .replaceAll(" --spark \\S+", ""))
            .toList();
    assertThat(commands)
        .isNotEmpty()
        .allSatisfy(
            command ->
                assertThat(Checkout.run(command))
                    .as(command)
                    .matches(outcome -> outcome.exit() == 0));
  }

  private static void replay(List<String> lines) {
    String command = lines.get(0);
    assertThat(command).startsWith("$ ./relc ");
    Checkout.Outcome outcome = Checkout.run(command.substring(2));
    List<String> shown =
        String.join("\n", lines.subList(1, lines.size())).stripTrailing().lines().toList();
    boolean failure = shown.stream().anyMatch(line -> line.contains("error:"));
    assertThat(outcome.exit())
        .as("%s: %s", command, outcome)
        .isIn(
            failure
                ? List.of(2, 3)
                : String.join("", shown).contains("infeasible") ? List.of(4) : List.of(0));
    if (!shown.isEmpty()) {
      String pattern =
          shown.stream()
              .map(
                  line ->
                      line.strip().equals("...")
                          ? "(?s:.*?)"
                          : "(?m:^)" + Pattern.quote(line) + "\\n")
              .collect(Collectors.joining());
      assertThat((failure ? outcome.err() : outcome.out()).stripTrailing() + "\n")
          .as(command)
          .matches(pattern);
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyModelIsValid(Path page) {
    assertThat(Checkout.blocks(page, "rel"))
        .allSatisfy(text -> assertThat(NetworkModel.parse(text).nodes()).isNotEmpty());
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkAndBenchmarkExists(Path page) {
    String text = Checkout.read(page);
    Pattern.compile("\\]\\((?!https?:)([^)#]+)")
        .matcher(text)
        .results()
        .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    Pattern.compile("bench/run ([A-Z][a-z]\\w+)")
        .matcher(text)
        .results()
        .forEach(
            name ->
                assertThat(
                        Checkout.ROOT.resolve(
                            "bench/src/main/java/relc/internal/bench/"
                                + name.group(1)
                                + "Benchmark.java"))
                    .exists());
  }
}
