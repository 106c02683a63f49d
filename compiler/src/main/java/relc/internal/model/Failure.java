package relc.internal.model;

import java.math.BigDecimal;
import java.util.Optional;
import org.hipparchus.special.Gamma;

/** How a component fails. Probabilities come as p and q, each to full precision. */
public sealed interface Failure {
  /** Returns the chance of being down, or else of being up, for a component that starts up. */
  <T> T chance(Algebra<T> in, boolean down, Regime regime, T time);

  /** Returns the derivative of the chance of being down by lambda, or 1 for a law without rates. */
  default double slope(Regime regime, double time) {
    return 1;
  }

  default boolean hasRate() {
    return false;
  }

  /** Returns the failure rate, which is 0 for a law without rates. */
  default double lambda() {
    return 0;
  }

  /** Returns the repair rate, which is 0 for a law without repair. */
  default double mu() {
    return 0;
  }

  /** Returns the mean time from a fault until it is isolated, which is part of the repair time. */
  default double switching() {
    return 0;
  }

  /** Returns the share of the downtime that passes before the fault is isolated. */
  default double faultedShare() {
    return Math.min(1, switching() * mu());
  }

  /** Returns a law with repair at another switching time, and any other as it is. */
  default Failure switchedIn(double time) {
    return mu() == 0
        ? this
        : this instanceof Weibull
            ? new Weibull(scale(), shape(), mu(), time)
            : new Repairable(lambda(), mu(), time);
  }

  /**
   * Returns the power of the time with which the hazard adds up, which is 1 for a constant rate.
   */
  default double shape() {
    return 1;
  }

  /** Returns the time at which the hazard adds up to 1. */
  default double scale() {
    return 1 / lambda();
  }

  /** Returns a law with a failure rate at another repair rate above 0, and any other as it is. */
  default Failure repairedAt(double rate) {
    return this instanceof Weibull
        ? new Weibull(scale(), shape(), rate, switching())
        : hasRate() ? new Repairable(lambda(), rate, switching()) : this;
  }

  /** Returns whether this is a probability other than 0 and 1, which time does not change. */
  default boolean isBareChance() {
    return false;
  }

  /** Returns the chances of being up and down, unless the law has none in this regime. */
  default Optional<Fixed> at(Regime regime, double time) {
    double q = chance(Algebra.NUMBERS, true, regime, time);
    return Double.isNaN(q)
        ? Optional.empty()
        : Optional.of(new Fixed(Math.min(1, chance(Algebra.NUMBERS, false, regime, time)), q));
  }

  /** Returns the chances in the long run, unless the component fails for good. */
  default Optional<Fixed> steadyState() {
    return at(Regime.LONG_RUN, 0);
  }

  /** Never fails, and so is no variable of an expression. */
  record Perfect() implements Failure {
    @Override
    public <T> T chance(Algebra<T> in, boolean down, Regime regime, T time) {
      return in.number(down ? 0 : 1);
    }
  }

  /** Up with probability p, at any time. */
  record Fixed(double p, double q) implements Failure {
    public static Fixed ofP(BigDecimal p) {
      return new Fixed(p.doubleValue(), BigDecimal.ONE.subtract(p).doubleValue());
    }

    public static Fixed ofQ(BigDecimal q) {
      return new Fixed(BigDecimal.ONE.subtract(q).doubleValue(), q.doubleValue());
    }

    @Override
    public <T> T chance(Algebra<T> in, boolean down, Regime regime, T time) {
      return down ? in.parameter("q", q) : in.parameter("p", p);
    }

    @Override
    public boolean isBareChance() {
      return p > 0 && q > 0;
    }
  }

  /** Fails at rate lambda and is repaired at rate mu. */
  record Repairable(double lambda, double mu, double switching) implements Failure {
    public Repairable(double lambda, double mu) {
      this(lambda, mu, 0);
    }

    @Override
    public <T> T chance(Algebra<T> in, boolean down, Regime regime, T time) {
      if (regime == Regime.WITHOUT_REPAIR) {
        return new Unrepaired(lambda).chance(in, down, regime, time);
      }
      // Halves, so that the sum of the largest rates is still finite.
      T failing = in.apply(in.parameter("lambda", lambda), '/', in.number(2));
      T repair = in.apply(in.parameter("mu", mu), '/', in.number(2));
      T sum = in.apply(failing, '+', repair);
      T limit = in.apply(down ? failing : repair, '/', sum);
      if (regime == Regime.LONG_RUN) {
        return limit;
      }
      T exposure = in.apply(in.apply(sum, '*', time), '*', in.number(2));
      T moving = in.apply(in.apply(failing, '/', sum), '*', in.decay(exposure, down));
      return down ? moving : in.apply(limit, '+', moving);
    }

    @Override
    public double slope(Regime regime, double time) {
      if (regime == Regime.WITHOUT_REPAIR) {
        return new Unrepaired(lambda).slope(regime, time);
      }
      Fixed limit = steadyState().orElseThrow();
      double longRun = limit.p() / 2 / (lambda / 2 + mu / 2);
      double exposure = lambda * time + mu * time;
      return regime == Regime.LONG_RUN
          ? longRun
          : -longRun * Math.expm1(-exposure) + limit.q() * time * Math.exp(-exposure);
    }

    @Override
    public boolean hasRate() {
      return true;
    }
  }

  /** Fails at rate lambda and stays down. */
  record Unrepaired(double lambda) implements Failure {
    @Override
    public <T> T chance(Algebra<T> in, boolean down, Regime regime, T time) {
      T rate = in.parameter("lambda", lambda);
      return in.ifZero(
          rate,
          in.number(down ? 0 : 1),
          regime == Regime.LONG_RUN
              ? in.number(Double.NaN)
              : in.decay(in.apply(rate, '*', time), down));
    }

    @Override
    public double slope(Regime regime, double time) {
      return regime == Regime.LONG_RUN ? 0 : time * Math.exp(-lambda * time);
    }

    @Override
    public boolean hasRate() {
      return true;
    }
  }

  /**
   * Lasts until t with probability exp(-(t / scale)^shape), and is as new after a repair at rate
   * mu, unless that is 0.
   */
  record Weibull(double scale, double shape, double mu, double switching) implements Failure {
    public Weibull(double scale, double shape, double mu) {
      this(scale, shape, mu, 0);
    }

    /** Returns 1 over the mean life, which is all that the long run depends on. */
    @Override
    public double lambda() {
      return 1 / (scale * Gamma.gamma(1 + 1 / shape));
    }

    @Override
    public <T> T chance(Algebra<T> in, boolean down, Regime regime, T time) {
      T life = in.parameter("weibull_scale", scale);
      if (regime == Regime.WITHOUT_REPAIR || (regime == Regime.WITH_REPAIR && mu == 0)) {
        return in.decay(in.apply(in.apply(time, '/', life), '^', in.number(shape)), down);
      }
      if (regime == Regime.WITH_REPAIR || mu == 0) {
        return in.number(Double.NaN);
      }
      T odds =
          in.apply(
              in.apply(life, '*', in.number(Gamma.gamma(1 + 1 / shape))),
              '*',
              in.parameter("mu", mu));
      return in.apply(down ? in.number(1) : odds, '/', in.apply(odds, '+', in.number(1)));
    }

    @Override
    public double slope(Regime regime, double time) {
      double hazard = Math.pow(time / scale, shape);
      return regime != Regime.LONG_RUN
          ? shape * hazard / lambda() * Math.exp(-hazard)
          : mu == 0 ? 0 : new Repairable(lambda(), mu).slope(regime, time);
    }

    @Override
    public boolean hasRate() {
      return true;
    }
  }
}
