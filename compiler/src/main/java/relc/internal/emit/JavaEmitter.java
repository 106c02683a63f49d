package relc.internal.emit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import relc.internal.backend.Formula;
import relc.internal.backend.Total;
import relc.internal.job.Job;

/**
 * Writes a measure as one Java class. A short one is a formula. Up to some thousands of nodes it is
 * straight-line code in methods small enough for HotSpot to compile; beyond that a loop over a
 * table is faster, and javac could take nothing else.
 */
final class JavaEmitter {
  private static final int MOST_STRAIGHT_NODES = 10_000;
  private static final int WEIGHT_A_METHOD = 350;

  /** A string constant holds 65,535 bytes, and a character takes up to three. */
  private static final int CHARACTERS_A_CONSTANT = 20_000;

  private static final int CHARACTERS_A_LINE = 80;

  /** Array literals cost about ten bytes an element, of the 65,535 that one method may have. */
  private static final int MOST_LITERALS = 500;

  /** Beyond so many lines the table of nodes goes on in nested classes, so that any size fits. */
  private static final int LINES_A_CLASS = 20_000;

  private static final String LINE_BREAK = "\n    ";
  private static final ReadableCode.Syntax SYNTAX =
      new ReadableCode.Syntax(
          "    double %s = %s;", "    return %s;", "%s[%s]", 0, "%s", "\n        ");

  private JavaEmitter() {}

  static String measure(Subject subject, JavaName name, Job job) {
    NodeTable table = NodeTable.of(subject, job);
    Template template =
        new Template(JavaEmitter.class, "measure.java.txt")
            .flag("packaged", !name.packageName().isEmpty())
            .flag("hops", subject.isHopCount())
            .with("package", name.packageName())
            .with("class", name.className())
            .with("title", Names.comment(subject.title()))
            .with(
                "constants",
                table.constants().size() <= MOST_LITERALS
                    ? "{" + Template.list(table.constants(), LINE_BREAK) + "}"
                    : "doubles(" + constants(spaced(table.constants())) + ")")
            .flag("long", table.constants().size() > MOST_LITERALS)
            .with("outputs", Template.list(table.outputs(), LINE_BREAK))
            .with("required", constants(spaced(table.required())))
            .with("span", Template.list(table.span(), LINE_BREAK))
            .flag("bounded", !subject.formula().isExact());
    addNodes(template, name.className(), table.lines(job));
    addComponents(template, subject);
    if (subject.formula() instanceof Total total) {
      addTotal(template, new TotalCode(subject, total, Language.JAVA), table);
    } else if (!ReadableCode.fill(template, subject, SYNTAX, job)
        && subject.formula().isExact()
        && subject.expression().size() <= MOST_STRAIGHT_NODES) {
      addStraightLines(template, subject, job);
    }
    return template.fill();
  }

  private static void addTotal(Template template, TotalCode code, NodeTable table) {
    List<String> rows = code.subject().rowKeys();
    code.fill(template)
        .flag("long", true)
        .with("outputs", constants(spaced(table.allOutputs())))
        .with("layout", constants(spaced(code.parts())))
        .with("weights", constants(spaced(code.weights())))
        .with("rowLengths", constants(spaced(rows.stream().map(String::length).toList())))
        .with("rowNames", constants(lines(String.join("", rows))));
  }

  private static void addNodes(Template template, String owner, List<String> lines) {
    StringJoiner parts = new StringJoiner(", ");
    StringBuilder classes = new StringBuilder();
    parts.add(
        "integers(" + constants(lines.subList(0, Math.min(lines.size(), LINES_A_CLASS))) + ")");
    for (int from = LINES_A_CLASS; from < lines.size(); from += LINES_A_CLASS) {
      String name = owner + "Nodes" + from / LINES_A_CLASS;
      parts.add(name + ".PART");
      classes
          .append(
              "\n  private static final class "
                  + name
                  + " {\n    static final int[] PART = integers(")
          .append(constants(lines.subList(from, Math.min(lines.size(), from + LINES_A_CLASS))))
          .append(");\n  }\n");
    }
    template.with("parts", parts).with("classes", classes);
  }

