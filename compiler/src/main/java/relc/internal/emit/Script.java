package relc.internal.emit;

import java.util.List;
import java.util.stream.Collectors;
import relc.internal.backend.Total;
import relc.internal.job.Job;

/** A language in which a measure is a module of functions, and a plan a program. */
enum Script {
  PYTHON("py", "\n    ") {
    @Override
    ReadableCode.Syntax syntax() {
      return new ReadableCode.Syntax(
          "    %s = %s", "    return %s", "%s[%s]", 0, "(\n        %s\n    )", "\n        ");
    }

    @Override
    String quoted(String name) {
      return Names.quotedForPython(name);
    }

    @Override
    Template addTable(Template template, Subject subject, Job job) {
      NodeTable table = NodeTable.of(subject, job);
      return addHead(template, table)
          .with(
              "nodes",
              table.lines(job).stream().map(String::strip).collect(Collectors.joining("\n")));
    }
  },
  MATLAB("m", " ...\n    ") {
    @Override
    ReadableCode.Syntax syntax() {
      return new ReadableCode.Syntax(
          "  %s = %s;", "  result = %s;", "%s(%s)", 1, "%s", " ...\n    ");
    }

    @Override
    String quoted(String name) {
      return Names.quotedForMatlab(name);
    }

    @Override
    Template addTable(Template template, Subject subject, Job job) {
      NodeTable table = NodeTable.byLevel(subject, job);
      return addHead(template, table)
          .with("levels", list(table.levelSizes()))
          .with(
              "nodes",
              table.lines(job).stream()
                  .map(line -> "    '" + line + "'")
                  .collect(Collectors.joining("\n")));
    }
  };

  private final String extension;

  private final String lineBreak;

  Script(String extension, String lineBreak) {
    this.extension = extension;
    this.lineBreak = lineBreak;
  }

  abstract ReadableCode.Syntax syntax();

  abstract String quoted(String name);

  abstract Template addTable(Template template, Subject subject, Job job);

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
          .with("rowNames", names(code.rowNames()));
    } else {
      ReadableCode.fill(template, subject, syntax(), job);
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

  Template addHead(Template template, NodeTable table) {
    return template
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
