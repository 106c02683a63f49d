package relc.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Value;
import relc.internal.importance.Cuts;
import relc.internal.importance.Importance;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.ClosedForms;
import relc.internal.measure.Measures;
import relc.internal.measure.Turns;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.output.Numbers;
import relc.internal.source.InputException;
import relc.internal.source.Setting;

/** The importance and the cuts of several measures, which share the time and the budget. */
public record WeakPoints(Engine engine) {
  /** Under a budget, cuts of up to so many components stand in for those that are out of reach. */
  private static final int LONGEST_SHORT_CUT = 6;

  /**
   * The time for all the costly measures that were not named, where there are plain ones too. It
   * goes by the clock, since cuts and Markov chains count no work, and decides only whether a
   * measure is shown, never a digit.
   */
  private static final double SECONDS_FOR_EXTRAS = 30;

  /**
   * The importance for one measure.
   *
   * @param stopped why it is less than was asked for, if it is
   */
  public record Rated(
      Importance importance, boolean ratesPerfectNodes, Optional<TooLargeException> stopped) {
    Rated(Importance importance, boolean ratesPerfectNodes) {
      this(importance, ratesPerfectNodes, Optional.empty());
    }

    /** Returns a sentence for the table, if its numbers are estimates. */
    public Optional<String> caveat() {
      return Optional.of(
              "These are estimates, and each range is a 95% interval."
                  + (Importance.needsRates(importance.measure())
                      ? " Of many components, only the likeliest causes are rated."
                      : ""))
          .filter(any -> importance.value().isSampled());
    }

    /** Returns the importance, unless it was stopped. */
    public Importance whole() {
      if (stopped.isPresent()) {
        throw stopped.get();
      }
      return importance;
    }
  }

  /**
   * Rates the components. Measures that were not {@code named} are passed over if they have no
   * importance, and beside others so are those with rates that take long.
   */
  public List<Rated> importance(Model model, List<Measure> asked, boolean named) {
    boolean choosing = !named && asked.stream().anyMatch(Importance::exists);
    List<Measure> fit = new ArrayList<>();
    for (Measure measure : asked) {
      if (choosing && !Importance.exists(measure)) {
        engine.note(ClosedForms.refusal(measure, "is left out"));
      } else {
        fit.add(measure);
      }
    }

    List<Rated> results = new ArrayList<>();
    boolean plain = !named && !fit.stream().allMatch(Importance::needsRates);
    for (int i = 0; i < fit.size(); i++) {
      Measure measure = fit.get(i);
      int left = fit.size() - i;
      if (plain && Importance.needsRates(measure)) {
        Function<Job, Importance> work =
            job ->
                engine.measures().budget().isEmpty()
                    ? Importance.of(model, measure, engine.measures().with(job))
                    : rate(model, measure, left, fit.size()).whole();
        extra(measure, fit.size(), work).ifPresent(found -> results.add(new Rated(found, true)));
      } else {
        results.add(rate(model, measure, left, fit.size()));
      }
    }
    engine.noteParts(model, results.stream().map(rated -> rated.importance.value()).toList());
    if (!results.stream().allMatch(Rated::ratesPerfectNodes)) {
      engine.note("in a network this large, only what can fail is rated");
    }
    return results;
  }

  /** Gives a measure that was not named a short turn, whose failure only draws a note. */
  private <T> Optional<T> extra(Measure measure, int count, Function<Job, T> work) {
    Job job = engine.job();
    try {
      return Optional.of(
          work.apply(job.within(Math.min(SECONDS_FOR_EXTRAS, job.secondsLeft()) / count)));
    } catch (TooLargeException | InputException e) {
      engine.note(
          measure.describe()
              + " is left out, as it "
              + (e instanceof InputException ? "has an error" : "takes long")
              + "; ask for it with "
              + Setting.MEASURE);
      return Optional.empty();
    }
  }

  private Rated rate(Model model, Measure measure, int left, int count) {
    Measures all = engine.measures();
    Job job = engine.job();
    Job turn =
        all.budget().isEmpty() ? Turns.next(job, left) : job.within(job.secondsLeft() / left);
    boolean late = turn.secondsLeft() < 0;
    try {
      return all.budget().isEmpty()
          ? new Rated(
              Importance.of(model, measure, all.with(turn)),
              Importance.ratesPerfectNodes(model.network(), measure))
          : new BestImportance(
                  model, measure, all.with(turn).withBudget(all.budget().getAsDouble() / count))
              .find(true);
    } catch (TooLargeException cause) {
      try {
        Rated brief = new BestImportance(model, measure, Turns.overtime(all, left)).find(late);
        boolean enough =
            all.budget().isPresent()
                ? !job.isStopped()
                : brief.ratesPerfectNodes && brief.importance.value().isExact();
        return enough
            ? brief
            : new Rated(brief.importance, brief.ratesPerfectNodes, Optional.of(cause));
      } catch (TooLargeException e) {
        return new Rated(
            new Importance(measure, Value.unknown(measure), List.of()), true, Optional.of(cause));
      }
    }
  }

  /**
   * Finds the cuts. Measures that were not {@code named} are passed over if they have none, and so
   * are families that are too large, beside other measures.
   */
  public List<Cuts> cuts(
      Model model, List<Measure> asked, OptionalInt order, int listed, boolean named) {
    boolean choosing = !named && asked.stream().anyMatch(Cuts::exist);
    OptionalDouble budget = engine.measures().budget();
    Map<Object, Cuts> known = new HashMap<>();
    List<Cuts> results = new ArrayList<>();
    for (Measure measure : asked) {
      if (choosing && !Cuts.exist(measure)) {
        engine.note(Cuts.refusal(measure));
        continue;
      }
      double seconds = budget.orElse(0) / AccuracyTarget.WORK_A_SECOND / asked.size();
      Function<Job, Cuts> work =
          job ->
              known
                  .computeIfAbsent(
                      Cuts.key(measure),
                      any ->
                          budget.isEmpty()
                              ? Cuts.of(model, measure, order, listed, job)
                              : bestCuts(model, measure, order, listed, job.within(seconds)))
                  .as(measure);
      if (!named && measure.isTotal() && !asked.stream().allMatch(Measure::isTotal)) {
        extra(measure, asked.size(), work).ifPresent(results::add);
      } else {
        results.add(work.apply(engine.job()));
      }
    }
    return results;
  }

  /** Half of the time goes to the cuts that were asked for, and the rest to ever longer ones. */
  private Cuts bestCuts(Model model, Measure measure, OptionalInt order, int listed, Job job) {
    try {
      return Cuts.of(model, measure, order, listed, job.within(job.secondsLeft() / 2));
    } catch (TooLargeException cause) {
      Cuts found = null;
      for (int k = 1; k <= LONGEST_SHORT_CUT && k <= order.orElse(k); k++) {
        try {
          found = Cuts.of(model, measure, OptionalInt.of(k), listed, job);
        } catch (TooLargeException e) {
          break;
        }
      }
      if (found == null) {
        throw cause;
      }
      if (!found.order().equals(order)) {
        engine.note(
            "the cuts of '"
                + measure.name()
                + "' are those of at most "
                + Numbers.count(found.order().orElseThrow(), "component")
                + ", since longer ones take too long");
      }
      return found;
    }
  }
}
