package relc.internal.emit;

import relc.internal.job.Job;

/** Writes a measure as plain text, in the names of its components. */
record TextEmitter(Subject subject) implements ClosedForm.Typesetting {
  private static final int WIDTH = 90;

  static String measure(Subject subject, Job job) {
    StringBuilder text = new StringBuilder("# " + Names.oneLine(subject.title()) + "\n");
    if (subject.isHopCount() && subject.measure().event().isConnection()) {
      text.append("# P(l) is the probability that the shortest working path has l links.\n");
    }
    for (Step step : new ClosedForm(subject, job).equations(new TextEmitter(subject))) {
      String indent = " ".repeat(step.name().length() + 1);
      text.append(step.name()).append(" = ").append(step.sum(WIDTH, "\n" + indent)).append('\n');
    }
    return text.toString();
  }

  @Override
  public String input(int component, boolean up) {
    String name = subject.name(component);
    String letter = up ? "p" : "q";
    if (Names.isShort(name) || isWord(name)) {
      return letter + (Names.isShort(name) ? "" : "_") + name;
    }
    return letter + "[" + (name.matches("[\\p{L}\\p{N}_>/ .-]+") ? name : Names.quoted(name)) + "]";
  }

  @Override
  public String symbol(String name) {
    return isWord(name) ? name : Names.quoted(name);
  }

  private static boolean isWord(String name) {
    return !name.isEmpty()
        && name.codePoints().allMatch(c -> c == '_' || Character.isLetterOrDigit(c));
  }
}
