package relc.internal.lsp;

import java.util.List;
import org.eclipse.lsp4j.DiagnosticRelatedInformation;
import org.eclipse.lsp4j.DiagnosticSeverity;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;
import relc.internal.source.Diagnostic;
import relc.internal.source.Diagnostics;
import relc.internal.source.Span;
import relc.internal.syntax.Name;
import relc.internal.syntax.RelReader;
import relc.internal.syntax.Statement;

/** Puts relc's diagnostics into a document. */
final class Faults {
  private final Text text;

  /** The files that the document imports, found at the first fault in one. */
  private @Nullable List<Name> files;

  Faults(Text text) {
    this.text = text;
  }

  org.eclipse.lsp4j.Diagnostic of(Diagnostic fault) {
    Span span = fault.span();
    boolean elsewhere = span != null && !text.holds(span);
    org.eclipse.lsp4j.Diagnostic shown =
        new org.eclipse.lsp4j.Diagnostic(
            range(fault),
            (elsewhere ? span + ": " : "")
                + fault.cause()
                + (fault.hint() == null ? "" : "\nhint: " + fault.hint()),
            switch (fault.severity()) {
              case ERROR -> DiagnosticSeverity.Error;
              case WARNING -> DiagnosticSeverity.Warning;
              case NOTE -> DiagnosticSeverity.Information;
            },
            "relc");
    if (span != null && elsewhere) {
      shown.setRelatedInformation(
          List.of(new DiagnosticRelatedInformation(text.location(span), fault.cause())));
    }
    return shown;
  }

  /** A fault in another file stands at its import, and one of the whole model on the first line. */
  Range range(Diagnostic fault) {
    Span span = fault.span();
    if (span == null) {
      return new Range(new Position(0, 0), new Position(0, text.line(0).length()));
    }
    if (text.holds(span)) {
      return text.range(span);
    }
    if (files == null) {
      files =
          Statement.imports(RelReader.read(text.source, new Diagnostics())).stream()
              .map(Statement.Import::file)
              .toList();
    }
    return text.range(
        files.stream()
            .filter(file -> span.source().name().contains(file.text()))
            .findFirst()
            .orElse(files.get(0))
            .span());
  }
}
