package relc.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import relc.internal.job.Job;
import relc.internal.syntax.RelReader;

/** The process around {@link Relc}. */
public final class Main {

  private static volatile @Nullable Job running;

  private Main() {}

  public static void main(String[] args) {
    prepare();
    CountDownLatch printed = new CountDownLatch(1);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(printed), "relc-interrupt"));
    int code = Relc.run(console(), args);
    printed.countDown();
    Job job = running;
    // After a signal the process is already ending, with the code that a shell expects.
    if (job == null || !job.isStopped()) {
      System.exit(code);
    }
  }

  /** From now on, Ctrl-C lets this job print what it has reached. */
  static void stopOnInterrupt(Job job) {
    running = job;
  }

  private static void stop(CountDownLatch printed) {
    Job job = running;
    if (job != null) {
      job.stop();
      try {
        // The limit is for a result that nobody reads from its pipe.
        printed.await(Job.WIND_UP_MILLIS, TimeUnit.MILLISECONDS);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** Shortens the start, of which picocli's reflection and the parser's tables are the most. */
  static void prepare() {
    // picocli would search every jar for Groovy, and load types that no option has.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    if (Runtime.getRuntime().availableProcessors() > 1) {
      Thread loader = new Thread(RelReader::load, "relc-start");
      loader.setDaemon(true);
      loader.start();
    }
  }

  static Console console() {
    // Only the launcher can tell whether standard error is a terminal.
    return new Console(
        writer(new StandardOutput()),
        writer(new FileOutputStream(FileDescriptor.err)),
        Boolean.getBoolean("relc.terminal"));
  }

  private static PrintWriter writer(OutputStream stream) {
    return new PrintWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8));
  }
}
