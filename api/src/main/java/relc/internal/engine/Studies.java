package relc.internal.engine;

import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import relc.internal.backend.Value;
import relc.internal.definition.Laws;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Answer;
import relc.internal.measure.Answers;
import relc.internal.measure.Measures;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.radio.Deployment;
import relc.internal.resolve.ModelSource;
import relc.internal.sampling.Runner;
import relc.internal.simulate.Estimates;
import relc.internal.simulate.Simulator;
import relc.internal.sweep.Sweep;
import relc.internal.sweep.Variation;
import relc.internal.syntax.Arithmetic;

/** The analyses that take samples when they are asked to: simulations and sweeps. */
public record Studies(Engine engine, Engine.Samples samples) {
  /** Estimates, and what the radio makes of the placements if nodes are scattered. */
  public record Simulated(Map<Measure, Answer> estimates, Optional<Deployment> deployment) {}

  public Simulated simulate(Model model, List<Measure> asked, boolean withDeployment) {
    try (Runner runner = samples.runner()) {
      Map<Measure, Answer> estimates = new LinkedHashMap<>();
      for (Answer answer : new Answers(engine.measures()).by(model, asked, sampler(model))) {
        Measure measure = asked.get(estimates.size());
        if (answer.stopped().isEmpty()) {
          engine.warnIfShort(samples.sampling(), measure.describe(), answer.value());
        }
        engine.noteRowsLeftOut(measure, answer.value().rows());
        estimates.put(measure, answer);
      }
      engine.noteParts(model, estimates.values().stream().map(Answer::value).toList());
      try {
        return new Simulated(
            estimates,
            withDeployment
                ? new Simulator(samples.sampling(), runner, engine.job()).deployment(model)
                : Optional.empty());
      } catch (TooLargeException e) {
        engine.note("the figures for the radio alone are left out: " + e.getMessage());
        return new Simulated(estimates, Optional.empty());
      }
    }
  }

  /** Runs a sweep; the model is the source resolved with the overrides. */
  public Sweep sweep(
      ModelSource source,
      Map<String, Arithmetic> overrides,
      Model model,
      List<Variation> variations,
      List<String> names) {
    Measures measures = engine.measures();
    Sweep.Evaluation evaluation =
        (answers, varied) ->
            samples.wanted() || (varied.wireless().isSampled() && measures.budget().isEmpty())
                ? answers.by(varied, varied.measures(), sampler(varied))
                : answers.of(varied, varied.measures());
    Sweep sweep;
    try (Runner unused = samples.runner()) {
      sweep = Sweep.run(source, overrides, variations, names, evaluation, measures);
    }
    sweep.rows().stream()
        .flatMap(row -> row.values().stream())
        .filter(value -> value.isSampled() && sweep.stopped().isEmpty())
        .max(Comparator.comparingDouble(Estimates::relativeError))
        .ifPresent(roughest -> engine.warnIfShort(samples.sampling(), "a value", roughest));
    Laws.timelessNote(model.network(), sweep.measures()).ifPresent(engine::note);
    Predicate<Measure> gainsTime =
        measure ->
            measure.time().isPresent()
                && model.measure(measure.name()).time().isEmpty()
                && measure.quantity().options.contains("repair");
    if (model.network().hasRepair() && sweep.measures().stream().anyMatch(gainsTime)) {
      engine.note(
          "a reliability at a time ignores the repair rates; give it [time = 0, repair = true] to count them");
    }
    return sweep;
  }

  /** Measures of one job share a simulator, which keeps the last family for its worst row. */
  private BiFunction<Measure, Job, Value> sampler(Model model) {
    Map<Job, Simulator> simulators = new HashMap<>();
    return (measure, job) ->
        simulators
            .computeIfAbsent(job, own -> new Simulator(samples.sampling(), samples.runner(), own))
            .estimate(model, measure);
  }
}
