package relc.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import relc.internal.testkit.Models;

class ReportCommandTest {
  private static final String HOSTILE = "</script><img src=x onerror=document.title='broken'>&amp;";

  /** Its params reach p through other params, arithmetic, rates, a length and a time. */
  private static final String[] MODEL = {
    "param up = 0.9",
    "param cuts = 2",
    "param repair = 3 * cuts",
    "param age = 100",
    "param slack = 1",
    "param limit = 3",
    "node s [x = 0, y = 0]",
    "node a [x = 300, y = 400, p = 1 - (1 - up)^2]",
    "node \"" + HOSTILE + "\" [x = 300, y = -400, q = min(0.5, 1 - sqrt(up))]",
    "node t [x = 600, y = 0]",
    "default link [mttf = 1e7 / (cuts * length), mttr = repair]",
    "link s -- a -- t",
    "link s -- \"" + HOSTILE + "\" -- t [length = 200 * slack]",
    "link s -> t [lambda = exp(-slack) / 100, mu = log(1 + repair) + mod(-cuts, 4) + floor(cuts / 3 * 3)]",
    "risk duct [p = up * normal_cdf(cuts) * normal_cdf(abs(1 - repair)) - normal_cdf(-log10(age)) / distance(0, 900)] = s -> t, s -- a",
    "measure A = availability(s, t)",
    "measure Early = availability(s, t) [time = age / 50]",
    "measure Lasts = reliability(s, t) [time = age, hops = limit]",
    "measure H = ehc(s, t)",
    "demand s -> t",
    "plan more {",
    "  maximize A",
    "  upgrade links [cost = 1, per = nine]",
    "  budget 2",
    "}"
  };

  /** Types into the boxes, drags the first slider, and writes down what the page then shows. */
  private static final String DRIVER =
      """
      <pre id="seen"></pre><script>
      const see = () => document.getElementById('seen').append(
          [...document.querySelectorAll('#live tbody td')].map(cell => cell.textContent).join('|'),
          '|', document.getElementById('settings').textContent, '\\n');
      const enter = (input, text) => { input.value = text; input.dispatchEvent(new Event('input')); };
      see();
      ['0.999999999999999', '5', null, '2000', '0.25'].forEach((text, i) => text && enter(document.getElementById('param' + i), text));
      see();
      document.getElementById('reset').click();
      enter(document.querySelector('input[type=range]'), 17);
      see();
      enter(document.getElementById('param0'), '1.5');
      see();
      </script>""";

  @TempDir Path folder;

  private String report(Path model, Object... options) throws IOException {
    Path page = folder.resolve("report.html");
    Run run =
        Run.of(Stream.concat(Stream.of("report", model, "-o", page), Stream.of(options)).toArray());
    assertThat(run.exit()).as(run.err()).isZero();
    return Files.readString(page);
  }

  @Test
  void holdsEveryPartAndFetchesNothing() throws IOException {
    assertThat(report(Run.file(folder, "all.rel", MODEL)))
        .contains(
            "Weakest components",
            "Likeliest cuts",
            "Hop distribution",
            "class=\"equation\"",
            "Plan more",
            "for each budget",
            "RFS",
            "No slider for limit")
        .doesNotContain("Left out", "<img", "href=", "url(", "@import");
  }

