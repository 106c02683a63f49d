package relc.internal.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import relc.internal.syntax.RelReader;

/** The process around {@link Relc}. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    prepare();
    System.exit(Relc.run(console(), args));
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
