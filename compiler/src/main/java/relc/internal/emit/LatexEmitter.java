package relc.internal.emit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import relc.internal.job.Job;

/** Writes a measure as amsmath equations, to paste into a document. */
final class LatexEmitter implements ClosedForm.Typesetting {
  /** In printed characters, most of which are subscripts. */
  private static final int WIDTH = 64;

  private static final Pattern MARKUP = Pattern.compile("\\\\[a-z]+|[\\\\{}_, ]");
  private static final int TERMS_IN_A_FRACTION = 6;

  /** TeX holds a whole environment in memory, and does not break a page inside it. */
  private static final int LINES_AN_ENVIRONMENT = 25;

  private static final String TIMES = " \\, ";

  /**
   * What pdfLaTeX sets with no further package: ASCII, and the Latin letters that its usual fonts
   * can put together.
   */
  private static final Pattern PRINTABLE =
      Pattern.compile(
          "[ -~\u00C0-\u017E&&[^\u00D0\u00DE\u00F0\u00FE\u0104\u0105\u0110\u0111\u0118\u0119\u0126\u0127\u012E\u012F\u0138\u013F\u0140\u0149-\u014B\u0166\u0167\u0172\u0173]]*+");

  private final Subject subject;

  /** The number that stands for each name which LaTeX cannot set. */
  private final Map<String, Integer> numbered = new LinkedHashMap<>();

  private LatexEmitter(Subject subject) {
    this.subject = subject;
  }

  static String measure(Subject subject, Job job) {
    List<String> lines = new ArrayList<>();
    LatexEmitter emitter = new LatexEmitter(subject);
    for (Step step : new ClosedForm(subject, job).equations(emitter)) {
      addLines(step, lines);
    }
    StringBuilder text =
        new StringBuilder(
            "% " + Names.comment(subject.title()) + "\n% Needs \\usepackage{amsmath}.\n");
    emitter.numbered.forEach((name, number) -> text.append("% #" + number + " is " + name + "\n"));
    for (int from = 0; from < lines.size(); from += LINES_AN_ENVIRONMENT) {
      List<String> part = lines.subList(from, Math.min(lines.size(), from + LINES_AN_ENVIRONMENT));
      text.append("\\begin{align*}\n")
          .append(String.join(" \\\\\n", part))
          .append("\n\\end{align*}\n");
    }
    return text.toString();
  }

  static boolean canSet(String name) {
    return PRINTABLE.matcher(Names.oneLine(name)).matches();
  }

  /** Breaks a sum between terms where it can, and else between factors. */
  private static void addLines(Step step, List<String> lines) {
    StringBuilder line = new StringBuilder("  " + step.name() + " &= ");
    int filled = 0;
    String sign = "";
    for (String term : step.terms().isEmpty() ? List.of("0") : step.terms()) {
      String[] parts =
          term.startsWith("\\frac") ? new String[] {term} : term.split(Pattern.quote(TIMES), -1);
      for (int i = 0; i < parts.length; i++) {
        if (filled > 0 && filled + width(i == 0 ? term : parts[i]) > WIDTH) {
          lines.add(line.toString());
          line = new StringBuilder(i == 0 ? "  &\\quad" : "  &\\qquad \\times");
          filled = 0;
        }
        line.append(i == 0 ? sign : TIMES).append(parts[i]);
        filled += width(parts[i]) + (i == 0 ? 2 : 0);
      }
      sign = " + ";
    }
    lines.add(line.toString());
  }

  private static int width(String latex) {
    return MARKUP.matcher(latex).replaceAll("").length() + 1;
  }

  @Override
  public String input(int component, boolean up) {
    return (up ? "p_{" : "q_{") + symbol(subject.name(component)) + "}";
  }

  @Override
  public String step(int number) {
    return "t_{" + number + "}";
  }

  @Override
  public String times() {
    return TIMES;
  }

  @Override
  public String quotient(String numerator, String denominator) {
    return numerator.chars().filter(c -> c == '+').count() < TERMS_IN_A_FRACTION
        ? "\\frac{" + numerator + "}{" + denominator + "}"
        : "(" + numerator + ") / " + denominator;
  }

  @Override
  public String power(String base, String exponent) {
    return base + "^{" + exponent + "}";
  }

  @Override
  public String symbol(String name) {
    if (Names.isShort(name)) {
      return name;
    }
    if (!canSet(name)) {
      return "\\#" + numbered.computeIfAbsent(Names.oneLine(name), any -> numbered.size() + 1);
    }
    StringBuilder text = new StringBuilder("\\text{");
    for (char c : Names.oneLine(name).toCharArray()) {
      text.append(
          switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + c;
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            default -> String.valueOf(c);
          });
    }
    return text + "}";
  }
}
