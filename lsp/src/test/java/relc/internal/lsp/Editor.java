package relc.internal.lsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;

/**
 * A client with one document, which talks to a server over pipes. In a text, a | marks the cursor.
 */
final class Editor implements LanguageClient {
  static final String CAPABILITIES =
"""
{"textDocument": {
  "hover": {"contentFormat": ["plaintext", "markdown"]},
  "codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["quickfix"]}}},
  "publishDiagnostics": {"relatedInformation": true, "versionSupport": true}}}
""";

  final LanguageServer server;
  final CompletableFuture<Integer> exit;
  final TextDocumentIdentifier document;
  private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();
  private final Pipe requests = Pipe.open();
  private String text = "";
  private Position cursor = new Position(0, 0);
  private int version;

  Editor(Path file) throws IOException {
    Pipe answers = Pipe.open();
    ExecutorService threads = Executors.newCachedThreadPool(Server::daemon);
    exit =
        CompletableFuture.supplyAsync(
            () ->
                Server.serve(
                    Channels.newInputStream(requests.source()),
                    Channels.newOutputStream(answers.sink()),
                    null),
            threads);
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(
            this,
            Channels.newInputStream(answers.source()),
            Channels.newOutputStream(requests.sink()),
            threads,
            messages -> messages);
    Future<Void> unused = launcher.startListening();
    server = launcher.getRemoteProxy();
    document = new TextDocumentIdentifier(file.toUri().toString());
    InitializeParams hello = new InitializeParams();
    hello.setCapabilities(
        new MessageJsonHandler(Map.of())
            .getGson()
            .fromJson(CAPABILITIES, ClientCapabilities.class));
    assertThat(server.initialize(hello).join().getCapabilities().getHoverProvider().getLeft())
        .isTrue();
  }

  Editor type(String marked) {
    String before = marked.substring(0, Math.max(0, marked.indexOf('|')));
    cursor =
        new Position(
            (int) before.chars().filter(c -> c == '\n').count(),
            before.length() - before.lastIndexOf('\n') - 1);
    text = marked.replace("|", "");
    if (++version == 1) {
      server
          .getTextDocumentService()
          .didOpen(
              new DidOpenTextDocumentParams(
                  new TextDocumentItem(document.getUri(), "rel", version, text)));
    } else {
      server
          .getTextDocumentService()
          .didChange(
              new DidChangeTextDocumentParams(
                  new VersionedTextDocumentIdentifier(document.getUri(), version),
                  List.of(new TextDocumentContentChangeEvent(text))));
    }
    return this;
  }

  /** Waits for the diagnostics of the latest text. */
  List<Diagnostic> diagnostics() throws InterruptedException {
    while (true) {
      PublishDiagnosticsParams next = published.take();
      if (next.getVersion() == null || next.getVersion() == version) {
        return next.getDiagnostics();
      }
    }
  }

  List<CompletionItem> completions() {
    return server
        .getTextDocumentService()
        .completion(new CompletionParams(document, cursor))
        .join()
        .getRight()
        .getItems();
  }

  List<? extends Location> definitions() {
    return server
        .getTextDocumentService()
        .definition(new DefinitionParams(document, cursor))
        .join()
        .getLeft();
  }

  CompletableFuture<String> hover() {
    return server
        .getTextDocumentService()
        .hover(new HoverParams(document, cursor))
        .thenApply(hover -> hover == null ? "" : hover.getContents().getRight().getValue());
  }

  /** Returns the text after each of the quick fixes on the cursor's line. */
  List<String> fixed() {
    return server
        .getTextDocumentService()
        .codeAction(
            new CodeActionParams(
                document, new Range(cursor, cursor), new CodeActionContext(List.of())))
        .join()
        .stream()
        .map(
            action -> after(action.getRight().getEdit().getChanges().get(document.getUri()).get(0)))
        .toList();
  }

  String after(TextEdit edit) {
    return text.substring(0, offset(edit.getRange().getStart()))
        + edit.getNewText()
        + text.substring(offset(edit.getRange().getEnd()));
  }

  String marked(Range range) {
    return text.substring(offset(range.getStart()), offset(range.getEnd()));
  }

  private int offset(Position position) {
    return Stream.of(text.split("\n", -1))
            .limit(position.getLine())
            .mapToInt(line -> line.length() + 1)
            .sum()
        + position.getCharacter();
  }

  void hangUp() throws IOException {
    requests.sink().close();
  }

  @Override
  public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
    published.add(diagnostics);
  }

  @Override
  public void telemetryEvent(Object event) {}

  @Override
  public void showMessage(MessageParams message) {}

  @Override
  public void logMessage(MessageParams message) {}

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
    return CompletableFuture.completedFuture(null);
  }
}
