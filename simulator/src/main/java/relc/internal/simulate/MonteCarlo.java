package relc.internal.simulate;

import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import relc.internal.backend.Tolerance;
import relc.internal.backend.Value;
import relc.internal.definition.Estimator;
import relc.internal.definition.Laws;
import relc.internal.job.Job;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.sampling.Draws;
import relc.internal.sampling.Runner;

/** The simulator as the analyses' {@link Estimator}. Its caller closes the runner. */
public record MonteCarlo(long seed, Runner runner) implements Estimator {
  @Override
  public Value estimate(Model model, Measure measure, double work, Tolerance tolerance, Job job) {
    return new Simulator(seed, Sampling.Method.AUTO, runner, job)
        .estimate(model, measure, Budget.of(work, tolerance));
  }

  @Override
  public OnSamples onSamples(Model model, Measure measure, double work, int stream, Job job) {
    Simulator simulator =
        new Simulator(Draws.stream(seed, stream), Sampling.Method.PLAIN, Runner.local(), job);
    Budget budget = Budget.of(work, Tolerance.EXACT);
    return new OnSamples() {
      @Override
      public Value evaluate(Failure[] laws) {
        Map<Integer, Component> changes = new HashMap<>();
        for (int id = 0; id < laws.length; id++) {
          changes.put(id, model.network().component(id).with(laws[id], OptionalDouble.empty()));
        }
        return simulator.estimate(
            model.withNetwork(model.network().replacing(changes)), measure, budget);
      }

      @Override
      public Value differences(Failure[] laws, double[] differences, double[] errors) {
        Failure[] changed = laws.clone();
        for (int id = 0; id < laws.length; id++) {
          changed[id] = new Failure.Perfect();
          Value up = evaluate(changed);
          changed[id] = Laws.ABSENT;
          Value down = evaluate(changed);
          changed[id] = laws[id];
          differences[id] = up.value() - down.value();
          Value.Bounds range = up.range().minus(down.range());
          errors[id] = (range.high() - range.low()) / 2;
        }
        return evaluate(laws);
      }
    };
  }
}
