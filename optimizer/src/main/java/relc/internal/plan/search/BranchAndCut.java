package relc.internal.plan.search;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import relc.internal.expr.Probabilities;
import relc.internal.plan.continuous.MultiStart;
import relc.internal.plan.linear.LinearProgram;
import relc.internal.plan.problem.Catalogue.Move;
import relc.internal.plan.problem.Objective;
import relc.internal.plan.problem.PlanProblem;
import relc.internal.plan.problem.Trial;
import relc.internal.plan.relaxed.CutProgram;
import relc.internal.plan.relaxed.Ladders;
import relc.internal.plan.relaxed.Relaxation;

/**
 * Splits boxes on the columns that a {@link CutProgram} leaves in part (Padberg and Rinaldi, 1991),
 * choosing them by what such splits have gained before (Benichou and others, 1971). A solution that
 * is a plan is tried on the true measures. Those lie a little above the sums, so the plans around
 * it go to {@link BranchAndBound}. For one lane.
 */
final class BranchAndCut {
  private static final double WHOLE = 1e-7;
  private static final double TOLERANCE = 3e-4;
  private static final double FINE_TOLERANCE = 1e-6;
  private static final int ROUNDS = 6;
  private static final int FINE_ROUNDS = 100;

  /** One dive in so many goes on to its end, however high its floor gets. */
  private static final int DEEP_DIVES = 8;

  private final PlanProblem task;
  private final Ladders ladders;

  /**
   * The gains in the floor for each unit that a column was moved, and their count, by 2 * column +
   * value; the last is of all.
   */
  private final double[] gains;

  private final int[] splits;
  private final List<Trial> tried = new ArrayList<>();
  private Relaxation relaxation;
  private CutProgram cuts;
  private boolean fresh = true;
  private int dives;
  private boolean patient = true;
  private final boolean discrete;
  private double cutoff = Double.NaN;
  private double highestFloor;
  private double sureFloor = Double.POSITIVE_INFINITY;

  BranchAndCut(PlanProblem task, Ladders ladders, Relaxation relaxation) {
    this.task = task;
    this.ladders = ladders;
    discrete = task.catalogue().isDiscrete();
    this.relaxation = relaxation;
    cuts = new CutProgram(relaxation, task.allowance());
    gains = new double[2 * ladders.columns() + 1];
    splits = new int[gains.length];
  }

  /** Says whether a box waits for new cuts when its plan is worse than the sums say. */
  void setPatient(boolean waits) {
    patient = waits;
  }

  void use(Relaxation better) {
    relaxation = better;
    cuts = new CutProgram(better, task.allowance());
    fresh = true;
    cutoff = Double.NaN;
  }

  /**
   * Returns the plans that were tried since the last call and owe much of their downtime to cuts
   * that are not known.
   */
  List<Trial> takeSurprises() {
    List<Trial> taken = List.copyOf(tried);
    tried.clear();
    return taken;
  }

  /** Returns the least floor of the boxes whose plans were left to the formulas. */
  double sureFloor() {
    return sureFloor;
  }

  /** Returns the floor of the program above which a box is of no interest. */
  private double highestFloor() {
    if (task.cutoff() != cutoff) {
      cutoff = task.cutoff();
      highestFloor = relaxation.floor(cutoff);
    }
    return highestFloor;
  }

  /** Solves a box's program, and returns its floor as a loss. */
  double solve(Region.Box box) {
    LinearProgram program = cuts.program();
    for (int column = 0; column < ladders.columns() + ladders.equallyPriced().size(); column++) {
      program.setBounds(column, 0, 1);
    }
    for (Region.Fixing fixed = box.fixed(); fixed != null; fixed = fixed.earlier()) {
      int column = fixed.column();
      program.setBounds(
          column,
          Math.max(program.lower(column), fixed.up() ? fixed.bound() : 0),
          Math.min(program.upper(column), fixed.up() ? 1 : fixed.bound()));
    }
    double floor = cuts.solve(highestFloor(), TOLERANCE, fresh ? FINE_ROUNDS : ROUNDS);
    fresh = false;
    if (floor <= highestFloor() && columnToSplit(box) < 0) {
      floor = Math.max(floor, cuts.solve(highestFloor(), FINE_TOLERANCE, FINE_ROUNDS));
    }
    return floor > highestFloor()
        ? Double.POSITIVE_INFINITY
        : Math.max(box.floor(), task.raised(relaxation.loss(floor)));
  }

