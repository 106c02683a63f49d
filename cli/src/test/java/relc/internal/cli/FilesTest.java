package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.engine.Engine;
import relc.internal.export.OutputFormat;
import relc.internal.job.Job;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.resolve.GraphModel;
import relc.internal.resolve.ModelSource;
import relc.internal.testkit.Models;

class FilesTest {
  private static final String RICH =
      """
      param up = 0.9
      node "all", " padded ", e"tab\\u0009bed", "a & <b> \\", node [p = up, x = 1, y = 2]
      node clients [mttf = 1000, mttr = 3]
      link trunk: "all" -- " padded " [q = 1e-20, capacity = 40]
      link "all" -- " padded " -- "all" [p = 1 / 3]
      link " padded " -> e"tab\\u0009bed" -> " padded " [lambda = 1 / 7, mu = 3]
      link e"tab\\u0009bed" -- "a & <b> \\" -- node -- clients [p = 0.99, length = 5]
      link "say ""hi"" twice": clients -- "all"
      risk duct [q = 0.001] = trunk, "all" -- " padded "/2, node
      candidate node -- "all" [cost = 5, p = 0.9]
      terminals ends = node, clients
      demand node -> clients [volume = 2.5]
      demand all [share = 0.5]
      measure R = reliability(all)
      measure S = served(ends, "all")
      measure T = availability(node, " padded ") [hops = 3, time = 10]
      plan best {
        minimize cost
        upgrade node, trunk [cost = 10, per = nine, max = 1 - 1e-30]
        option node -- clients [mttf = 5000, mttr = 2, cost = 30]
        require R >= 0.5
        budget 100
        limit 2
      }
      """;

  @TempDir Path folder = Path.of("");

  @ParameterizedTest
  @ValueSource(strings = {"rel", "graphml", "dot"})
  void aConvertedModelGivesTheSameResults(String extension) {
    Path model = Run.file(folder, "model.rel", RICH);
    Path converted = folder.resolve("out." + extension);
    assertThat(Run.of("convert", model, "-o", converted).exit()).isZero();
    assertThat(Run.of("eval", converted, "--json").json("/measures"))
        .isEqualTo(Run.of("eval", model, "--json").json("/measures"));
    assertThat(Run.of("convert", converted).out())
        .isEqualTo(Run.of("convert", model).out())
        .contains("link trunk:", "max = 1 - 1e-30", "share = 0.5");
    if (!extension.equals("rel")) {
      Path importer =
          Run.file(
              folder,
              "user.rel",
              "import \"out." + extension + "\"",
              "measure R = reliability(all)");
      assertThat(Run.of("eval", importer, "--json").json("/measures/R"))
          .isEqualTo(Run.of("eval", model, "--json").json("/measures/R"));
    }
  }

  @ParameterizedTest
  @EnumSource(OutputFormat.class)
  void randomModelsKeepEveryComponent(OutputFormat format) {
    for (int seed = 0; seed < 30; seed++) {
      Model model = Models.parse(Quantities.ALL, Models.random(seed));
      Model back =
          ModelSource.read(
                  Run.file(folder, "out", format.write(model)),
                  GraphModel.PLAIN,
                  Engine.DIALECT,
                  Job.unlimited())
              .resolve(Map.of());
      assertThat(content(back)).isEqualTo(content(model));
    }
  }

  /** Returns the network and the measures, without what only tells where they were read. */
  private static String content(Model model) {
    return (model.network() + " " + model.measures()).replaceAll("data=\\{[^}]*}|origin=[^]]*", "");
  }

  @Test
  void checkSaysWhatWasRead() {
    Path file =
        Run.file(folder, "net.csv", "left,right,km", "a,b,1", "a,b,2", "b,c,", "c,c,1", "d,e,3");
    Run run = Run.of("check", file, "--from", "left", "--to", "right", "--json");
    assertThat(run.number("/network/components")).isEqualTo(2);
    assertThat(run.number("/network/parallel_links")).isEqualTo(1);
    assertThat(run.json("/bridges")).hasToString("[\"b--c\",\"d--e\"]");
    assertThat(run.number("/imports/0/self_loops")).isEqualTo(1);
    assertThat(Run.of("check", file, "--from=1", "--to=2").out())
        .contains("2 components, with 3, 2 nodes", "km (3 of 4)");
  }

  @Test
  void flagsAreTheOptionsOfImport() {
    Path file = Run.file(folder, "net.txt", "a b", "b a");
    assertThat(Run.of("check", file, "--json").number("/network/links")).isEqualTo(1);
    assertThat(Run.of("check", "--merge=false", file, "--json").number("/network/links"))
        .isEqualTo(2);
    assertThat(Run.of("check", "--directed", file, "--json").number("/network/one_way_links"))
        .isEqualTo(2);
    assertThat(Run.of("check", file, "--format", "gm").err()).contains("did you mean 'gml'");
    assertThat(Run.of("check", Run.file(folder, "model.txt", "link a -- b"), "--directed").err())
        .contains("--directed is for graph files");
  }

  @Test
  void theHintForAFileWithoutProbabilitiesWorks() {
    Path file = Run.file(folder, "net.csv", "from,to,Outage Rate,Duration", "a,b,2,43.8");
    Matcher hint = Pattern.compile("--link-p '(.*)'").matcher(Run.of("check", file).err());
    assertThat(hint.find()).isTrue();
    assertThat(
            Run.of("eval", file, "--link-p", hint.group(1), "--json").number("/measures/R/value"))
        .isCloseTo(1 / 1.01, within(1e-12));
  }
}
