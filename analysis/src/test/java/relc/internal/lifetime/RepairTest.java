package relc.internal.lifetime;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.dfp.Dfp;
import org.hipparchus.dfp.DfpField;
import org.hipparchus.linear.ArrayFieldVector;
import org.hipparchus.linear.FieldLUDecomposition;
import org.hipparchus.linear.FieldMatrix;
import org.hipparchus.linear.FieldVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import relc.internal.backend.Value;
import relc.internal.bdd.BddBackend;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Measures;
import relc.internal.model.Failure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.quantity.Quantities;
import relc.internal.source.Setting;
import relc.internal.testkit.EventTruth;
import relc.internal.testkit.Models;

/**
 * Holds the measures with repair against chains that are solved directly in 60 digits, and Weibull
 * lives against closed forms.
 */
class RepairTest {
  private static final Measures MEASURES = new Measures(new BddBackend(), Job.unlimited());
  private static final DfpField DIGITS = new DfpField(60);

  private static Value value(Model model, String name) {
    return MEASURES.evaluate(model, model.measure(name));
  }

  /** Returns the generator on the working states, of which the first has every link up. */
  private static FieldMatrix<Dfp> generator(Model model) {
    Network network = model.network();
    int links = network.links().size();
    List<Integer> working =
        IntStream.range(0, 1 << links)
            .filter(
                state -> {
                  BitSet up = new BitSet();
                  IntStream.range(0, network.size())
                      .forEach(
                          id ->
                              up.set(
                                  id,
                                  id < network.linkId(0)
                                      || (state >> (id - network.linkId(0)) & 1) == 0));
                  return EventTruth.of(network, up).holds(model.measure("First").event());
                })
            .boxed()
            .toList();
    FieldMatrix<Dfp> generator =
        MatrixUtils.createFieldMatrix(DIGITS, working.size(), working.size());
    for (int from = 0; from < working.size(); from++) {
      for (int link = 0; link < links; link++) {
        Failure law = network.links().get(link).failure();
        Dfp rate = DIGITS.newDfp((working.get(from) >> link & 1) == 0 ? law.lambda() : law.mu());
        generator.addToEntry(from, from, rate.negate());
        if (working.contains(working.get(from) ^ 1 << link)) {
          generator.addToEntry(from, working.indexOf(working.get(from) ^ 1 << link), rate);
        }
      }
    }
    return generator;
  }

  @Property(tries = 15, seed = "6")
  void theFirstOutageIsThatOfTheChain(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String links =
        Stream.of(
                "s -- a", "a -- t", "s -- b", "b -- t", random.nextBoolean() ? "a -- b" : "s -- t")
            .map(
                ends ->
                    "link "
                        + ends
                        + " [lambda = 1e"
                        + random.nextInt(-6, 2)
                        + (random.nextInt(6) == 0 ? "" : ", mu = 3e" + random.nextInt(-3, 4))
                        + "]\n")
            .collect(Collectors.joining());
    double time = Math.pow(10, random.nextInt(-2, 5));
    Model model =
        Models.parse(
            Quantities.ALL,
            links,
            "measure First = mttf(s, t) [repair = true]",
            "measure Lasts = reliability(s, t) [repair = true, time = " + time + "]");
    FieldMatrix<Dfp> generator = generator(model);
    int size = generator.getRowDimension();
    FieldVector<Dfp> ones = new ArrayFieldVector<>(size, DIGITS.getOne());
    assertThat(value(model, "First").value())
        .isCloseTo(
            -new FieldLUDecomposition<>(generator).getSolver().solve(ones).getEntry(0).toDouble(),
            withinPercentage(1e-8));
    // The exponential, by squaring a step so short that three terms give it.
    FieldMatrix<Dfp> step = generator.scalarMultiply(DIGITS.newDfp(time * 0x1p-50));
    FieldMatrix<Dfp> power =
        MatrixUtils.createFieldIdentityMatrix(DIGITS, size)
            .add(step)
            .add(step.multiply(step).scalarMultiply(DIGITS.newDfp(0.5)));
    for (int i = 0; i < 50; i++) {
      power = power.multiply(power);
    }
    Dfp lasts = power.operate(ones).getEntry(0);
    Value got = value(model, "Lasts");
    assertThat(got.complement().orElseThrow())
        .isCloseTo(DIGITS.getOne().subtract(lasts).toDouble(), withinPercentage(1e-7));
    assertThat(got.value()).isCloseTo(lasts.toDouble(), within(1e-7 * lasts.toDouble() + 1e-300));
  }

  @Test
  void sixteenLikePartsAreABirthAndDeathChain() {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default node [lambda = 1e-6, mu = 1]",
            "node "
                + IntStream.range(0, 16).mapToObj(i -> "n" + i).collect(Collectors.joining(", ")),
            "measure First = mttf(atleast(12, nodes)) [repair = true]");
    double total = 0;
    double passage = 0;
    for (int down = 0; down <= 4; down++) {
      passage = (1 + down * passage) / ((16 - down) * 1e-6);
      total += passage;
    }
    assertThat(value(model, "First").value()).isCloseTo(total, withinPercentage(1e-9));
  }

  @Test
  void tooManyPartsAndWornOnesAreLeftToSimulation() {
    Model wide =
        Models.parse(
            Quantities.ALL,
            "default link [mttf = 100, mttr = 1]",
            Models.grid(4, 4),
            "measure First = mttf(1, 16) [repair = true]");
    assertThat(catchThrowableOfType(TooLargeException.class, () -> value(wide, "First")).hint())
        .contains(Setting.BEST.toString());
    Model worn =
        Models.parse(
            Quantities.ALL,
            "link a -- b [weibull_scale = 9, weibull_shape = 2, mttr = 1]",
            "measure First = mttf(a, b) [repair = true]",
            "measure At = availability(a, b) [time = 3]");
    for (String name : List.of("First", "At")) {
      assertThatThrownBy(() -> value(worn, name)).hasMessageContaining("relc simulate");
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.7, 1, 3, 40})
  void weibullLivesHaveTheirClosedForms(double shape) {
    Model model =
        Models.parse(
            Quantities.ALL,
            "default link [weibull_scale = 1000, weibull_shape = " + shape + ", mttr = 5]",
            "link s -- t -- s",
            "link t -- u",
            "measure Both = mttf(s, t)",
            "measure Up = availability(t, u)",
            "measure Cycle = mtbf(t, u)");
    double mean = 1000 * Gamma.gamma(1 + 1 / shape);
    assertThat(value(model, "Both").value())
        .isCloseTo(mean * (2 - Math.pow(2, -1 / shape)), withinPercentage(1e-8));
    assertThat(value(model, "Up").complement().orElseThrow())
        .isCloseTo(5 / (mean + 5), withinPercentage(1e-10));
    assertThat(value(model, "Cycle").value()).isCloseTo(mean + 5, withinPercentage(1e-10));
  }
}