  /** Returns the columns of the last solution. */
  IntToDoubleFunction solution() {
    return cuts.program()::value;
  }

  /**
   * Follows the likelier side of each split, so that plans turn up early and each program starts
   * near its solution.
   */
  void explore(Region.Box start, Tree.Hand hand) {
    boolean deep = dives++ % DEEP_DIVES == 0;
    for (Region.Box box = start; box != null; ) {
      double floor = solve(box);
      learn(box, floor);
      box =
          floor > task.cutoff()
              ? null
              : split(new Region.Box(floor, settled(box), box.partial(), 0), hand);
      if (box != null
          && (deep
              ? task.allowance().isLate()
              : hand.isOver()
                  || box.floor() > start.floor() + (task.cutoff() - start.floor()) / 4)) {
        hand.add(box);
        return;
      }
    }
  }

  private void learn(Region.Box box, double floor) {
    Region.Fixing last = box.fixed();
    double gain = (Math.min(floor, task.cutoff()) - box.floor()) / box.moved();
    if (last != null
        && last.column() < ladders.columns()
        && gain >= 0
        && gain < Double.MAX_VALUE / 1e20) {
      for (int at : new int[] {2 * last.column() + (last.up() ? 1 : 0), gains.length - 1}) {
        gains[at] += gain;
        splits[at]++;
      }
    }
  }

  /** Adds to a box's fixings the picks whose other value would take the floor past the cutoff. */
  private Region.@Nullable Fixing settled(Region.Box box) {
    LinearProgram program = cuts.program();
    Region.Fixing fixed = box.fixed();
    for (int column = 0; column < ladders.columns(); column++) {
      if (isFree(column)
          && ladders.ofColumn(column).step() == Ladders.Step.PICK
          && program.floor() + Math.abs(program.price(column)) > highestFloor()) {
        int value = program.price(column) > 0 ? 0 : 1;
        fixed = new Region.Fixing(column, value == 1, value, fixed);
        program.setBounds(column, value, value);
      }
    }
    return fixed;
  }

  private boolean isFree(int column) {
    return cuts.program().lower(column) < cuts.program().upper(column);
  }

  /** Hands on all parts of a box but the one to go on with, which it returns. */
  private Region.@Nullable Box split(Region.Box box, Tree.Hand hand) {
    int column = columnToSplit(box);
    if (column < 0) {
      close(box, hand);
      return null;
    }
    for (int k = 0; k < ladders.equallyPriced().size(); k++) {
      int[] group = ladders.equallyPriced().get(k);
      double count = cuts.sum(group);
      int own = ladders.columns() + k;
      double mean = count / group.length;
      if (Math.abs(count - Math.rint(count)) > 1e-3
          && mean > cuts.program().lower(own)
          && mean < cuts.program().upper(own)) {
        hand.add(
            new Region.Box(
                box.floor(),
                new Region.Fixing(own, true, Math.ceil(count) / group.length, box.fixed()),
                box.partial(),
                0));
        return new Region.Box(
            box.floor(),
            new Region.Fixing(own, false, Math.floor(count) / group.length, box.fixed()),
            box.partial(),
            0);
      }
    }
    double value = cuts.program().value(column);
    if (ladders.ofColumn(column).step() == Ladders.Step.BY_UNIT && box.partial() < 0) {
      hand.add(new Region.Box(box.floor(), box.fixed(), column, 0));
    }
    int likelier = value >= 0.5 ? 1 : 0;
    hand.add(fix(box, column, 1 - likelier));
    return fix(box, column, likelier);
  }

