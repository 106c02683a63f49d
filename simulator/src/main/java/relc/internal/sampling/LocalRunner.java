package relc.internal.sampling;

import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import relc.internal.job.Job;

/** Runs blocks on the threads of a job, with one worker for each. */
final class LocalRunner implements Runner {
  @Override
  public List<Tally> run(Round round, String stage, Job job) {
    Tally[] tallies = new Tally[round.blocks()];
    Sampler.Worker[] workers = new Sampler.Worker[job.threads()];
    job.reserve(round.sampler().workerBytes() * Math.min(workers.length, tallies.length));
    AtomicLong done = new AtomicLong();
    double all = (double) (round.end() - round.first());
    Round.Pulse pulse = samples -> job.progress(stage, (double) done.addAndGet(samples) / all);
    job.parallel(
        tallies.length,
        (block, thread) -> {
          if (workers[thread] == null) {
            workers[thread] = round.sampler().newWorker();
          }
          tallies[block] = round.run(block, workers[thread], pulse);
        });
    return List.of(tallies);
  }
}
