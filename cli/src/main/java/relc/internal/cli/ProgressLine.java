package relc.internal.cli;

import relc.internal.job.Job;

/** Shows on a terminal how far the work has come, once it has taken two seconds. */
final class ProgressLine implements Job.Listener, AutoCloseable {
  private static final long QUIET_NANOS = 2_000_000_000L;
  private static final long REFRESH_NANOS = 200_000_000L;

  private final Console console;
  private final long started = System.nanoTime();
  private volatile long due = started + QUIET_NANOS;
  private volatile String digits = "";
  private boolean shown;

  ProgressLine(Console console) {
    this.console = console;
  }

  @Override
  public void progress(String stage, double share) {
    if (console.interactive() && System.nanoTime() - due >= 0) {
      show(stage, share);
    }
  }

  @Override
  public void reached(String digits) {
    this.digits = digits.isEmpty() ? "" : Grid.plain(digits) + "; ";
  }

  private synchronized void show(String stage, double share) {
    long now = System.nanoTime();
    due = now + REFRESH_NANOS;
    shown = true;
    console
        .err()
        .print(
            // Without wrapping, a line that is too long can still be overwritten.
            "\r\033[?7l"
                + digits
                + stage
                + (Double.isNaN(share) ? "" : ": " + (int) (100 * share) + "%")
                + " ("
                + (now - started) / 1_000_000_000
                + " s)\033[K\033[?7h");
    console.err().flush();
  }

  synchronized void clear() {
    if (shown) {
      console.err().print("\r\033[K");
      console.err().flush();
      shown = false;
    }
  }

  @Override
  public void close() {
    clear();
  }
}
