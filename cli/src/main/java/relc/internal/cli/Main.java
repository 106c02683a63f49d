package relc.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/** The process around {@link Relc}. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    System.exit(Relc.run(console(), args));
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
