package relc.internal.cli;

import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import relc.internal.export.OutputFormat;
import relc.internal.model.Component;
import relc.internal.model.Model;
import relc.internal.source.InputException;

/** {@code relc convert}. */
@Command(
    name = "convert",
    description = "Write a model or a graph file as .rel, GraphML or DOT.",
    footer = {
      "",
      "Example:",
      "  relc convert examples/formats/ring.gml --link-p 0.999 -o ring.rel"
    })
final class ConvertCommand extends ModelCommand {
  @Option(
      names = "--as",
      paramLabel = "rel|graphml|dot",
      description = "The format to write (default: by the extension of -o, else rel).")
  @Nullable OutputFormat as;

  @Override
  int run(Invocation call) {
    Path target = outputFile();
    OutputFormat format = as != null ? as : target == null ? OutputFormat.REL : formatOf(target);
    Model model =
        measureNames.isEmpty() ? call.model() : call.model().withOnly(call.selectedMeasures());
    String text = format.write(model);
    if (!model.params().isEmpty()) {
      call.note(model.uncertain().lossInWriting().orElse("params are written as their values"));
    }
    if (format == OutputFormat.GRAPHML
        && model.network().links().stream().map(Component.Link::oneWay).distinct().count() > 1) {
      call.note("NetworkX does not open GraphML with both one-way and two-way links");
    }
    call.write(text);
    call.print(
        out -> {
          out.object("network").size(model.network());
          out.put("format", format.name().toLowerCase(Locale.ROOT));
        });
    return ExitCode.DONE;
  }

  private static OutputFormat formatOf(Path file) {
    return OutputFormat.of(file)
        .orElseThrow(
            () ->
                new InputException(
                    null,
                    "cannot tell from its extension what to write to " + file,
                    "end it in .rel, .graphml or .dot, or give --as rel|graphml|dot"));
  }
}
