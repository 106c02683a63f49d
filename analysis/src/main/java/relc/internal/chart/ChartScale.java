package relc.internal.chart;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Maps the values of one axis to the range 0 to 1, and picks round values to label. */
record ChartScale(boolean logarithmic, double from, double to, List<BigDecimal> ticks) {
  private static final int TICKS = 6;

  /** Returns a scale that holds all the values that it can show. */
  static ChartScale of(boolean logarithmic, double[] values) {
    double[] shown = Arrays.stream(values).filter(value -> shows(logarithmic, value)).toArray();
    double least = Arrays.stream(shown).min().orElse(1);
    double most = Arrays.stream(shown).max().orElse(1);
    return logarithmic ? decades(least, most) : even(least, most);
  }

  static boolean shows(boolean logarithmic, double value) {
    return Math.abs(value) < 1e300 && (!logarithmic || value > 1e-300);
  }

  double position(double value) {
    return ((logarithmic ? Math.log10(value) : value) - from) / (to - from);
  }

  private static ChartScale decades(double least, double most) {
    int first = (int) Math.floor(Math.log10(least) + 1e-9);
    int last = Math.max(first + 1, (int) Math.ceil(Math.log10(most) - 1e-9));
    List<BigDecimal> ticks = new ArrayList<>();
    for (int power = last; power >= first; power -= 1 + (last - first) / (2 * TICKS)) {
      ticks.add(BigDecimal.ONE.scaleByPowerOfTen(power));
    }
    return new ChartScale(true, first, last, ticks);
  }

  private static ChartScale even(double least, double most) {
    if (most - least <= Math.max(1e-13 * Math.abs(most), 1e-290)) {
      double margin = Math.abs(most) < 1e-280 ? 1 : Math.abs(most) / 10;
      return even(least - margin, most + margin);
    }
    double rough = (most - least) / TICKS;
    int power = (int) Math.floor(Math.log10(rough));
    double lead = rough / Math.pow(10, power);
    BigDecimal step = BigDecimal.valueOf(lead < 1.5 ? 1 : lead < 3 ? 2 : lead < 7 ? 5 : 10, -power);
    long first = (long) Math.floor(least / step.doubleValue() + 1e-6);
    long last = (long) Math.ceil(most / step.doubleValue() - 1e-6);
    List<BigDecimal> ticks = new ArrayList<>();
    for (long i = first; i <= last; i++) {
      ticks.add(step.multiply(BigDecimal.valueOf(i)));
    }
    return new ChartScale(
        false, ticks.get(0).doubleValue(), ticks.get(ticks.size() - 1).doubleValue(), ticks);
  }
}
