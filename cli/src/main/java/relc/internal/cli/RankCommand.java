package relc.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;
import relc.internal.plan.PlanWords;
import relc.internal.rank.Ranking;
import relc.internal.sampling.Runner;
import relc.internal.simulate.Sampling;
import relc.internal.source.InputException;
import relc.internal.source.Suggestions;

/** {@code relc rank}. */
@Command(
    name = "rank",
    description = "Put the candidates in the order in which they help most.",
    footer = {
      "",
      "It ranks by the first measure, or by that of --measure.",
      "It samples if the model has no closed form, or a sampling option is given.",
      "",
      "Example:",
      "  relc rank examples/spare-nodes-a.rel"
    })
final class RankCommand extends CompilingCommand {
  @Mixin SamplingOptions options = new SamplingOptions();

  @Option(names = "--stages", paramLabel = "N", description = "Stop after so many stages.")
  int stages = Integer.MAX_VALUE;

  @Option(
      names = "--singly",
      description = "Build one candidate in each stage, even where several tie.")
  boolean singly;

  @Override
  int run(Invocation call) {
    if (measureNames.size() > 1) {
      throw new InputException(null, "rank goes by one measure", "give --measure once");
    }
    if (stages < 1) {
      throw new InputException(
          null, "--stages must be 1 or more", "leave it out to rank every candidate");
    }
    Model model = call.model();
    Measure measure = call.selectedMeasures().get(0);
    Ranking ranking =
        call.engine()
            .rank(
                model,
                measure,
                options.samples(seed, Sampling.Method.AUTO, Runner.local()),
                new Ranking.Extent(stages, singly, new Announcer(call, measure)));
    ranking.stopped().ifPresent(call::stopped);
    call.deliver(out -> describe(out, model, ranking));
    return ExitCode.DONE;
  }

  /** Tells each stage as it comes, once the table has been a while in coming. */
  private static final class Announcer implements Consumer<Ranking.Stage> {
    private static final long QUIET_NANOS = 2_000_000_000L;

    private final Invocation call;
    private final Measure measure;
    private final long started = System.nanoTime();
    private final List<String> untold = new ArrayList<>();
    private int number;

    Announcer(Invocation call, Measure measure) {
      this.call = call;
      this.measure = measure;
    }

    @Override
    public void accept(Ranking.Stage stage) {
      number++;
      untold.add(
          "stage "
              + number
              + " builds "
              + Suggestions.list(stage.build())
              + ": "
              + measure.name()
              + " = "
              + Descriptions.value(measure, stage.value()));
      if (System.nanoTime() - started > QUIET_NANOS) {
        untold.forEach(call::note);
        untold.clear();
      }
    }
  }

  private static void describe(Output out, Model model, Ranking ranking) {
    Measure measure = ranking.measure();
    out.put("measure", measure.name())
        .say(model.source().name() + ": " + Descriptions.equation(model.network(), measure));
    Output.Table table = out.table();
    Output before = out.object("before", table);
    before
        .line()
        .csv("stage", 0)
        .csv("build", "")
        .csv("cost", 0)
        .cell("stage", "now")
        .cell("build", "")
        .cell("cost so far", PlanWords.money(0));
    Values.BRIEF.describe(before, measure.name(), measure, ranking.before());
    out.list("stages", table);
    double cost = 0;
    int number = 0;
    for (Ranking.Stage stage : ranking.stages()) {
      cost += stage.cost();
      number++;
      Output row =
          table
              .add()
              .line()
              .csv("stage", number)
              .cell("stage", Integer.toString(number))
              .field("build", stage.build(), "build", String.join(", ", stage.build()))
              .field("cost", stage.cost(), "cost so far", PlanWords.money(cost));
      Values.BRIEF.describe(row, measure.name(), measure, stage.value());
      stage.runnerUp().ifPresent(second -> describe(row.object("runner_up"), measure, second));
    }
    out.put("unranked", ranking.unranked());
    if (ranking.screened()) {
      out.json("screened", true);
    }
    if (!ranking.unranked().isEmpty()) {
      out.say(
          "Not ranked: "
              + (ranking.stopped().isPresent()
                  ? Suggestions.list(ranking.unranked())
                  : String.join(", ", ranking.unranked())));
    }
  }

  private static void describe(Output out, Measure measure, Ranking.RunnerUp second) {
    out.field("build", second.names(), "runner-up", Suggestions.list(second.names()))
        .field("distance", second.distance(), "worse by", distance(second))
        .put("clear", second.clear());
    if (!out.is(Output.Format.TEXT)) {
      Values.BRIEF.describe(out, "", measure, second.value());
    }
  }

  private static String distance(Ranking.RunnerUp second) {
    return Double.isNaN(second.distance())
        ? "no value"
        : Numbers.significant(second.distance(), 3) + (second.clear() ? "" : " (not clear)");
  }
}
