package relc.internal.uncertainty;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.SortedMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.IntStream;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.measure.Measures;
import relc.internal.measure.Turns;
import relc.internal.model.Model;
import relc.internal.output.Numbers;
import relc.internal.resolve.DrawnModel;
import relc.internal.source.Diagnostic;
import relc.internal.source.Diagnostics;
import relc.internal.source.InputException;
import relc.internal.source.Setting;

/**
 * Carries a model's uncertain numbers through to its measures, by Monte Carlo over compiled
 * expressions. The draws go in blocks, of which only whole ones count, so that a stopped run has
 * not just the draws that were easy.
 */
public final class Propagation {
  public static final int USUAL_DRAWS = 10_000;
  private static final int FEWEST_DRAWS = 100;
  private static final int MOST_DRAWS = 10_000_000;
  private static final int LONGEST_BLOCK = 2000;

  /** Unless another is chosen: far below the error of any sampled figure. */
  private static final double TOLERANCE = 1e-4;

  /** The visits to a node, of a few ns each, beyond which the usual draws are cut down. */
  private static final double USUAL_WORK = 6e9;

  private final Measures measures;
  private final Job job;
  private final DrawnModel first;
  private final Map<Integer, DrawnModel> byWorker = new ConcurrentHashMap<>();
  private final List<Study> studies;
  private final Diagnostics remarks = new Diagnostics();

  /** By a rule of the failure laws, the draws that broke it. */
  private final Map<String, Set<Integer>> clipped = new ConcurrentSkipListMap<>();

  private final SortedMap<Integer, InputException> invalid = new ConcurrentSkipListMap<>();
  private Hypercubes design = new Hypercubes(0, FEWEST_DRAWS);
  private int done;

  public Propagation(DrawnModel draws, List<Study> studies, Measures given) {
    measures = given.tolerance().chosen() ? given : given.within(TOLERANCE);
    job = given.job();
    first = draws;
    this.studies = studies;
    byWorker.put(0, draws);
    int count = studies.stream().mapToInt(study -> study.measures.size()).sum();
    Measures each =
        given.budget().isPresent()
            ? measures.withBudget(given.budget().getAsDouble() / count)
            : measures;
    studies.forEach(study -> study.open(each, !draws.reshaping().isEmpty()));
  }

  /** Refuses a number of draws that is too small to tell their error, or too large to keep. */
  public static void check(long draws) {
    if (draws < FEWEST_DRAWS || draws > MOST_DRAWS) {
      throw new InputException(
          null,
          Setting.SAMPLES + " must be between 100 and 1e7 here",
          "leave it out for " + USUAL_DRAWS);
    }
  }

  /** Takes so many draws, or else the usual number, or fewer if each is much work. */
  public List<Study.Outcome> run(OptionalLong wanted, long seed) {
    Optional<TooLargeException> stopped = Optional.empty();
    studies.forEach(study -> study.start(design));
    try {
      block(-1, 0);
      start(seed, (int) wanted.orElseGet(this::usualDraws));
      while (done < design.draws()) {
        int size = Hypercubes.COUNT * (1 + Math.min(done / 3, LONGEST_BLOCK) / Hypercubes.COUNT);
        block(done, Math.min(design.draws(), done + size));
        // The first draws may have called for much larger formulas.
        if (wanted.isEmpty() && done <= FEWEST_DRAWS && 2 * usualDraws() < design.draws()) {
          start(seed, usualDraws());
        }
      }
      if (wanted.isEmpty() && done < USUAL_DRAWS) {
        remarks.note(
            null,
            "each draw is much work, so there are only "
                + done
                + "; "
                + Setting.SAMPLES
                + " gives more");
      }
    } catch (TooLargeException e) {
      stopped = Optional.of(e.bare());
    }
    List<Study.Outcome> outcomes = new ArrayList<>();
    for (Study study : studies) {
      outcomes.add(study.outcome(first.inputs(), stopped, invalid.keySet()));
    }
    warn(outcomes);
    return outcomes;
  }

  /** Returns the notes and warnings on the run. */
  public List<Diagnostic> remarks() {
    return remarks.all();
  }

