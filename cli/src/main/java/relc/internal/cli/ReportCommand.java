package relc.internal.cli;

import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.report.Report;
import relc.internal.source.InputException;

/** {@code relc report}. */
@Command(
    name = "report",
    description = "Write one self-contained HTML page about the model.",
    footer = {
      "",
      "Each part is the best answer to be had in 20 seconds, or a share of --timeout. One that has none is left out, with a line.",
      "",
      "Example:",
      "  relc report examples/abilene.rel -o report.html"
    })
final class ReportCommand extends CompilingCommand {
  @Option(
      names = "--regions",
      description = "Add the survivability of the demands under region failures.")
  boolean regions;

  @Override
  int run(Invocation call) {
    if (output == null) {
      throw new InputException(null, "the report needs a file to go to", "add -o report.html");
    }
    Model model = call.model();
    List<Measure> measures =
        model.measures().isEmpty() && measureNames.isEmpty() ? List.of() : call.selectedMeasures();
    Report report =
        Report.of(
            new Report.Request(
                call.source(), call.overrides(), model, measures, regions, Flags::of),
            call.engine());
    call.write(report.html());
    call.print(out -> out.put("file", String.valueOf(output)).put("gaps", report.gaps()));
    return ExitCode.DONE;
  }
}
