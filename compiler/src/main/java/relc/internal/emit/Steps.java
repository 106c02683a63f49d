package relc.internal.emit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalLong;
import relc.internal.expr.Expression;
import relc.internal.graph.IntList;
import relc.internal.job.Job;

/**
 * Writes literals of an expression as sums of products. A short formula is multiplied out. In a
 * longer one, whatever is shared or deeply nested becomes a named step, so that the text stays
 * linear in the size of the expression. A weight is a number of factors written.
 */
final class Steps {
  private static final int MOST_TERMS_MULTIPLIED_OUT = 24;
  private static final int HEAVIEST_MULTIPLIED_OUT = 250;
  private static final int HEAVIEST_BRACKET = 12;
  private static final int BYTES_A_FACTOR = 150;

  /**
   * How far to go in writing out.
   *
   * @param step the weight beyond which a part of a formula is given a name
   * @param repeated the weight up to which a shared product is repeated rather than named
   */
  record Style(int step, int repeated) {
    static final Style TO_READ = new Style(1000, 48);
    static final Style TO_RUN = new Style(150, 0);
  }

  private final Expression expression;
  private final Products products;
  private final Job job;
  private final int[] weights;
  private final int[] numbers;
  private final IntList named = new IntList();
  private final boolean multipliedOut;
  private long weight;

  /** With {@code subtracting} the formulas are in p alone; without, in p and q with no minus. */
  Steps(Expression expression, int[] roots, boolean subtracting, Style style, Job job) {
    job.reserve(32L * expression.slots());
    this.expression = expression;
    this.products = new Products(expression, subtracting);
    this.job = job;
    weights = new int[2 * expression.slots()];
    numbers = new int[2 * expression.slots()];
    OptionalLong whole = style.repeated() > 0 ? weightMultipliedOut(roots) : OptionalLong.empty();
    multipliedOut = whole.isPresent();
    weight = whole.orElse(0);
    if (!multipliedOut) {
      chooseNames(roots, style);
    }
  }

  /** Returns the number of factors in all steps and roots. */
  long weight() {
    return weight;
  }

  int count() {
    return named.size();
  }

  /** Returns the weight of a step, counted from 0. */
  int weight(int step) {
    return weights[named.get(step)];
  }

  /** Returns the named steps, each after those that it uses. */
  List<Step> write(Notation notation) {
    job.reserve(BYTES_A_FACTOR * weight);
    List<Step> steps = new ArrayList<>();
    for (int i = 0; i < named.size(); i++) {
      job.check();
      steps.add(new Step(notation.step(i + 1), expand(named.get(i), notation)));
    }
    return steps;
  }

  /** Returns the terms of a root, or of a part of one. */
  List<String> terms(int literal, Notation notation) {
    return numbers[literal] > 0
        ? List.of(notation.step(numbers[literal]))
        : expand(literal, notation);
  }

  /** Returns the terms of a product of such literals. */
  List<String> product(int[] factors, Notation notation) {
    List<String> first = terms(factors[0], notation);
    if (factors.length == 1) {
      return first;
    }
    List<String> terms = new ArrayList<>();
    List<String> second = asFactors(terms(factors[1], notation));
    for (String a : asFactors(first)) {
      for (String b : second) {
        terms.add(a.equals("1") ? b : b.equals("1") ? a : a + notation.times() + b);
      }
    }
    return terms;
  }

  private List<String> asFactors(List<String> terms) {
    return multipliedOut || terms.size() <= 1
        ? terms
        : List.of("(" + String.join(" + ", terms) + ")");
  }

  private List<String> expand(int literal, Notation notation) {
    if (products.isDifference(literal)) {
      return List.of("(1 - " + String.join(" - ", terms(literal ^ 1, notation)) + ")");
    }
    if (expression.component(literal) >= 0) {
      return List.of(notation.input(expression.component(literal), literal % 2 == 0));
    }
    if (!products.isNode(literal)) {
      double constant = expression.constant(literal);
      return constant == 0
          ? List.of()
          : List.of(
              constant == (int) constant
                  ? Integer.toString((int) constant)
                  : Double.toString(constant));
    }
    List<String> terms = new ArrayList<>();
    for (int[] factors : products.of(literal)) {
      terms.addAll(product(factors, notation));
    }
    return terms;
  }

