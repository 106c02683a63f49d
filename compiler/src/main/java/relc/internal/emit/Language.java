package relc.internal.emit;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Plan;
import relc.internal.source.InputException;
import relc.internal.source.Setting;

/** What a measure or a plan can be written as. */
public enum Language {
  JAVA("java"),
  MATLAB("m"),
  PYTHON("py"),
  LATEX("tex"),
  TEXT("txt");

  private static final String MATLAB_NAME =
      "(?!(break|case|catch|classdef|continue|do|else|elseif|end(if|for|while|function|switch|_try_catch)?|for|function|global|if|otherwise|parfor|persistent|return|spmd|switch|try|until|unwind_protect|while)$)[A-Za-z]\\w{0,62}";
  private static final String PYTHON_NAME =
      "(?!(and|as|assert|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|pass|raise|return|try|while|with|yield)$)[\\p{L}_][\\p{L}\\p{N}_]*";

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
  public String measure(Subject compiled, JavaName name, Job job) {
    Subject subject = compiled.withoutZones(job);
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
          "add " + Setting.LANG.with("matlab") + " or " + Setting.LANG.with("python"));
    }
    return PlanScript.write(
        this == MATLAB ? Script.MATLAB : Script.PYTHON, model, plan, closedForms, job);
  }

  /**
   * Returns what may keep a measure's or a plan's source from working in a file of that name,
   * without its ending.
   */
  public Optional<String> doubt(String stem, String source) {
    if (this == LATEX && source.contains("\n% #1 is ")) {
      return Optional.of(
          "pdfLaTeX cannot set some names, so they are numbered; the comments at the top say which is which");
    }
    if ((this != MATLAB && this != PYTHON) || stem.isEmpty()) {
      return Optional.empty();
    }
    // A file hides whatever else the source knows by its name.
    String code =
        source.replaceAll(
            this == MATLAB
                ? "(?m)%.*$|'[^'\n]*'|^function [^=\n]*= " + Pattern.quote(stem) + "\\("
                : "(?m)^(?!\\s*(import|from) ).*$",
            "");
    boolean used =
        Pattern.compile("(?<![\\w.])" + Pattern.quote(stem) + (this == MATLAB ? "\\(" : "\\b"))
            .matcher(code)
            .find();
    return stem.matches(this == MATLAB ? MATLAB_NAME : PYTHON_NAME) && !used
        ? Optional.empty()
        : Optional.of(
            (this == MATLAB ? "MATLAB and Octave cannot call" : "Python cannot import")
                + " a file named "
                + stem
                + "."
                + extension
                + (used
                    ? ", since the code in it uses that name"
                    : "; name it with a letter, and then letters, digits and _, but no keyword"));
  }

  /** MATLAB calls a function by its file's name, so the name in the file need only be legal. */
  private static String matlabFunction(String name) {
    return name.matches(
            "(?!(evaluate|diagram|quotient|value_of|unreliability_of|gradient_of|bounds_of|checked|forward|backward|rows_of|total_of|parts_of|combined)$)"
                + MATLAB_NAME)
        ? name
        : "relc_measure";
  }
}
