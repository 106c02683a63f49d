package relc;

import java.util.List;
import relc.internal.model.Measure;
import relc.internal.rank.Ranking;

/** Candidates that are built together, as one stage of a ranking. It is immutable. */
public final class BuildStage {
  private final Measure measure;
  private final Ranking.Stage stage;

  BuildStage(Measure measure, Ranking.Stage stage) {
    this.measure = measure;
    this.stage = stage;
  }

  /** Returns the candidates' names. */
  public List<String> build() {
    return stage.build();
  }

  /** Returns their cost. */
  public double cost() {
    return stage.cost();
  }

  /** Returns the measure with this stage and all earlier ones built. */
  public Evaluation after() {
    return new Evaluation(measure, stage.value());
  }

  /** Returns the names of the best candidates that would have done less, if there are any. */
  public List<String> runnerUp() {
    return stage.runnerUp().map(Ranking.RunnerUp::names).orElse(List.of());
  }

  /**
   * Returns by how much the measure is worse with a runner-up than with one of the best, or NaN.
   */
  public double lead() {
    return stage.runnerUp().map(Ranking.RunnerUp::distance).orElse(Double.NaN);
  }

  @Override
  public String toString() {
    return build() + ": " + after();
  }
}
