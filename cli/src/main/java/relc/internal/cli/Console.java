package relc.internal.cli;

import java.io.PrintWriter;

/** Where results and messages go; {@code interactive} says that a person watches the messages. */
public record Console(PrintWriter out, PrintWriter err, boolean interactive) {}
