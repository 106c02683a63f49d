package relc.internal.lsp;

import java.util.logging.ConsoleHandler;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import relc.internal.source.Diagnostic;

/** Words the library's complaints about a client as relc's other messages, without stack traces. */
final class ProtocolLog extends Formatter {
  /** A logger that nobody holds loses its settings. */
  private static final Logger LIBRARY = Logger.getLogger("org.eclipse.lsp4j");

  private ProtocolLog() {}

  static synchronized void install() {
    if (LIBRARY.getUseParentHandlers()) {
      Handler handler = new ConsoleHandler();
      handler.setFormatter(new ProtocolLog());
      LIBRARY.addHandler(handler);
      LIBRARY.setUseParentHandlers(false);
    }
  }

  @Override
  public String format(LogRecord entry) {
    return new Diagnostic(
                Diagnostic.Severity.WARNING,
                null,
                "a message from the editor was not served: " + formatMessage(entry).strip(),
                null)
            .render()
        + "\n";
  }
}
