package relc.internal.emit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import relc.internal.backend.Effort;
import relc.internal.backend.Formula;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.expr.Evaluator;
import relc.internal.expr.Expression;
import relc.internal.expr.ExpressionBuilder;
import relc.internal.expr.Probabilities;
import relc.internal.graph.Graph;
import relc.internal.job.Job;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.resolve.Texts;
import relc.internal.source.Source;

/** Models and checks that the tests of all emitters share. */
final class Samples {
  /** Names that would be code if they were copied into a literal or a comment. */
  static final List<String> HOSTILE =
      List.of(
          "a\"); System.exit(7); //",
          "*/ b\n%{\r'); exit(7) %",
          "\\u000a\\",
          "Köln \uD83D\uDE00\0" + "1",
          "${nodes} \"\"\"");

  private static final Effort EFFORT = Effort.nodes("test", 0);

  private Samples() {}

  /** Compiles a measure of two nodes by Shannon's expansion over all that can fail. */
  static Subject subject(Model model, String name) {
    Measure measure = model.measure(name);
    Network network = model.network();
    ExpressionBuilder builder = new ExpressionBuilder(network.size(), Job.unlimited());
    SortedMap<Integer, Integer> masses = new TreeMap<>();
    for (int hops = 0; hops < network.nodes().size(); hops++) {
      masses.put(hops, expand(network, measure, hops, new BitSet(), 0, builder));
    }
    masses.values().removeIf(mass -> mass == Expression.ZERO);
    int apart = expand(network, measure, Graph.UNREACHED, new BitSet(), 0, builder);
    return of(
        model,
        name,
        measure.isProbability()
            ? new Formula.Probability(builder.build(ExpressionBuilder.not(apart), apart), EFFORT)
            : new Formula.HopCount(
                Formula.HopCount.build(builder, Expression.ONE, masses),
                List.of(),
                List.copyOf(masses.keySet()),
                EFFORT));
  }

  private static int expand(
      Network network, Measure measure, int hops, BitSet down, int id, ExpressionBuilder builder) {
    if (id == network.size()) {
      Problem problem =
          Problem.of(network, measure.event(), each -> down.get(each) ? Role.DOWN : Role.UP);
      return problem.graph().hopsFrom(problem.root())[problem.targets()[0]] == hops
          ? Expression.ONE
          : Expression.ZERO;
    }
    int high = expand(network, measure, hops, down, id + 1, builder);
    if (!network.component(id).canFail()) {
      return high;
    }
    BitSet fewer = (BitSet) down.clone();
    fewer.set(id);
    return builder.choose(
        Expression.input(id), high, expand(network, measure, hops, fewer, id + 1, builder));
  }

  /**
   * Returns a diagram of about n * n / 4 nodes, for "over half of n links are up". As a hop count,
   * it is 2 then and else 3.
   */
  static Subject majority(int n, String name) {
    Model model =
        Texts.model(
            "default link [p = 0.5]",
            "link s -- t\n".repeat(n),
            "measure R = reliability(s, t)",
            "measure H = ehc(s, t)");
    ExpressionBuilder builder = new ExpressionBuilder(model.network().size(), Job.unlimited());
    int[] atLeast = new int[n / 2 + 2];
    Arrays.fill(atLeast, 1, atLeast.length, Expression.ZERO);
    for (int link = 0; link < n; link++) {
      for (int k = atLeast.length - 1; k > 0; k--) {
        atLeast[k] =
            builder.choose(
                Expression.input(model.network().linkId(link)), atLeast[k - 1], atLeast[k]);
      }
    }
    int event = atLeast[n / 2 + 1];
    int weighted = builder.plus(builder.number(2), ExpressionBuilder.not(event));
    return of(
        model,
        name,
        model.measure(name).isProbability()
            ? new Formula.Probability(builder.build(event, ExpressionBuilder.not(event)), EFFORT)
            : new Formula.HopCount(
                builder.build(Expression.ONE, weighted, Expression.ZERO, Expression.ONE),
                List.of(),
                List.of(),
                EFFORT));
  }

  static Subject of(Model model, String name, Formula formula) {
    Probabilities point = new Probabilities(model.network().size());
    for (int id = 0; id < point.size(); id++) {
      Failure.Fixed chance = model.network().component(id).failure().steadyState().orElseThrow();
      point.set(id, chance.p(), chance.q());
    }
    return Subject.of(model, model.measure(name), formula, point);
  }

