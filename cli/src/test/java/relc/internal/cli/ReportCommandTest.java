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
    assertThat(report(Run.file(folder, "all.rel", MODEL), "--regions"))
        .contains(
            "What matters most",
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
    assertThat(report(model, "--tolerance", 0.1))
        .contains(
            "(estimate, 95% interval 0.",
            "is <b>about ", "with 95% confidence it is between ", "<svg");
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
    for (const column of [0, 0, 1]) {
      document.querySelectorAll('.rows th button')[column].click();
      seen.append([...document.querySelectorAll('.rows td:first-child')].map(cell => cell.textContent).join(' '), '|');
    }
    </script></body>""";
    assertThat(browse(html.replace("</body>", driver))).contains("n2 n9 n10|n10 n9 n2|n2 n10 n9|");
  }

  private String summary(String... model) throws IOException {
    String html = report(Run.file(folder, "m.rel", model));
    return html.substring(html.indexOf("<h1>"), html.indexOf("</dl>")).replaceAll("<[^>]*>", "");
  }

  @Test
  void opensWithSentencesAndLeavesHelpersAndRegionsOut() throws IOException {
    // The mill is out 1% of the time, and the farm 1 - 0.99 * 0.98 = 2.98%.
    assertThat(
            summary(
                "title \"The valley\"",
                "link plant -- mill [mttf = 99, mttr = 1]",
                "link mill -- farm [mttf = 49, mttr = 1]",
                "terminals homes = mill, farm",
                "demand plant -> farm",
                "measure Fed = served(n, plant) for n in homes",
                "measure Out = 8760 * (1 - Fed) [label = \"Outage time\", unit = \"hours a year\"]",
                "plan mend {",
                "  minimize Out",
                "  option mill -- farm [p = 1, cost = 7]",
                "  budget 10",
                "}"))
        .containsSubsequence(
            "The valley",
            "Outage time is 174 hours a year.",
            "The worst off of 2 nodes is farm, with 10.9 days of downtime a year.",
            "plant--mill and link mill--farm matter most: if one of them never failed, the figure would fall by 50%",
            "Plan mend costs 7: replace link mill--farm. Outage time goes from 174 to 87.6 hours a year.")
        .doesNotContain("Fed");
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("Files: m.rel.", "Written by relc ", "<td>exact</td>")
        .doesNotContain("RFS", "What if");
  }

  @Test
  void theSentencesFitEachKindOfMeasure() throws IOException {
    assertThat(
            summary(
                "link a -- b -- c [p = 0.9]",
                "node d",
                "measure H = ehc(a, c)",
                "measure R = reliability(a, c)",
                "measure None = ehc(a, d)"))
        .contains("(H) is 2 hops.", "(R) is 81%.", "(None) is undefined: ", "would leave no path")
        .doesNotContain("downtime");
    assertThat(
            summary(
                "param life = 1000 [low = 500, high = 2000]",
                "link a -- b [mttf = life]",
                "measure Life = mttf(a, b) [unit = hours]"))
        .contains("(Life) is 1,000 hours.")
        .containsPattern(
            "lies between about (49|50)\\d and (1,99|2,0[01])0 hours in nine cases of ten");
  }

  @Test
  void aCrowdOfFeedersIsDrawnOnRingsAndOneNodeAtAll() throws IOException {
    Path feeders =
        Run.file(
            folder, "many.rel", "for f in 1 to 100 {", "link bus -- a{f} -- b{f} -- c{f}", "}");
    List<String> places =
        Pattern.compile("M(\\d+ \\d+)h0")
            .matcher(report(feeders))
            .results()
            .map(dot -> dot.group(1))
            .toList();
    assertThat(places).hasSize(301).doesNotHaveDuplicates().contains("450 340");
    assertThat(report(Run.file(folder, "one.rel", "node a")))
        .containsPattern("viewBox=\"0 0 900 \\d{2,3}\"");
  }

  @Test
  void aSharedRiskColoursItsLinksWithoutAScript() throws IOException {
    Path model =
        Run.file(
            folder,
            "ducts.rel",
            "link a -- b -- c -- a",
            "risk duct [q = 0.01] = a -- b, a -- c",
            "measure R = reliability(all)");
    assertThat(report(model))
        .contains(
            "<path class=\"risk s4\"",
            "<path class=\"link s4\"",
            ">a</text>",
            ">b</text>",
            ">c</text>");
  }

  /** The cuts come from the back end's diagrams, and the page's answers from its own search. */
  @Test
  void aClickTellsWhoLosesServiceAsTheCutsDo() throws Exception {
    List<String> loads = List.of("a", "b", "c", "d", "e", "f");
    List<String> lines =
        new ArrayList<>(
            List.of(
                "default link [lambda = 0.01, mttr = 5, switching = 1]",
                "link s -- a -- b -- c",
                "link s -- d -- e",
                "link b -- f",
                "breaker s -- a, s -- d, b -- c at from",
                "switch a -- b, d -- e at from",
                "fuse b -- f at b",
                "tie c -- e",
                "candidate s -- f [cost = 1]",
                "risk duct [q = 0.01] = s -- a, d -- e",
                "terminals loads = " + String.join(", ", loads),
                "measure Fed = served(n, s) for n in loads"));
    loads.forEach(load -> lines.add("measure " + load + " = served(" + load + ", s)"));
    Path model = Run.file(folder, "feeder.rel", lines.toArray(String[]::new));
    String driver =
        """
        <script>addEventListener('load', () => {
          const map = document.getElementById('map'), find = document.getElementById('find'), seen = [];
          const told = () => [...document.querySelectorAll('#told p')].map(line => line.textContent);
          for (const name of net.names.slice(NODES, DEVICES)) {
            find.value = name;
            find.dispatchEvent(new Event('change'));
            const stages = told().filter(line => /^(Until|Then|While)/.test(line)).map(line => line.match(/: (.*)\\./)?.[1].split(', ') ?? []);
            new Set(stages.flat()).forEach(node => seen.push(`${node} by ${name}${stages.at(-1).includes(node) ? '' : ' until switched'}`));
          }
          const box = map.querySelector('.terminal').getBoundingClientRect();
          map.dispatchEvent(new MouseEvent('click', {clientX: box.x + box.width / 2, clientY: box.y + box.height / 2}));
          document.title = `${told().at(-1)}|${seen.join('|')}`;
        });</script></body>""";
    String dom = browse(report(model, "--measure", "Fed").replace("</body>", driver));
    List<String> wanted =
        new ArrayList<>(List.of("While it is down, 6 of 6 nodes lose service: a, b, c, d, e, f."));
    for (String load : loads) {
      Run.of("cuts", model, "--measure", load, "--order", 1)
          .out()
          .lines()
          .filter(line -> line.startsWith("1 "))
          .map(line -> load + " by " + line.replaceAll("1 +\\S+ +|[()]", ""))
          .forEach(wanted::add);
    }
    assertThat(wanted).contains("c by a--b until switched", "f by a--b", "a by duct");
    assertThat(
            dom.substring(dom.indexOf("<title>") + "<title>".length(), dom.indexOf("</title>"))
                .split("\\|", -1))
        .containsExactlyInAnyOrderElementsOf(wanted);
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
