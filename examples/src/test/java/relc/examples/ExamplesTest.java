package relc.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import relc.Analyzer;
import relc.Message;
import relc.NetworkModel;

class ExamplesTest {
  @BeforeAll
  static void copyExamples() throws IOException {
    Checkout.copyExamples();
  }

  static Stream<Path> models() {
    return Checkout.files("examples", ".rel").stream().map(Checkout.ROOT::relativize);
  }

  @ParameterizedTest
  @MethodSource("models")
  void everyExampleAnswersWhatItAsks(Path file) {
    NetworkModel model = NetworkModel.load(file);
    String text = model.toRel();
    assertThat(model.messages()).noneMatch(Message::isWarning);
    List<String> commands = new ArrayList<>(List.of("check"));
    if (!model.measures().isEmpty()) {
      commands.add(
          text.matches("(?sm).*^(scatter|radio shadowing).*") ? "simulate --samples 500" : "eval");
    }
    if (!model.plans().isEmpty()) {
      commands.add("optimize");
    }
    if (text.matches("(?sm).*^demand.*")) {
      commands.add("survive --samples 500");
    }
    for (String command : commands) {
      Checkout.Outcome outcome = Checkout.run("relc " + command + " '" + file + "'");
      assertThat(outcome.exit()).as("%s: %s", command, outcome).isZero();
      assertThat(outcome.out()).as(command).contains(file.getFileName().toString());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "twelve-nodes, R, 0.86651, 1e-5",
    "twelve-nodes, H, 4.2744, 1e-4",
    "feeder, SAIFI, 0.248, 5e-4",
    "feeder, SAIDI, 0.77, 5e-3",
    "feeder, ENS, 8840, 5",
    "bridge, R, 0.97848, 1e-12"
  })
  void examplesGiveThePublishedValues(
      String name, String measure, double published, double digits) {
    assertThat(
            Analyzer.create()
                .evaluate(NetworkModel.load(Path.of("examples", name + ".rel")), measure)
                .value())
        .isCloseTo(published, within(digits));
  }

  static Stream<String> commands() {
    return Pattern.compile("(?m)^  ([a-z]+)  ")
        .matcher(Checkout.run("relc --help").out())
        .results()
        .map(match -> match.group(1))
        .filter(command -> !command.equals("lsp"));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasAnExampleThatWorksAndARowInTheManual(String command) {
    List<String> examples =
        Checkout.run("relc " + command + " --help")
            .out()
            .lines()
            .filter(line -> line.startsWith("  relc "))
            .toList();
    assertThat(examples)
        .isNotEmpty()
        .allSatisfy(
            example ->
                assertThat(Checkout.run(example))
                    .as(example)
                    .matches(outcome -> outcome.exit() == 0));
    assertThat(Checkout.read(Checkout.ROOT.resolve("docs/commands.md"))).contains("| `" + command);
  }
}