  private void start(long seed, int draws) {
    job.reserve(60L * draws * studies.stream().mapToInt(study -> study.measures.size()).sum());
    design = new Hypercubes(seed, draws);
    done = 0;
    clipped.clear();
    invalid.clear();
    studies.forEach(study -> study.start(design));
  }

  private int usualDraws() {
    double affordable =
        measures.budget().orElse(USUAL_WORK)
            / operands().stream().mapToDouble(DrawnMeasure::work).sum();
    return FEWEST_DRAWS * (int) Math.max(2, Math.min(USUAL_DRAWS, affordable) / FEWEST_DRAWS);
  }

  private List<DrawnMeasure> operands() {
    return studies.stream().flatMap(study -> study.operands.values().stream()).toList();
  }

  private void block(int from, int to) {
    int[] left = IntStream.range(from, to).toArray();
    while (left.length > 0) {
      job.progress("drawing", (double) done / design.draws());
      int[] draws = left;
      boolean[] whole = new boolean[draws.length];
      job.parallel(draws.length, (i, worker) -> whole[i] = evaluate(draws[i], worker));
      List<DrawnMeasure> all = operands();
      for (int i = 0; i < all.size(); i++) {
        all.get(i).refine(Turns.next(job, all.size() - i));
      }
      left = IntStream.range(0, draws.length).filter(i -> !whole[i]).map(i -> draws[i]).toArray();
    }
    // Most of the first draws must have a meaning, or the rest would say little.
    if (from < FEWEST_DRAWS && invalid.size() > Math.max(0, to) * 3 / 4) {
      throw invalid.values().iterator().next();
    }
    done = to;
    studies.forEach(study -> study.count(to));
  }

  /** Returns false if the draw must be made again, with a closer formula. */
  private boolean evaluate(int draw, int worker) {
    DrawnModel draws = byWorker.computeIfAbsent(worker, any -> first.another());
    boolean whole = true;
    try {
      Model model = draws.next(draw < 0 ? null : input -> design.quantile(input.key(), draw));
      for (Study study : studies) {
        whole &= study.evaluate(draw, design.draws(), worker, draws, model);
      }
      for (String rule : draws.clipped()) {
        clipped.computeIfAbsent(rule, any -> ConcurrentHashMap.newKeySet()).add(draw);
      }
    } catch (InputException e) {
      List<Diagnostic> faults = new ArrayList<>(e.diagnostics());
      faults.removeIf(fault -> fault.severity() != Diagnostic.Severity.ERROR);
      faults.add(
          new Diagnostic(Diagnostic.Severity.NOTE, null, "the draw had " + draws.describe(), null));
      invalid.put(draw, draw < 0 ? e : new InputException(faults));
    }
    return whole;
  }

  private void warn(List<Study.Outcome> outcomes) {
    String of = " of " + Numbers.count(done, "draw");
    String hint = "narrow the uncertain numbers, or bound them with min and max";
    clipped.forEach(
        (rule, draws) -> {
          long count = draws.stream().filter(draw -> draw < done).count();
          if (count > 0) {
            remarks.warning(
                null, rule + ", and was moved to the nearest end of that in " + count + of, hint);
          }
        });
    int lost = invalid.headMap(done).size();
    if (lost > 0) {
      Diagnostic fault = invalid.values().iterator().next().diagnostics().get(0);
      remarks.warning(
          fault.span(), "the figures leave out " + lost + of + ", where " + fault.message(), hint);
    }
    for (Spread spread :
        outcomes.stream().flatMap(outcome -> outcome.spreads().stream()).toList()) {
      String name = "'" + spread.measure().name() + "'";
      int undefined = done - lost - spread.sorted().size();
      if (undefined > 0 && spread.stopped().isEmpty()) {
        remarks.warning(
            null, name + " leaves out " + undefined + of + ", where it has no value", null);
      }
      if (spread.gap() > measures.tolerance().amount() && measures.budget().isPresent()) {
        remarks.note(
            null,
            "the draws of "
                + name
                + " are not all proved to the tolerance, which its errors allow for");
      }
    }
  }
}
