package relc;

import java.util.List;
import java.util.stream.Stream;
import relc.internal.model.Measure;
import relc.internal.rank.Ranking;

/** Candidates that are built together, as one stage of a ranking. It is immutable. */
public final class BuildStage extends Result {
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

  /** Returns the grade of {@link #after}, or of the runner-up if that is weaker. */
  public Grade grade() {
    return Grade.weakest(
        Stream.concat(
                Stream.of(stage.value()), stage.runnerUp().map(Ranking.RunnerUp::value).stream())
            .map(Grade::of));
  }

  @Override
  List<?> content() {
    return List.of(build(), cost(), after(), runnerUp(), lead());
  }

  @Override
  public String toString() {
    return build() + ": " + after();
  }
}
