package relc.internal.importer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relc.internal.export.OutputFormat;
import relc.internal.job.Job;
import relc.internal.model.Component;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.resolve.GraphModel;
import relc.internal.resolve.ModelSource;

/**
 * Seeded files, read here and by the tools whose formats they are. Each test runs where its tool is
 * installed.
 */
class PeersTest {
  private static final int FILES = Integer.getInteger("peerFiles", 60);
  private static final String EDGES_OF_DOT =
      "E { print($F, '|', tail.name, '|', head.name, '|', aget($, \"p\")); }".replace('\'', '"');

  private final Path folder;

  PeersTest(@TempDir Path folder) {
    this.folder = folder;
  }

  private Optional<String> run(List<String> command) throws InterruptedException {
    try {
      Process process =
          new ProcessBuilder(command)
              .directory(folder.toFile())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      return process.waitFor() == 0 ? Optional.of(output) : Optional.empty();
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  /** Holds each file's links against lines "file|from|to|p". */
  private void compare(String lines, int files) {
    Map<String, List<String[]>> byFile =
        lines
            .lines()
            .map(line -> line.split("\\|", -1))
            .collect(Collectors.groupingBy(line -> line[0]));
    assertThat(byFile.size()).isGreaterThan(files / 2);
    byFile.forEach(
        (file, theirs) -> {
          Model model =
              ModelSource.read(
                      folder.resolve(file), GraphModel.PLAIN, Samples.DIALECT, Job.unlimited())
                  .resolve(Map.of());
          Network network = model.network();
          boolean directed = network.links().stream().anyMatch(Component.Link::oneWay);
          if (!Samples.remarks(model).contains("merged")) {
            assertThat(
                    network.links().stream()
                        .map(
                            link ->
                                link(
                                    network.component(link.from()).name(),
                                    network.component(link.to()).name(),
                                    link.data().getOrDefault("p", ""),
                                    directed)))
                .as(model.source().text())
                .containsExactlyInAnyOrderElementsOf(
                    theirs.stream()
                        .filter(line -> !line[1].equals(line[2]))
                        .map(line -> link(line[1], line[2], line[3], directed))
                        .toList());
          }
        });
  }

  private static String link(String from, String to, String p, boolean directed) {
    return (directed || from.compareTo(to) < 0 ? from + " " + to : to + " " + from) + " " + p;
  }

  @Test
  void dotIsReadAsGraphvizReadsIt() throws Exception {
    assumeTrue(run(List.of("gvpr", "-V")).isPresent(), "Graphviz is not installed");
    List<String> command = new ArrayList<>(List.of("gvpr", EDGES_OF_DOT));
    for (int seed = 0; seed < FILES; seed++) {
      Files.writeString(folder.resolve(seed + ".dot"), new RandomDot(seed).graph());
      command.add(seed + ".dot");
    }
    compare(run(command).orElseThrow(), FILES);
  }

  private String python(String module) throws InterruptedException {
    for (String python : List.of("python3", "/usr/bin/python3")) {
      if (run(List.of(python, "-c", "import " + module)).isPresent()) {
        return python;
      }
    }
    return Assumptions.abort(module + " is not installed");
  }

  @Test
  void whatNetworkXWritesIsReadAsItReadsIt() throws Exception {
    compare(script("graphs.py", "networkx"), FILES);
  }

  private String script(String name, String module) throws Exception {
    String script =
        new String(
            Objects.requireNonNull(getClass().getResourceAsStream(name)).readAllBytes(),
            StandardCharsets.UTF_8);
    return run(List.of(python(module), "-c", script, Integer.toString(FILES))).orElseThrow();
  }

  @Test
  void workbooksAreReadAsOpenpyxlReadsThem() throws Exception {
    List<String> theirs = script("workbooks.py", "openpyxl").lines().toList();
    List<String> ours = new ArrayList<>();
    for (int seed = 0; seed < FILES; seed++) {
      Network network =
          new Samples(folder)
              .model(
                  "",
                  "import \"" + seed + ".xlsx\" [merge = false]",
                  "set links [capacity = hours(\"repair time\") * 3600]")
              .network();
      for (Component.Link link : network.links()) {
        ours.add(
            String.format(
                Locale.ROOT,
                "%d|%s|%s|%.9f|%.0f|%s",
                seed,
                network.component(link.from()).name(),
                network.component(link.to()).name(),
                link.failure().steadyState().orElseThrow().p(),
                link.capacity().orElseThrow(),
                link.data().get("built")));
      }
    }
    assertThat(ours).hasSizeGreaterThan(FILES).containsExactlyElementsOf(theirs);
  }

  private void convert(OutputFormat format, String file) throws IOException {
    Model model =
        new Samples(folder)
            .model(
                "",
                "link \"AT&T\" -- \"5 \u20AC\" -- \"a\\b\" [p = 0.9]",
                IntStream.range(0, 1000)
                    .mapToObj(k -> "measure M" + k + " = reliability(\"AT&T\", \"a\\b\")")
                    .collect(Collectors.joining("\n")));
    Files.writeString(folder.resolve(file), format.write(model));
    assertThat(
            ModelSource.read(
                    folder.resolve(file), GraphModel.PLAIN, Samples.DIALECT, Job.unlimited())
                .resolve(Map.of())
                .measures())
        .hasSize(1000);
  }

  @Test
  void graphvizOpensALongModel() throws Exception {
    convert(OutputFormat.DOT, "long.dot");
    assumeTrue(run(List.of("gvpr", "-V")).isPresent(), "Graphviz is not installed");
    assertThat(run(List.of("gvpr", EDGES_OF_DOT, "long.dot")).orElseThrow())
        .contains("AT&T|5 \u20AC|0.9");
  }

  @Test
  void networkXShowsNamesAsTheyAre() throws Exception {
    convert(OutputFormat.GRAPHML, "long.graphml");
    assertThat(
            run(
                List.of(
                    python("networkx"),
                    "-c",
                    "import networkx; print(ascii(list(networkx.read_graphml('long.graphml'))))")))
        .contains("['AT&T', '5 \\u20ac', 'a\\\\b']\n");
  }
}
