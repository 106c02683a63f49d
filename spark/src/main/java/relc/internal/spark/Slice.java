package relc.internal.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;
import relc.internal.sampling.Round;
import relc.internal.sampling.Sampler;
import relc.internal.sampling.Tally;
import relc.internal.source.Diagnostic;
import relc.internal.source.InputException;

/**
 * The work of one Spark task: a run of blocks. It has no state, so a retry gives the same tallies.
 */
record Slice(Broadcast<Round> broadcast, int slices, LongAccumulator finished)
    implements Function<Integer, Slice.Outcome> {
  /** The tallies, or the fault that the model showed, which no retry would mend. */
  record Outcome(List<Tally> tallies, @Nullable String fault, @Nullable String hint)
      implements Serializable {}

  @Override
  public Outcome call(Integer slice) {
    Round round = broadcast.value();
    TaskContext task = TaskContext.get();
    Round.Pulse pulse =
        samples -> {
          if (task.isInterrupted()) {
            throw new TaskKilledException();
          }
        };
    try {
      Sampler.Worker worker = round.sampler().newWorker();
      List<Tally> tallies = new ArrayList<>();
      for (int block = round.blocks() * slice / slices;
          block < round.blocks() * (slice + 1) / slices;
          block++) {
        tallies.add(round.run(block, worker, pulse));
      }
      finished.add(1);
      return new Outcome(tallies, null, null);
    } catch (InputException e) {
      Diagnostic first = e.diagnostics().get(0);
      return new Outcome(List.of(), first.message(), first.hint());
    }
  }
}