  @Test
  void theSlidersAgreeWithEvalInABrowser() throws Exception {
    Path model = Run.file(folder, "all.rel", MODEL);
    String dom = browse(report(model, "--set", "cuts=3") + DRIVER);
    assertThat(dom).contains("<title>all.rel").doesNotContain("<img");
    List<String> seen =
        dom.substring(dom.indexOf("<pre id=\"seen\">") + "<pre id=\"seen\">".length())
            .lines()
            .limit(4)
            .toList();
    assertThat(seen.get(1)).contains("--set up=0.999999999999999 --set cuts=5 --set age=2000");
    assertThat(seen.get(2)).contains("--set up=0.98");
    assertThat(seen.get(3)).contains("No value: q must be between 0 and 1");
    for (String line : seen.subList(0, 3)) {
      List<Object> arguments = new ArrayList<>(List.of("eval", model, "--set", "cuts=3"));
      Pattern.compile("--set (\\S+\\d)")
          .matcher(line)
          .results()
          .forEach(set -> arguments.addAll(List.of("--set", set.group(1))));
      List<String> table = Run.of(arguments.toArray()).out().lines().toList();
      String[] cells = line.split("\\|", -1);
      for (int row = 0; row < 4; row++) {
        String name = cells[4 * row];
        String printed =
            table.stream().filter(text -> text.startsWith(name + " = ")).findFirst().orElseThrow();
        List<String> expected = List.of(printed.split("  +", -1));
        assertThat(Stream.of(cells).skip(4 * row + 1).limit(3).filter(cell -> !cell.isEmpty()))
            .as(line)
            .containsExactlyElementsOf(
                IntStream.range(1, expected.size())
                    .filter(i -> i != 2)
                    .mapToObj(expected::get)
                    .toList());
      }
    }
  }

  @Test
  void aSampledModelGivesEstimates() throws IOException {
    Path model =
        Run.file(
            folder,
            "field.rel",
            "node s [x = 0, y = 0]",
            "node t [x = 9, y = 9]",
            "scatter relay [count = 3, width = 9, height = 9]",
            "radio disk [range = 6]",
            "measure R = reliability(s, t)");
    assertThat(report(model, "--tolerance", 0.1)).contains("(estimate, 95% interval 0.", "<svg");
  }

  @Test
  void whatIsTooLargeGivesALesserAnswerAndStillAPage() throws IOException {
    Path model =
        Run.file(
            folder,
            "dense.rel",
            "default link [p = 0.5]",
            Models.complete(40),
            "measure R = reliability(1, 2)");
    assertThat(report(model, "--timeout", 0.8))
        .containsPattern("<td>(proved|estimate)</td>")
        .contains("</html>")
        .doesNotContain("Left out: R: ");
  }

  @Test
  void aClickOnAHeadingSortsTheRows() throws Exception {
    String html =
        report(
            Run.file(
                folder,
                "rows.rel",
                "link n9 -- n10 -- n2 [p = 0.9]",
                "measure R = served(n, n9) for n in nodes"));
    String driver =
        """
    <pre id="seen"></pre><script>
    for (const column of [0, 0, 3]) {
      document.querySelectorAll('.rows th button')[column].click();
      seen.append([...document.querySelectorAll('.rows td:first-child')].map(cell => cell.textContent).join(' '), '|');
    }
    </script></body>""";
    assertThat(browse(html.replace("</body>", driver))).contains("n2 n9 n10|n10 n9 n2|n9 n10 n2|");
  }

  private String browse(String html) throws IOException, InterruptedException {
    Optional<Path> browser =
        Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .flatMap(
                place ->
                    Stream.of("chromium", "chromium-browser", "google-chrome")
                        .map(name -> Path.of(place, name)))
            .filter(Files::isExecutable)
            .findFirst();
    assumeTrue(browser.isPresent(), "needs Chromium");
    List<String> command =
        new ArrayList<>(
            List.of(
                browser.orElseThrow().toString(), "--user-data-dir=" + folder.resolve("profile")));
    command.addAll(
        List.of(
            "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update --disable-sync --dump-dom"
                .split(" ", -1)));
    if ("root".equals(System.getProperty("user.name"))) {
      // Chromium will not start its sandbox as root.
      command.add("--no-sandbox");
    }
    command.add(Files.writeString(folder.resolve("driven.html"), html).toUri().toString());
    Path dom = folder.resolve("dom.html");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(dom.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(2, TimeUnit.MINUTES)).as("the browser ends").isTrue();
    } finally {
      process.destroy();
    }
    return Files.readString(dom);
  }
}
