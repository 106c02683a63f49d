package relc.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import relc.internal.export.OutputFormat;
import relc.internal.job.Job;
import relc.internal.model.Model;
import relc.internal.resolve.ImportOptions;
import relc.internal.resolve.ModelSource;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.Source;

/** Any input gives a model or a diagnostic with a place, never another exception or a hang. */
class MutationTest {
  private static final int ROUNDS = Integer.getInteger("mutations", 200);
  private static final List<String> PIECES =
      List.of(
          "[",
          "]",
          "{",
          "}",
          "(",
          ")",
          "<",
          ">",
          "\"",
          "'",
          "\\",
          "\n",
          "\r",
          " ",
          "\t",
          ",",
          ";",
          "#",
          "%",
          "&",
          "&#0;",
          "=",
          ":",
          "-",
          "--",
          "->",
          ".",
          "0",
          "-1",
          "1e999",
          "\0",
          "\uD83D\uDE00",
          "/*",
          "<!",
          "<!DOCTYPE a [",
          "null",
          "id",
          "node",
          "p",
          "sep=",
          "relc_name",
          "relc_model");

  static Stream<String> samples() {
    Model model =
        ModelSource.parse(new Source("m", Samples.MODEL), Path.of(""), Samples.DIALECT)
            .resolve(Map.of());
    return Stream.concat(
        Stream.concat(Samples.ALL.stream(), OtherFormatsTest.ALL.stream()),
        Stream.of(
            Samples.SNDLIB,
            Samples.SNDLIB_XML,
            MapsTest.KML,
            MapsTest.STATED,
            "Title;;\nBus A;Bus B;Length (km)\n1;2;1.250,5\n",
            "1 2 {'p': 0.5}\n2 3 {}\n",
            "id,x,y\n1,2,3\n",
            OutputFormat.DOT.write(model),
            OutputFormat.GRAPHML.write(model)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("samples")
  @Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aDamagedFileGivesAModelOrADiagnostic(String sample, @TempDir Path folder) {
    Samples files = new Samples(folder);
    SplittableRandom random = new SplittableRandom(sample.hashCode());
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      String text = sample;
      for (int edits = random.nextInt(1, 5); edits > 0; edits--) {
        text = mutate(text, random);
      }
      try {
        Source source = new Source("net", text);
        if (round % 20 == 0) {
          files.read(text);
        } else if (new GraphFiles().isModel(source, false)) {
          ModelSource.parse(source, folder, Samples.DIALECT).resolve(Map.of());
        } else {
          new GraphFiles()
              .read(source, options(round % 4 == 1), Set.of(), new Diagnostics(), Job.unlimited());
        }
      } catch (InputException e) {
        refused++;
        assertThat(e.getMessage()).as(text).containsPattern(":\\d+:\\d+: error: |not text");
      } catch (RuntimeException e) {
        throw new AssertionError(text, e);
      }
    }
    assertThat(refused).isBetween(1, ROUNDS - 1);
  }

  @Test
  void soDoesADamagedWorkbook(@TempDir Path folder) {
    Samples files = new Samples(folder);
    SplittableRandom random = new SplittableRandom(1);
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Map<String, String> parts = WorkbookTest.parts("Links", "from|to|p\na|b|%0.9\nb|c|0.5");
      parts.compute(
          List.copyOf(parts.keySet()).get(random.nextInt(parts.size())),
          (name, text) -> mutate(text, random));
      byte[] bytes = WorkbookTest.zip(parts);
      bytes[random.nextInt(4, bytes.length)] ^= (byte) (round % 3 == 0 ? 0x55 : 0);
      try {
        files.read(bytes);
      } catch (InputException e) {
        refused++;
        assertThat(e.getMessage()).containsPattern(":\\d+:\\d+: error: ");
      }
    }
    assertThat(refused).isBetween(1, ROUNDS - 1);
  }

  private static ImportOptions options(boolean nodeTable) {
    return new ImportOptions(Map.of(), nodeTable, false);
  }

  private static String mutate(String text, SplittableRandom random) {
    int from = random.nextInt(text.length() + 1);
    int to = Math.min(text.length(), from + random.nextInt(random.nextBoolean() ? 3 : 40));
    String piece = PIECES.get(random.nextInt(PIECES.size()));
    return switch (random.nextInt(8)) {
      case 0 -> text.substring(0, from);
      case 1, 2 -> text.substring(0, from) + text.substring(to);
      case 3 -> text.substring(0, to) + text.substring(from);
      case 4 -> text.substring(0, from) + piece.repeat(300) + text.substring(from);
      default -> text.substring(0, from) + piece + text.substring(to);
    };
  }
}
