package relc.internal.uncertainty;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.DoubleAccumulator;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.arithmetic.Distribution;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.job.TooLargeException;
import relc.internal.model.Measure;
import relc.internal.resolve.DrawnModel;

/**
 * A measure's values at the draws, and the figures that follow. The error of each is found by
 * sectioning (Asmussen and Glynn, 2007): from its spread over the hypercubes. The bounds of the
 * values add to it.
 */
final class Sample {
  /** The 97.5% point of Student's t for 20 sections. */
  private static final double STUDENT = 2.093;

  /** Beyond so many components, what each explains is mostly noise. */
  private static final int MOST_COMPONENTS = 10;

  /** The fewest draws that a line is fitted to in a tail. */
  private static final double TAIL_DRAWS = 8;

  private final Hypercubes design;
  private final double[] complements;
  private double[] y;
  private final double[] slack;
  private final DoubleAccumulator gap = new DoubleAccumulator(Math::max, 0);
  private final Measure measure;
  private final Value own;

  Sample(Measure measure, Value own, Hypercubes design) {
    this.measure = measure;
    this.design = design;
    this.own = own;
    y = new double[design.draws()];
    slack = new double[y.length];
    complements = new double[measure.isProbability() ? y.length : 0];
    Arrays.fill(y, Double.NaN);
  }

  /** Threads may put different draws. */
  void put(int draw, Value value) {
    y[draw] = value.value();
    if (measure.isProbability()) {
      complements[draw] = value.complement().orElse(1 - y[draw]);
    }
    slack[draw] = value.isExact() ? 0 : value.range().width();
    gap.accumulate(Tolerance.reached(value, measure.unit()));
  }

  /** Ends the sample, and returns the figures of those of its first draws that have a value. */
  Spread spread(int count, List<DrawnModel.Input> inputs, Optional<TooLargeException> stopped) {
    int[] all = IntStream.range(0, count).filter(draw -> !Double.isNaN(y[draw])).toArray();
    boolean ofComplement =
        measure.isProbability() && (all.length > 0 ? mean(at(all, 0)) : own.value()) > 0.5;
    y = ofComplement ? complements : y;
    double[] sorted = DoubleStream.of(at(all, 0)).sorted().toArray();
    double[] lows = DoubleStream.of(at(all, -1)).sorted().toArray();
    double[] highs = DoubleStream.of(at(all, 1)).sorted().toArray();
    SortedMap<Integer, Spread.Figure> percentiles = new TreeMap<>();
    for (int percent : List.of(5, 50, 95)) {
      // Woodruff's interval (1952): the error of the share below the point, read off the draws.
      double share = percent / 100.0;
      double point = quantile(sorted, share);
      double error = frequency(all, draw -> y[draw] <= point).error() + 1.0 / all.length;
      double reach =
          Math.max(
              quantile(sorted, share + error) - point, point - quantile(sorted, share - error));
      double bounded = quantile(highs, share) - quantile(lows, share);
      percentiles.put(percent, new Spread.Figure(point, reach + bounded));
    }
    Spread.Figure mean = ofValues(all, Sample::mean);
    Spread.Figure sd = ofValues(all, Sample::deviation);
    Map<DrawnModel.Input, Spread.Figure> shares = new LinkedHashMap<>();
    if (sd.value() >= 0 && all.length >= 2 * Hypercubes.COUNT) {
      leading(inputs, all, mean.value())
          .map(input -> Map.entry(input, share(input, all, sd.value() > 0 ? sd.value() : 1)))
          .sorted(Comparator.comparingDouble(entry -> -entry.getValue().value()))
          .forEach(entry -> shares.put(entry.getKey(), entry.getValue()));
    }

    return new Spread(
        measure,
        own,
        ofComplement,
        DoubleStream.of(sorted).boxed().toList(),
        mean,
        sd,
        percentiles,
        shares,
        gap.get(),
        stopped);
  }

  /**
   * Returns how often something holds. If it always or never does, the error is by the rule of
   * three.
   */
  static Spread.Figure frequency(int[] all, IntPredicate holds) {
    Spread.Figure share =
        figure(all, draws -> IntStream.of(draws).filter(holds).count() / (double) draws.length);
    return share.value() % 1 == 0 ? new Spread.Figure(share.value(), 3.0 / all.length) : share;
  }

  private double[] at(int[] draws, int side) {
    return IntStream.of(draws)
        .mapToDouble(i -> side == 0 ? y[i] : y[i] + side * slack[i] / 2)
        .toArray();
  }

  private Spread.Figure ofValues(int[] all, ToDoubleFunction<double[]> statistic) {
    Spread.Figure sampled = figure(all, draws -> statistic.applyAsDouble(at(draws, 0)));
    double bounded =
        Math.abs(statistic.applyAsDouble(at(all, 1)) - statistic.applyAsDouble(at(all, -1)));
    return new Spread.Figure(sampled.value(), sampled.error() + bounded);
  }