  static Model bridge(String law) {
    return Texts.model(
        "default link [" + law + "]",
        "link s -- a -- t",
        "link s -- b -- t",
        "link a -- b",
        "measure R = reliability(s, t)",
        "measure H = ehc(s, t)");
  }

  static String script(Language language, Model model) {
    return language.plan(
        model,
        model.plans().get(0),
        measure -> Optional.of(subject(model, measure.name())),
        Job.unlimited());
  }

  static String emit(Language language, Subject subject, String name) {
    return language.measure(subject, new JavaName("", name), Job.unlimited());
  }

  /** Returns a bridge whose links, source and file have hostile names. */
  static Model hostile() {
    Model model =
        Texts.model(
            "default link [p = 0.9]",
            "link s -- a -- t",
            "link s -- b -- t",
            "link a -- b",
            "measure R = reliability(s, t)",
            "plan up {",
            "maximize R",
            "upgrade links [cost = 1]",
            "budget 0.1",
            "}");
    Network network = model.network();
    Map<Integer, Component> renamed = new HashMap<>();
    for (int i = 0; i < HOSTILE.size(); i++) {
      Component.Link link = network.links().get(i);
      renamed.put(
          network.linkId(i),
          new Component.Link(
              HOSTILE.get(i),
              link.from(),
              link.to(),
              false,
              link.failure(),
              link.length(),
              link.capacity(),
              link.buildCost(),
              link.data(),
              link.origin()));
    }
    Component.Node source = network.nodes().get(0);
    renamed.put(
        0,
        new Component.Node(
            String.join("", HOSTILE),
            source.failure(),
            null,
            source.buildCost(),
            source.data(),
            source.origin()));
    return new Model(
        new Source(HOSTILE.get(1).replace('/', ' '), ""),
        model.title(),
        network.replacing(renamed),
        model.params(),
        model.measures(),
        model.plans(),
        model.demands(),
        model.wireless(),
        model.uncertain(),
        List.of());
  }

  /** Returns the value, the complement (NaN for a hop count) and the gradient, by the evaluator. */
  static double[] truth(Subject subject) {
    Evaluator evaluator = new Evaluator(subject.expression());
    evaluator.run(subject.point());
    Value value = subject.formula().read(evaluator, subject.point());
    double[] gradient = subject.formula().gradient(evaluator);
    return Stream.concat(
            Stream.of(value.value(), value.complement().orElse(Double.NaN)),
            subject.components().stream()
                .map(id -> Double.isNaN(value.value()) ? Double.NaN : gradient[id]))
        .mapToDouble(number -> number)
        .toArray();
  }

  static double[] failures(Subject subject) {
    return subject.components().stream().mapToDouble(subject.point()::q).toArray();
  }

  /** Checks numbers in the order of {@link #truth}. A p near 1 holds few digits of its q. */
  static void assertAgree(double[] got, Subject subject) {
    double[] truth = truth(subject);
    assertThat(got).hasSameSizeAs(truth);
    for (int i = 0; i < got.length; i++) {
      if (Double.isNaN(truth[i])) {
        assertThat(got[i]).as("number %d of %s", i, subject.title()).isNaN();
      } else {
        double slack = i == 1 ? 1e-12 * truth[i] : 1e-7 * Math.abs(truth[i]) + (i == 0 ? 0 : 1e-7);
        assertThat(got[i])
            .as("number %d of %s", i, subject.title())
            .isCloseTo(truth[i], within(slack));
      }
    }
  }

  /** Returns a link beside a detour, without the state in which only the detour works. */
  static Subject bounded(String name) {
    Model model =
        Texts.model(
            "link s -- t [p = 0.9]",
            "link s -- a [p = 0.8]",
            "link a -- t",
            "measure R = reliability(s, t)",
            "measure H = ehc(s, t)");
    ExpressionBuilder builder = new ExpressionBuilder(model.network().size(), Job.unlimited());
    int first = Expression.input(model.network().linkId(0));
    int second = Expression.input(model.network().linkId(1));
    int leftOut = builder.and(first ^ 1, second);
    return of(
        model,
        name,
        model.measure(name).isProbability()
            ? new Formula.Probability(
                builder.build(first, builder.and(first ^ 1, second ^ 1), leftOut), EFFORT)
            : new Formula.HopCount(
                builder.build(first, first, leftOut, Expression.ONE),
                List.of(),
                List.of(),
                1,
                2,
                EFFORT));
  }
}
