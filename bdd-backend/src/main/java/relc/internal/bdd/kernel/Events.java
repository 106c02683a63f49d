package relc.internal.bdd.kernel;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;

/** Combines independent events, which are named by ints; ONE and ZERO are those of expressions. */
public interface Events {
  /** Returns the event that a component is up. */
  int up(int component);

  int and(int a, int b);

  int or(int a, int b);

  /** Returns the probability of an event, or of its complement, at the accuracy target's point. */
  double p(int event);

  default double q(int event) {
    return p(event ^ 1);
  }

  /** Returns "both, given at least one" where that is a number. An expression cannot divide. */
  OptionalInt bothGivenEither(int a, int b);

  /** Returns the semiring of results: literals for symbolic events, and else numbers. */
  Semiring semiring();

  /** Returns the semiring of numbers at the point. */
  default Semiring numbers() {
    return new Semiring.Numeric(this);
  }

  default boolean isSymbolic() {
    return this instanceof Symbolic;
  }

  /** Returns a product as numbers at the point. */
  ReliabilityBounds evaluate(Product product);

  /**
   * Returns events of these that stand for some literals, which {@code work} makes in a builder. As
   * numbers, that is a builder of its own, which is then evaluated.
   */
  int[] ofLiterals(Function<ExpressionBuilder, int[]> work, Job job);

  /** Returns symbolic events on a new builder, with the accuracy target's point if there is one. */
  static Symbolic symbolic(int inputs, @Nullable AccuracyTarget accuracy, Job job) {
    return new Symbolic(
        new ExpressionBuilder(inputs, job), accuracy == null ? null : accuracy.point());
  }

  /** Returns the event that all these components are up. */
  default int allUp(BitSet components) {
    int all = Expression.ONE;
    for (int id = components.length() - 1; id >= 0; id = components.previousSetBit(id - 1)) {
      all = and(up(id), all);
    }
    return all;
  }

  /** Events as literals of an expression. */
  final class Symbolic implements Events {
    private final ExpressionBuilder builder;
    private final @Nullable Probabilities point;
    private final Map<Integer, Double> probabilities =
        new HashMap<>(Map.of(Expression.ONE, 1.0, Expression.ZERO, 0.0));

    /** Without a point, no event has a probability. */
    public Symbolic(ExpressionBuilder builder, @Nullable Probabilities point) {
      this.builder = builder;
      this.point = point;
    }

    public ExpressionBuilder builder() {
      return builder;
    }

    @Override
    public Semiring semiring() {
      return new Semiring.Symbolic(builder);
    }

    @Override
    public int[] ofLiterals(Function<ExpressionBuilder, int[]> work, Job job) {
      return work.apply(builder);
    }

    @Override
    public ReliabilityBounds evaluate(Product product) {
      int[] outputs = product.literals(this);
      Evaluator evaluator = new Evaluator(builder.build(outputs));
      evaluator.run(Objects.requireNonNull(point));
      return new ReliabilityBounds(
          evaluator.output(0), evaluator.output(1), outputs.length > 2 ? evaluator.output(2) : 0);
    }

    @Override
    public int up(int component) {
      return point == null
          ? Expression.input(component)
          : known(Expression.input(component), point.p(component), point.q(component));
    }

    @Override
    public int and(int a, int b) {
      int both = builder.and(a, b);
      return areKnown(a, b) ? known(both, p(a) * p(b), q(a) + p(a) * q(b)) : both;
    }

    @Override
    public int or(int a, int b) {
      int either = builder.or(a, b);
      return areKnown(a, b) ? known(either, p(a) + q(a) * p(b), q(a) * q(b)) : either;
    }

    /** The event of a whole diagram has no probability at hand. */
    private boolean areKnown(int a, int b) {
      return point != null && probabilities.containsKey(a) && probabilities.containsKey(b);
    }

    private int known(int event, double p, double q) {
      probabilities.put(event, p);
      probabilities.put(event ^ 1, q);
      return event;
    }

    @Override
    public double p(int event) {
      return Objects.requireNonNull(probabilities.get(event));
    }

    @Override
    public OptionalInt bothGivenEither(int a, int b) {
      return OptionalInt.empty();
    }
  }

  /** Events as their probabilities and complements at one point. */
  final class Numeric implements Events {
    private final Probabilities point;
    private double[] pairs = {1, 0, 0, 0};
    private int size = 2;
    private long evaluated;

    public Numeric(Probabilities point) {
      this.point = point;
    }

    @Override
    public Semiring semiring() {
      return numbers();
    }

    @Override
    public ReliabilityBounds evaluate(Product product) {
      return product.bounds(numbers());
    }

    @Override
    public int[] ofLiterals(Function<ExpressionBuilder, int[]> work, Job job) {
      ExpressionBuilder builder = new ExpressionBuilder(point.size(), job);
      int[] literals = work.apply(builder);
      int[] both = new int[2 * literals.length];
      Arrays.setAll(both, k -> literals[k / 2] ^ (k % 2));
      Evaluator evaluator = new Evaluator(builder.build(both));
      evaluator.run(point);
      evaluated += builder.size();
      Arrays.setAll(literals, k -> of(evaluator.output(2 * k), evaluator.output(2 * k + 1)));
      return literals;
    }

    /** Returns the events made so far, and the nodes evaluated for them. */
    public long size() {
      return size / 2 - 1 + evaluated;
    }

    @Override
    public double p(int event) {
      return pairs[event];
    }

    public int of(double p, double q) {
      if (size == pairs.length) {
        pairs = Arrays.copyOf(pairs, 2 * size);
      }
      pairs[size++] = p;
      pairs[size++] = q;
      return size - 2;
    }

    @Override
    public int up(int component) {
      return of(point.p(component), point.q(component));
    }

    @Override
    public int and(int a, int b) {
      return a == Expression.ONE
          ? b
          : b == Expression.ONE ? a : of(p(a) * p(b), q(a) + p(a) * q(b));
    }

    @Override
    public int or(int a, int b) {
      return a == Expression.ONE || b == Expression.ONE
          ? Expression.ONE
          : of(p(a) + q(a) * p(b), q(a) * q(b));
    }

    @Override
    public OptionalInt bothGivenEither(int a, int b) {
      double either = p(a) + q(a) * p(b);
      return either == 0
          ? OptionalInt.empty()
          : OptionalInt.of(of(p(a) * p(b) / either, (p(a) * q(b) + q(a) * p(b)) / either));
    }
  }
}