  private static void addComponents(Template template, Subject subject) {
    List<String> names = subject.names();
    if (names.size() <= MOST_LITERALS
        && names.stream().allMatch(name -> name.length() <= CHARACTERS_A_CONSTANT)) {
      template
          .with("names", Template.list(names.stream().map(Names::quoted).toList(), LINE_BREAK))
          .with("defaults", Template.list(subject.defaults(), LINE_BREAK));
    } else {
      template
          .flag("packed", true)
          .flag("long", true)
          .with("names", constants(lines(String.join("", names))))
          .with("lengths", constants(spaced(names.stream().map(String::length).toList())))
          .with("defaults", constants(spaced(subject.defaults())));
    }
  }

  private static List<String> spaced(List<?> numbers) {
    return lines(numbers.stream().map(number -> number + " ").collect(Collectors.joining()));
  }

  private static List<String> lines(String text) {
    List<String> lines = new ArrayList<>();
    for (int at = 0; at < text.length(); at += CHARACTERS_A_LINE) {
      lines.add(text.substring(at, Math.min(text.length(), at + CHARACTERS_A_LINE)));
    }
    return lines;
  }

  /** Returns the arguments of a call that gets a text in pieces that each fit a constant. */
  private static String constants(List<String> lines) {
    StringBuilder text = new StringBuilder();
    int filled = 0;

    for (String line : lines) {
      boolean full = filled + line.length() > CHARACTERS_A_CONSTANT;
      text.append(text.length() == 0 ? "\n      " : full ? ",\n      " : "\n      + ")
          .append(Names.quoted(line));
      filled = (full ? 0 : filled) + line.length();
    }
    return text.toString();
  }

  private static void addStraightLines(Template template, Subject subject, Job job) {
    StringBuilder methods = new StringBuilder();
    template.flag("straight", true);
    if (subject.isHopCount()) {
      int[] sums = {Formula.HopCount.WEIGHTED, Formula.HopCount.TOTAL};
      template.with("value", straightLines(subject, "p", methods, job, sums));
    } else {
      template.with("value", straightLines(subject, "p", methods, job, Formula.Probability.VALUE));
      template.with(
          "unreliability",
          straightLines(subject, "q", methods, job, Formula.Probability.COMPLEMENT));
    }
    template.with("methods", methods);
  }

  /**
   * Adds the methods that work out the steps from an array, and returns the body that calls them.
   */
  private static String straightLines(
      Subject subject, String array, StringBuilder methods, Job job, int... outputs) {
    int[] roots = Arrays.stream(outputs).map(subject.expression()::output).toArray();
    Steps steps =
        new Steps(subject.expression(), roots, array.equals("p"), Steps.Style.TO_RUN, job);
    Notation notation = new Indexed(subject, array);
    StringBuilder body = new StringBuilder("    double[] t = new double[" + steps.count() + "];\n");
    List<Step> written = steps.write(notation);
    for (int next = 0, method = 1; next < written.size(); method++) {
      String name = "from" + array.toUpperCase(Locale.ROOT) + method;
      body.append("    " + name + "(" + array + ", t);\n");
      methods.append(
          "\n  private static void " + name + "(double[] " + array + ", double[] t) {\n");
      for (int weight = 0; next < written.size() && weight < WEIGHT_A_METHOD; next++) {
        methods.append("    " + written.get(next).name() + " = " + sum(written.get(next)) + ";\n");
        weight += steps.weight(next) + 1;
      }
      methods.append("  }\n");
    }
    Object[] sums =
        Arrays.stream(roots)
            .mapToObj(root -> sum(new Step("", steps.terms(root, notation))))
            .toArray();
    String result = subject.isHopCount() ? "quotient(%s, %s, p)" : "Math.min(1, %s)";
    return body + "    return " + result.formatted(sums) + ";";
  }

  private static String sum(Step step) {
    return step.sum(CHARACTERS_A_LINE, SYNTAX.lineBreak());
  }

  /** Inputs and steps as elements of arrays. */
  private record Indexed(Subject subject, String array) implements Notation {
    @Override
    public String input(int component, boolean up) {
      String element = array + "[" + subject.position(component) + "]";
      return up == array.equals("p") ? element : "(1 - " + element + ")";
    }

    @Override
    public String step(int number) {
      return "t[" + (number - 1) + "]";
    }
  }
}
