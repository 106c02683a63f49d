package relc.internal.emit;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relc.internal.backend.Total;
import relc.internal.job.Job;

/** A language in which a measure is a module of functions, and a plan a program. */
enum Script {
  PYTHON("py", "\n    "),
  MATLAB("m", " ...\n    ");

  private static final ReadableCode.Syntax PYTHON_SYNTAX =
      new ReadableCode.Syntax(
          "    %s = %s", "    return %s", "%s[%s]", 0, "(\n        %s\n    )", "\n        ");
  private static final ReadableCode.Syntax MATLAB_SYNTAX =
      new ReadableCode.Syntax("  %s = %s;", "  result = %s;", "%s(%s)", 1, "%s", " ...\n    ");

  private final String extension;
  private final String lineBreak;

  Script(String extension, String lineBreak) {
    this.extension = extension;
    this.lineBreak = lineBreak;
  }

  String quoted(String name) {
    return this == PYTHON ? Names.quotedForPython(name) : Names.quotedForMatlab(name);
  }

  /** Writes a measure; {@code function} is the name of a MATLAB function file. */
  String measure(Subject subject, String function, Job job) {
    Template template =
        addTable(template(subject.formula() instanceof Total ? "total" : "measure"), subject, job);
    if (subject.formula() instanceof Total total) {
      TotalCode code =
          new TotalCode(subject, total, this == PYTHON ? Language.PYTHON : Language.MATLAB);
      code.fill(template)
          .with("layout", list(code.parts()))
          .with("weights", list(code.weights()))
          .with("rowNames", names(subject.rowKeys()));
    } else {
      ReadableCode.fill(template, subject, this == PYTHON ? PYTHON_SYNTAX : MATLAB_SYNTAX, job);
    }
    return template
        .flag("hops", subject.isHopCount())
        .flag("bounded", !subject.formula().isExact())
        .with("function", function)
        .with("count", subject.components().size())
        .with("title", Names.comment(subject.title()))
        .with("names", names(subject.names()))
        .with("defaults", list(subject.defaults()))
        .fill();
  }

  Template template(String name) {
    return new Template(Script.class, name + "." + extension + ".txt");
  }

  Template addTable(Template template, Subject subject, Job job) {
    NodeTable table = this == PYTHON ? NodeTable.of(subject, job) : NodeTable.byLevel(subject, job);
    Stream<String> nodes =
        table.lines(job).stream().map(line -> this == PYTHON ? line.strip() : "    '" + line + "'");
    return template
        .with("nodes", nodes.collect(Collectors.joining("\n")))
        .with("levels", list(table.levelSizes()))
        .with("constants", list(table.constants()))
        .with("outputs", list(table.outputs()))
        .with("allOutputs", list(table.allOutputs()))
        .with("span", list(table.span()))
        .with("required", list(table.required()));
  }

  String names(List<String> names) {
    return list(names.stream().map(this::quoted).toList());
  }

  String list(List<?> items) {
    return Template.list(items, lineBreak);
  }
}
