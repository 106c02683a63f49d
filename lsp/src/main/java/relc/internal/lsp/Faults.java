package relc.internal.lsp;

import java.util.List;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import relc.internal.source.Diagnostic;
import relc.internal.source.Setting;
import relc.internal.source.Span;

/** Puts relc's diagnostics into a document. */
record Faults(Text text, Client client) {
  /** Returns the cause and the hint, as an editor shows them. */
  static String words(Diagnostic fault) {
    return Setting.spell(
        fault.cause() + (fault.hint() == null ? "" : "\nhint: " + fault.hint()), Setting.PLAIN);
  }

  org.eclipse.lsp4j.Diagnostic of(Diagnostic fault) {
    Span elsewhere = text.holds(fault.span()) ? null : fault.span();
    org.eclipse.lsp4j.Diagnostic shown =
        new org.eclipse.lsp4j.Diagnostic(
            range(fault),
            (elsewhere == null ? "" : elsewhere + ": ") + words(fault),
            switch (fault.severity()) {
              case ERROR -> DiagnosticSeverity.Error;
              case WARNING -> DiagnosticSeverity.Warning;
              case NOTE -> DiagnosticSeverity.Information;
            },
            "relc");
    if (elsewhere != null && client.relatedInformation()) {
      shown.setRelatedInformation(
          List.of(
              new DiagnosticRelatedInformation(
                  text.location(elsewhere), Setting.spell(fault.cause(), Setting.PLAIN))));
    }
    return shown;
  }

  /**
   * A fault in another file stands at the import that leads to it, and one of the whole model on
   * the first line.
   */
  Range range(Diagnostic fault) {
    Span span = fault.span();
    while (span != null && !text.holds(span)) {
      span = span.source().importedAt();
    }
    return span == null
        ? text.range(0, text.offset(new Position(0, Integer.MAX_VALUE)))
        : text.range(span);
  }
}
