package relc.internal.cli;

import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import relc.internal.emit.JavaName;
import relc.internal.emit.Language;
import relc.internal.emit.Subject;
import relc.internal.model.Model;
import relc.internal.source.Diagnostic;
import relc.internal.source.InputException;

/** {@code relc emit}. */
@Command(
    name = "emit",
    description = "Write a measure as a formula or as code, or a plan as a script.",
    footer = {
      "",
      "Examples:",
      "  relc emit examples/bridge.rel",
      "  relc emit examples/bridge.rel --lang java --class Bridge -o Bridge.java"
    })
final class EmitCommand extends CompilingCommand {
  @Option(
      names = "--lang",
      paramLabel = "java|matlab|python|latex|text",
      description = "The language (default: by the ending of -o, else text).")
  @Nullable Language language;

  @Option(
      names = "--class",
      paramLabel = "NAME",
      description = "The Java class (default: the name of -o, else of FILE).")
  @Nullable String className;

  @Option(names = "--package", paramLabel = "NAME", description = "The package of the Java class.")
  @Nullable String packageName;

  @Option(
      names = "--plan",
      paramLabel = "NAME",
      description = "Write a MATLAB or Python script that solves this plan.")
  @Nullable String plan;

  @Override
  int run(Invocation call) {
    String target = output == null ? "" : String.valueOf(output.getFileName());
    Language chosen =
        language != null
            ? language
            : Language.ofFile(target)
                .orElse(className == null && packageName == null ? Language.TEXT : Language.JAVA);
    if (measureNames.size() > (plan == null ? 1 : 0)) {
      throw new InputException(
          null,
          "emit writes one measure or one plan at a time",
          "give --measure once, or --plan alone");
    }
    if (chosen != Language.JAVA && (className != null || packageName != null)) {
      call.note("--class and --package matter only with --lang java");
    }
    String source =
        plan == null
            ? measure(call, chosen, target)
            : call.engine().script(call.model(), call.model().plan(plan), chosen);
    chosen
        .doubt(stem(target), source)
        .ifPresent(
            doubt -> call.tell(new Diagnostic(Diagnostic.Severity.WARNING, null, doubt, null)));
    if (json && outputFile() == null) {
      call.print(
          out -> out.put("language", chosen.name().toLowerCase(Locale.ROOT)).put("source", source));
    } else {
      call.write(source);
    }
    return ExitCode.DONE;
  }

  private static String stem(String target) {
    return Language.ofFile(target).isPresent() ? target.substring(0, target.lastIndexOf('.')) : "";
  }

  private String measure(Invocation call, Language chosen, String target) {
    Model model = call.model();
    String stem = stem(target);
    String usual = JavaName.isClassName(stem) ? stem : JavaName.classFor(model);
    JavaName name =
        chosen == Language.JAVA
            ? new JavaName(
                Objects.requireNonNullElse(packageName, ""),
                Objects.requireNonNullElse(className, usual))
            : new JavaName("", usual);
    if (chosen == Language.JAVA && !stem.isEmpty() && !stem.equals(name.className())) {
      call.note(
          "javac will want the class "
              + name.className()
              + " in a file named "
              + name.className()
              + ".java");
    }
    Subject subject = call.engine().compile(model, call.selectedMeasures().get(0));
    return chosen.measure(subject, name, call.job());
  }
}
