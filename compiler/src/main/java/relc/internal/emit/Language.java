package relc.internal.emit;

import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Plan;
import relc.internal.source.InputException;

/** What a measure or a plan can be written as. */
public enum Language {
  JAVA("java"),
  MATLAB("m"),
  PYTHON("py"),
  LATEX("tex"),
  TEXT("txt");

  private final String extension;

  Language(String extension) {
    this.extension = extension;
  }

  /** Returns the language that a file's name stands for. */
  public static Optional<Language> ofFile(String name) {
    return Stream.of(values())
        .filter(language -> name.endsWith("." + language.extension))
        .findFirst();
  }

  /** Writes a measure. The name is that of the Java class or of the MATLAB function. */
  public String measure(Subject subject, JavaName name, Job job) {
    return switch (this) {
      case JAVA -> JavaEmitter.measure(subject, name, job);
      case MATLAB -> Script.MATLAB.measure(subject, matlabFunction(name.className()), job);
      case PYTHON -> Script.PYTHON.measure(subject, "", job);
      case LATEX -> LatexEmitter.measure(subject, job);
      case TEXT -> TextEmitter.measure(subject, job);
    };
  }

  /** Writes a program that solves a plan, given the closed form of each measure that has one. */
  public String plan(
      Model model, Plan plan, Function<Measure, Optional<Subject>> closedForms, Job job) {
    if (this != MATLAB && this != PYTHON) {
      throw new InputException(
          null,
          "a plan can be written only as a MATLAB or a Python script",
          "add --lang matlab or --lang python");
    }
    return PlanScript.write(
        this == MATLAB ? Script.MATLAB : Script.PYTHON, model, plan, closedForms, job);
  }

  /** MATLAB calls a function by its file's name, so that inside only has to be harmless. */
  private static String matlabFunction(String name) {
    return name.matches(
            "(?!(end|function|elseif|otherwise|global|until|evaluate|diagram|quotient|value_of|unreliability_of|gradient_of|bounds_of|checked|forward|backward|rows_of|total_of|parts_of|combined)$)[A-Za-z]\\w{0,62}")
        ? name
        : "relc_measure";
  }
}
