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

  @Override
  public String toString() {
    return build() + ": " + after();
  }
}