  private static Spread.Figure figure(int[] all, ToDoubleFunction<int[]> statistic) {
    double[] sections =
        IntStream.range(0, Hypercubes.COUNT)
            .mapToObj(k -> IntStream.of(all).filter(draw -> draw % Hypercubes.COUNT == k).toArray())
            .mapToDouble(statistic)
            .toArray();
    return new Spread.Figure(
        statistic.applyAsDouble(all), STUDENT * deviation(sections) / Math.sqrt(sections.length));
  }

  /** Equal numbers have just that mean, and so no deviation. */
  private static double mean(double[] values) {
    DoubleSummaryStatistics all = DoubleStream.of(values).summaryStatistics();
    return values.length == 0
        ? Double.NaN
        : all.getMin() == all.getMax() ? all.getMin() : all.getAverage();
  }

  /** It is scaled first, since the square of a small complement underflows. */
  private static double deviation(double[] values) {
    double mean = mean(values);
    double scale = DoubleStream.of(values).map(Math::abs).reduce(Double.MIN_NORMAL, Math::max);
    double squares = DoubleStream.of(values).map(x -> Math.pow((x - mean) / scale, 2)).sum();
    return values.length < 2 ? Double.NaN : scale * Math.sqrt(squares / (values.length - 1));
  }

  /** Hazen's rule, by which a stratum's draw stands for its middle. */
  private static double quantile(double[] values, double share) {
    double place = Math.max(0, Math.min(values.length - 1, values.length * share - 0.5));
    double below = values.length == 0 ? Double.NaN : values[(int) place];
    double above = values.length == 0 ? Double.NaN : values[(int) Math.ceil(place)];
    return below == above ? below : below + (above - below) * (place % 1);
  }

  /** Returns the params, and the components whose quantiles go most with the value. */
  private Stream<DrawnModel.Input> leading(List<DrawnModel.Input> inputs, int[] all, double mean) {
    Map<DrawnModel.Input, Double> covariances = new LinkedHashMap<>();
    for (DrawnModel.Input input : inputs.stream().filter(input -> !input.isParam()).toList()) {
      double sum = 0;
      for (int draw : all) {
        sum += (y[draw] - mean) * design.quantile(input.key(), draw);
      }
      covariances.put(input, -Math.abs(sum));
    }
    return Stream.concat(
        inputs.stream().filter(DrawnModel.Input::isParam),
        covariances.entrySet().stream()
            .sorted(Map.Entry.comparingByValue())
            .limit(MOST_COMPONENTS)
            .map(Map.Entry::getKey));
  }

  private Spread.Figure share(DrawnModel.Input input, int[] all, double scale) {
    double[] score = new double[y.length];
    for (int draw : all) {
      score[draw] = Distribution.score(design.quantile(input.key(), draw));
    }
    // A section alone is too small to fit, so this is the jackknife that leaves each one out.
    double[] without =
        IntStream.range(0, Hypercubes.COUNT)
            .mapToObj(k -> IntStream.of(all).filter(draw -> draw % Hypercubes.COUNT != k).toArray())
            .mapToDouble(draws -> explained(draws, score, scale))
            .toArray();
    return new Spread.Figure(
        Math.max(0, explained(all, score, scale)),
        STUDENT * deviation(without) * (without.length - 1) / Math.sqrt(without.length));
  }

  /**
   * Returns the first-order index of Sobol (1993), as the adjusted R squared of a line in each bin
   * of the input's normal score. That takes no further draws, and follows steps and long tails.
   */
  private double explained(int[] draws, double[] score, double scale) {
    int count = (int) Math.cbrt(draws.length);
    double reach = Distribution.score(Math.max(0.6, 1 - TAIL_DRAWS / draws.length));
    Line[] bins = Stream.generate(Line::new).limit(count + 2).toArray(Line[]::new);
    Line whole = new Line();
    for (int draw : draws) {
      whole.add(0, y[draw] / scale);
      double bin = Math.max(0, Math.min(count + 1, 1 + count * (score[draw] / reach + 1) / 2));
      bins[(int) bin].add(score[draw], y[draw] / scale);
    }
    double residual = Stream.of(bins).mapToDouble(Line::residual).sum();
    int freedom = Stream.of(bins).mapToInt(bin -> Math.max(0, bin.n - 2)).sum();
    return whole.yy == 0 ? 0 : 1 - residual / freedom / (whole.yy / (whole.n - 1));
  }

  /** A least-squares line, by Welford's updates. */
  private static final class Line {
    int n;
    double meanX;
    double meanY;
    double xx;
    double xy;
    double yy;

    void add(double x, double y) {
      double dx = x - meanX;
      double dy = y - meanY;
      meanX += dx / ++n;
      meanY += dy / n;
      xx += dx * (x - meanX);
      xy += dx * (y - meanY);
      yy += dy * (y - meanY);
    }

    double residual() {
      return n < 3 ? 0 : Math.max(0, yy - xy * xy / xx);
    }
  }
}