  private Region.Box fix(Region.Box box, int column, int value) {
    return new Region.Box(
        box.floor(),
        new Region.Fixing(column, value == 1, value, box.fixed()),
        box.partial(),
        Math.abs(value - cuts.program().value(column)));
  }

  /** Returns the most promising column that must be whole and is not, or -1. */
  private int columnToSplit(Region.Box box) {
    int best = -1;
    double most = -1;
    int partial = 0;
    boolean picking = false;
    for (int column = 0; column < ladders.columns(); column++) {
      double value = cuts.program().value(column);
      Ladders.Step step = ladders.ofColumn(column).step();
      boolean whole =
          step == Ladders.Step.PICK
              || (step == Ladders.Step.BY_UNIT
                  && relaxation.hasOnePartialUpgrade()
                  && column != box.partial());
      if (whole && value > WHOLE && value < 1 - WHOLE) {
        double score =
            (value * gain(2 * column) + 1e-12) * ((1 - value) * gain(2 * column + 1) + 1e-12);
        best = score > most ? column : best;
        most = Math.max(most, score);
        picking |= step == Ladders.Step.PICK;
        partial++;
      }
    }
    task.allowance().charge(10L * ladders.columns());
    return partial == 1 && !picking && box.partial() < 0 ? -1 : best;
  }

  private double gain(int at) {
    int known = splits[at] > 0 ? at : gains.length - 1;
    return splits[known] > 0 ? gains[known] / splits[known] : 1;
  }

  private void close(Region.Box whole, Tree.Hand hand) {
    Region.Box box = whole;
    int[] picks = ladders.picks(solution(), 0.5);
    Trial plan = tryPlan(picks);
    if (box.floor() > task.cutoff()) {
      return;
    }

    if (patient && isSurprise(plan)) {
      tried.add(plan);
      hand.postpone(box);
      return;
    }
    // Each pick that is made, and the one above it, are settled before the rest is left to the
    // formulas.
    for (int column = 0; column < ladders.columns(); column++) {
      Ladders.Rung rung = ladders.ofColumn(column);
      int value = cuts.program().value(column) >= 0.5 ? 1 : 0;
      if (isFree(column)
          && rung.step() == Ladders.Step.PICK
          && picks[rung.item()] > 0
          && discrete) {
        hand.add(fix(box, column, 1 - value));
        box = fix(box, column, value);
      }
    }
    sureFloor = Math.min(sureFloor, box.floor());
    if (discrete) {
      hand.add(new Region.Additions(box.floor(), new Picks(picks), openMoves(picks), null));
    } else {
      hand.leave(box.floor());
    }
  }

  /** Tries some picks with the upgrades of the last solution. */
  Trial tryPlan(int[] picks) {
    return new MultiStart(task, picks).near(ladders.levels(solution(), picks));
  }

  private List<Move> openMoves(int[] picks) {
    Set<List<Integer>> open = new HashSet<>();
    for (int column = 0, barred = -1; column < ladders.columns(); column++) {
      Ladders.Rung rung = ladders.ofColumn(column);
      barred = cuts.program().upper(column) == 0 ? rung.item() : barred;
      if (rung.item() != barred && picks[rung.item()] == 0) {
        open.add(List.of(rung.item(), rung.pick()));
      }
    }
    return task.catalogue().moves().stream()
        .filter(move -> open.contains(List.of(move.item(), move.pick())))
        .toList();
  }

  boolean isSurprise(Trial plan) {
    List<Objective> targets = Relaxation.targets(task);
    for (int k = 0; k < targets.size(); k++) {
      Objective target = targets.get(k);
      Probabilities point = target.function().point(task.laws(target, plan.picks(), plan.levels()));
      if (relaxation.understates(
          k, target, point, task.loss(target, plan.picks(), plan.levels()))) {
        return true;
      }
    }
    return false;
  }
}
