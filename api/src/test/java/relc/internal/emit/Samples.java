package relc.internal.emit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import relc.internal.backend.Value;
import relc.internal.engine.Backends;
import relc.internal.expr.Evaluator;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Component;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.source.Source;
import relc.internal.testkit.Models;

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

  private Samples() {}

  static Measures measures(Backends backend) {
    return new Measures(backend.create(), Job.unlimited());
  }

  static Subject subject(Model model, String measure, Backends backend) {
    return Subject.compile(model, model.measure(measure), measures(backend));
  }

  static String emit(Language language, Subject subject, String name) {
    return language.measure(subject, new JavaName("", name), Job.unlimited());
  }

  static Model grid(int side) {
    return grid(side, side);
  }

  static Model grid(int rows, int columns) {
    String ends = "(1, " + rows * columns + ")";
    return Models.parse(
        "default link [p = 0.9]",
        Models.grid(rows, columns),
        "measure R = reliability" + ends,
        "measure H = ehc" + ends);
  }

  /** Returns a bridge whose links, source and file have hostile names. */
  static Model hostile() {
    Model model =
        Models.parse(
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
        network.replacing(renamed),
        model.params(),
        model.measures(),
        model.plans(),
        model.demands(),
        model.wireless(),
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
}
