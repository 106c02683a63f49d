package relc.internal.lsp;

import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.MarkupKind;

/**
 * What a client says that it can take. Completions and definitions need nothing beyond what every
 * client has: no snippets, no links, and only the first kinds of item.
 *
 * @param markup that of a hover, if the client names one
 */
record Client(
    Encoding encoding,
    Optional<String> markup,
    boolean codeActions,
    boolean relatedInformation,
    boolean versions) {

  static Client of(Param capabilities) {
    Param document = capabilities.get("textDocument");
    return new Client(
        capabilities.get("general.positionEncodings").texts().stream()
            .flatMap(name -> Encoding.named(name).stream())
            .findFirst()
            .orElse(Encoding.UTF_16),
        document.get("hover.contentFormat").texts().stream()
            .filter(List.of(MarkupKind.PLAINTEXT, MarkupKind.MARKDOWN)::contains)
            .findFirst(),
        document.get("codeAction.codeActionLiteralSupport").isPresent(),
        document.get("publishDiagnostics.relatedInformation").isTrue(),
        document.get("publishDiagnostics.versionSupport").isTrue());
  }
}
