package relc;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import relc.internal.backend.Formula;
import relc.internal.backend.Refinement;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Total;
import relc.internal.backend.Value;
import relc.internal.emit.JavaName;
import relc.internal.emit.Language;
import relc.internal.emit.Subject;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.output.Descriptions;
import relc.internal.output.Numbers;

/**
 * A measure as a closed form in the probabilities of the components that can fail. Its methods are
 * those of the emitted Java class. It is safe to call from several threads.
 *
 * <p>On a wide network it leaves out unlikely states. At a point where that misses the analyzer's
 * tolerance it compiles again, and may throw as the analyzer does.
 *
 * <p>Two are equal if they are of one measure of the same model, within the same tolerance.
 */
public final class CompiledExpression extends Result {
  private final Subject subject;

  private final Tolerance tolerance;
  private final Function<Probabilities, Subject> compiler;

  /** The formula that last served, with scratch space that no call is using. */
  private record Working(Formula formula, Queue<Evaluator> idle) {
    Working(Formula formula) {
      this(formula, new ConcurrentLinkedQueue<>());
    }

    Pass at(Probabilities point) {
      Evaluator evaluator =
          Objects.requireNonNullElseGet(idle.poll(), () -> new Evaluator(formula.expression()));
      evaluator.run(point);
      return new Pass(this, evaluator, formula.read(evaluator, point));
    }
  }

  /** One run of a formula, whose evaluator still holds the values of its nodes. */
  private record Pass(Working used, Evaluator evaluator, Value value) {}

  private interface Reader<T> {
    T read(Value value, Formula formula, Evaluator evaluator);
  }

  private volatile Working working;

  CompiledExpression(
      Subject subject, Tolerance tolerance, Function<Probabilities, Subject> compiler) {
    this.subject = subject;
    this.tolerance = tolerance;
    this.compiler = compiler;
    this.working = new Working(subject.formula());
  }

  /** Returns whether the expression leaves out no state. */
  public boolean isExact() {
    return subject.formula().isExact();
  }

  /** Returns {@link Grade#PROVED} if it leaves out states, for which {@link #bounds} allows. */
  public Grade grade() {
    return isExact() ? Grade.EXACT : Grade.PROVED;
  }

  /**
   * Returns a proved lower and upper bound on the value.
   *
   * @throws IllegalArgumentException unless there is one probability for each component
   */
  public double[] bounds(double[] p) {
    return at(
        point(p, true),
        (value, formula, evaluator) -> new double[] {value.range().low(), value.range().high()});
  }

  /** Returns the names of the components, in the order of every array. */
  public List<String> components() {
    return subject.components().stream()
        .map(id -> subject.model().network().component(id).name())
        .toList();
  }

  /** Returns the model's own probabilities that the components are up. */
  public double[] defaults() {
    return subject.components().stream().mapToDouble(subject.point()::p).toArray();
  }

  /**
   * Returns the value, which is NaN where it is undefined.
   *
   * @throws IllegalArgumentException unless there is one probability for each component
   */
  public double value(double[] p) {
    return at(point(p, true), (value, formula, evaluator) -> value.value());
  }

  /**
   * Returns the derivative of the value by each probability, from one backward pass.
   *
   * @throws IllegalArgumentException unless there is one probability for each component
   */
  public double[] gradient(double[] p) {
    double[] byId = at(point(p, true), (value, formula, evaluator) -> formula.gradient(evaluator));
    return subject.components().stream().mapToDouble(id -> byId[id]).toArray();
  }

  /**
   * Returns 1 - value from the probabilities that the components are down, with all its digits.
   *
   * @throws IllegalArgumentException unless there is one probability for each component
   * @throws UnsupportedOperationException if the measure is no probability
   */
  public double unreliability(double[] q) {
    return at(point(q, false), (value, formula, evaluator) -> value.complement())
        .orElseThrow(
            () -> new UnsupportedOperationException("only a probability has a complement"));
  }

  /** Returns the names of the rows of a family, or of the first that arithmetic uses; else none. */
  public List<String> rowNames() {
    return subject.rowKeys();
  }

  /**
   * Returns the value of each of {@link #rowNames}.
   *
   * @throws IllegalArgumentException unless there is one probability for each component
   */
  public double[] rows(double[] p) {
    return at(
        point(p, true),
        (value, formula, evaluator) ->
            subject.listedPart().stream()
                .boxed()
                .flatMap(
                    part ->
                        ((Total) formula)
                            .rows(((Total) formula).parts().get(part), evaluator).stream())
                .mapToDouble(Value::value)
                .toArray());
  }

  /** Returns the expression as source code or as equations, named after the model's file. */
  public String emit(Target target) {
    return emit(target, JavaName.classFor(subject.model()));
  }

  /**
   * Returns the expression as source code or as equations.
   *
   * @param name that of the Java class, which may start with its package, or of the MATLAB function
   * @throws RelcException if Java allows no such name
   */
  public String emit(Target target, String name) {
    int dot = name.lastIndexOf('.');
    return RelcException.guard(
        () ->
            Language.valueOf(target.name())
                .measure(
                    subject,
                    new JavaName(name.substring(0, Math.max(0, dot)), name.substring(dot + 1)),
                    Job.unlimited()));
  }

  @Override
  List<?> content() {
    return List.of(subject.model().network(), subject.measure(), tolerance.amount(), grade());
  }

  @Override
  public String toString() {
    return Descriptions.equation(subject.model().network(), subject.measure())
        + ", in "
        + Numbers.count(subject.components().size(), "component");
  }

  private <T> T at(Probabilities point, Reader<T> reader) {
    Pass pass =
        Refinement.repeat(
            1,
            working.at(point),
            done -> tolerance.excess(done.value, subject.measure().unit()),
            (missed, excess, isLast) -> {
              Working closer = new Working(compiler.apply(point).formula());
              working = closer;
              return Optional.of(closer.at(point));
            });
    T result = reader.read(pass.value, pass.used.formula, pass.evaluator);
    pass.used.idle.add(pass.evaluator);
    return result;
  }

  private Probabilities point(double[] chances, boolean up) {
    if (chances.length != subject.components().size()) {
      throw new IllegalArgumentException(
          "expected " + subject.components().size() + " probabilities, but got " + chances.length);
    }
    Probabilities point = subject.point().copy();
    for (int i = 0; i < chances.length; i++) {
      if (!(chances[i] >= 0 && chances[i] <= 1)) {
        throw new IllegalArgumentException(
            "the probability of '"
                + components().get(i)
                + "' is "
                + chances[i]
                + ", which is not between 0 and 1");
      }
      point.set(
          subject.components().get(i),
          up ? chances[i] : 1 - chances[i],
          up ? 1 - chances[i] : chances[i]);
    }
    return point;
  }
}
