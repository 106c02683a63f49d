package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReaderWordsTest {
  @TempDir Path folder;

  private Path model() throws IOException {
    return Run.file(
        folder,
        "m.rel",
        "title \"The \"\"north\"\" ring\"",
        "attribute label, unit",
        "link title -- label -- unit [mttf = 99, mttr = 1, unit = 2]",
        "measure title = availability(title, unit) [label = \"End to end\", hops = 3]",
        "measure Fed = served(n, title) for n in nodes [label = Supply, unit = \"of the time\"]",
        "measure Out = 8760 * (1 - Fed) [label = \"Outage time\", unit = \"hours a year\"]",
        "measure Days = Out / 24 [unit = days]",
        "measure Two = 2 * reliability(title, unit) [time = 1, label = Twice]",
        "plan more {",
        "  minimize Out",
        "  upgrade links [cost = 1, per = nine]",
        "  budget 1",
        "}");
  }

  @Test
  void tablesAndJsonShowThem() throws IOException {
    assertThat(Run.of("eval", model()).out())
        .startsWith("The \"north\" ring (")
        .containsPattern("End to end: title = .* 0.9801 ")
        .containsPattern("Outage time: Out = .* 87.308 hours a year")
        .containsPattern("\nDays = Out / 24 +3.637833 days");
    assertThat(Run.of("eval", model(), "--json").out())
        .contains("\"title\" : \"The \\\"north\\\" ring\"", "\"unit\" : \"hours a year\"")
        .containsOnlyOnce("\"label\" : \"Supply\"");
  }

  @Test
  void writtenModelsKeepThem() throws IOException {
    for (String written : List.of("convert a.rel", "convert a.graphml", "optimize b.rel")) {
      Path file = folder.resolve(written.substring(written.indexOf(' ') + 1));
      Run run = Run.of(written.substring(0, written.indexOf(' ')), model(), "-o", file);
      assertThat(run.exit()).as(run.err()).isZero();
      assertThat(Run.of("eval", file).out())
          .contains(
              "\"north\" ring", "End to end: ", "Supply: ", "Twice: ", " days", " of the time");
    }
  }

  @Test
  void theOwnTitleWinsOverAnImportedOne() throws IOException {
    model();
    assertThat(Run.of("check", Run.file(folder, "a.rel", "import \"m.rel\"", "title Mine")).out())
        .startsWith("Mine (");
    assertThat(Run.of("check", Run.file(folder, "b.rel", "import \"m.rel\"")).out())
        .startsWith("The \"north\" ring (");
  }

  @Test
  void misplacedWordsAreErrors() throws IOException {
    Path model =
        Run.file(
            folder,
            "bad.rel",
            "title A",
            "title B",
            "link a -- b [p = 0.9]",
            "measure R = reliability(a, b) [label = x] + 1",
            "measure S = reliability(a, b) [unit = x, unit = y]",
            "measure T = reliability(a, b) [label = 1 + 1]");
    assertThat(Run.of("eval", model).err())
        .contains(
            "has a title already",
            "'label' belongs to a whole measure",
            "'unit' is given twice",
            "'label' takes a name");
  }

  @Test
  void aGraphFileMayStartWithTheWord() throws IOException {
    Path edges = Run.file(folder, "g.txt", "title b", "b c");
    assertThat(Run.of("eval", edges, "--link-p", 0.9).out()).contains("0.81");
  }
}