  /**
   * Returns the weight of the roots with no brackets but the groups, if they are short that way.
   */
  private OptionalLong weightMultipliedOut(int[] roots) {
    if (expression.size() > 8 * HEAVIEST_MULTIPLIED_OUT) {
      return OptionalLong.empty();
    }
    double[] terms = new double[weights.length];
    double[] factors = new double[weights.length];
    Arrays.fill(terms, 0, 2 * expression.firstNodeSlot(), 1);
    Arrays.fill(factors, 0, 2 * expression.firstNodeSlot(), 1);
    for (int place = 2 * expression.firstNodeSlot(); place < weights.length; place++) {
      int literal = products.inOrder(place);
      for (int[] pair : products.operands(literal)) {
        int a = pair[0];
        int b = pair[pair.length - 1];
        terms[literal] += pair.length == 1 ? terms[a] : terms[a] * terms[b];
        factors[literal] +=
            pair.length == 1 ? factors[a] : factors[a] * terms[b] + factors[b] * terms[a];
      }
      terms[literal] = products.isDifference(literal) ? 1 : terms[literal];
    }
    double allTerms = Arrays.stream(roots).mapToDouble(root -> terms[root]).sum();
    double allFactors = Arrays.stream(roots).mapToDouble(root -> factors[root]).sum();
    return allTerms <= MOST_TERMS_MULTIPLIED_OUT && allFactors <= HEAVIEST_MULTIPLIED_OUT
        ? OptionalLong.of((long) allFactors)
        : OptionalLong.empty();
  }

  private void chooseNames(int[] roots, Style style) {
    Uses uses = new Uses(roots);
    BitSet sums = new BitSet();
    BitSet holdingSums = new BitSet();
    Arrays.fill(weights, 0, 2 * expression.firstNodeSlot(), 1);
    for (int place = 2 * expression.firstNodeSlot(); place < weights.length; place++) {
      int literal = products.inOrder(place);
      if (!uses.once.get(literal)) {
        continue;
      }
      List<int[]> operands = products.operands(literal);
      boolean sum = operands.size() > 1;
      boolean holdsSum = sum;
      for (int[] factors : operands) {
        for (int factor : factors) {
          weights[literal] += written(factor);
          sum |= factors.length == 1 && sums.get(factor) && !products.isDifference(literal);
          holdsSum |= holdingSums.get(factor);
        }
      }
      int own = weights[literal];
      if ((uses.twice.get(literal) && (holdsSum || own > style.repeated()))
          || (own > style.step() && uses.asOperand.get(literal))
          || (sum && own > HEAVIEST_BRACKET && uses.asFactor.get(literal))) {
        named.add(literal);
        numbers[literal] = named.size();
        weight += own;
      } else if (holdsSum) {
        holdingSums.set(literal);
        sums.set(literal, sum);
      }
    }
    weight += Arrays.stream(roots).mapToLong(this::written).sum();
  }

  private int written(int literal) {
    return numbers[literal] > 0 ? 1 : weights[literal];
  }

  /** How each literal is used on the way down from the roots. */
  private final class Uses {
    final BitSet once = new BitSet();
    final BitSet twice = new BitSet();
    final BitSet asOperand = new BitSet();
    final BitSet asFactor = new BitSet();

    Uses(int[] roots) {
      Arrays.stream(roots).forEach(this::use);
      for (int place = weights.length - 1; place >= 2 * expression.firstNodeSlot(); place--) {
        int literal = products.inOrder(place);
        if (place % 65_536 == 0) {
          job.check();
        }
        for (int[] factors : once.get(literal) ? products.operands(literal) : List.<int[]>of()) {
          for (int factor : factors) {
            use(factor);
            asOperand.set(factor);
            if (factors.length > 1) {
              asFactor.set(factor);
            }
          }
        }
      }
    }

    private void use(int literal) {
      (once.get(literal) ? twice : once).set(literal);
    }
  }
}
