package relc.internal.lsp;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;
import relc.internal.resolve.Outline;

/**
 * The open documents. Messages arrive on one thread, which never waits: another reads the models,
 * and a third works out measures.
 */
final class Documents implements TextDocumentService {
  private final Map<String, Revision> open = new ConcurrentHashMap<>();
  private final ExecutorService reader = Executors.newSingleThreadExecutor(Documents::daemon);
  private final ExecutorService evaluator = Executors.newCachedThreadPool(Documents::daemon);
  private @Nullable LanguageClient client;

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(null, work, "relc-lsp", 1 << 28);
    thread.setDaemon(true);
    return thread;
  }

  void connect(LanguageClient remote) {
    client = remote;
  }

  void close() {
    open.values().forEach(Revision::cancel);
    reader.shutdown();
    evaluator.shutdown();
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams params) {
    TextDocumentItem item = params.getTextDocument();
    read(new Text(item.getUri(), item.getText()), item.getVersion());
  }

  @Override
  public void didChange(DidChangeTextDocumentParams params) {
    Revision last = open.get(params.getTextDocument().getUri());
    if (last != null) {
      Text text = last.text;
      for (TextDocumentContentChangeEvent change : params.getContentChanges()) {
        text = text.changed(change);
      }
      read(text, params.getTextDocument().getVersion());
    }
  }

  @Override
  public void didSave(DidSaveTextDocumentParams params) {
    readAgain();
  }

  /** Any document may import a file that has changed. */
  void readAgain() {
    List.copyOf(open.values()).forEach(last -> read(last.text, last.version));
  }

  @Override
  public void didClose(DidCloseTextDocumentParams params) {
    String uri = params.getTextDocument().getUri();
    Optional.ofNullable(open.remove(uri)).ifPresent(Revision::cancel);
    reader.execute(() -> publish(new PublishDiagnosticsParams(uri, List.of())));
  }

  private void read(Text text, @Nullable Integer version) {
    Revision revision = new Revision(text, version, evaluator);
    Optional.ofNullable(open.put(text.uri, revision)).ifPresent(Revision::cancel);
    reader.execute(
        () ->
            revision
                .outline()
                .ifPresent(
                    outline ->
                        publish(
                            new PublishDiagnosticsParams(
                                text.uri,
                                outline.diagnostics().stream().map(new Faults(text)::of).toList(),
                                version))));
  }

  private void publish(PublishDiagnosticsParams diagnostics) {
    Objects.requireNonNull(client).publishDiagnostics(diagnostics);
  }

  /** Answers once the document is read, or with {@code none} if it has been edited by then. */
  private <T> CompletableFuture<T> answer(
      TextDocumentIdentifier document, BiFunction<Revision, Outline, T> question, T none) {
    Revision revision = open.get(document.getUri());
    return revision == null
        ? CompletableFuture.completedFuture(none)
        : CompletableFuture.supplyAsync(
            () -> {
              try {
                return revision
                    .outline()
                    .map(outline -> question.apply(revision, outline))
                    .orElse(none);
              } catch (CancellationException e) {
                return none;
              }
            },
            reader);
  }

  @Override
  public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(
      CompletionParams params) {
    return answer(
        params.getTextDocument(),
        (revision, outline) ->
            Either.forRight(Completions.at(revision.text, params.getPosition(), outline)),
        Either.forRight(new CompletionList(true, List.of())));
  }

  @Override
  public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>>
      definition(DefinitionParams params) {
    return answer(
        params.getTextDocument(),
        (revision, outline) ->
            Either.forLeft(new Mention(revision.text, params.getPosition(), outline).definitions()),
        Either.forLeft(List.of()));
  }

  @Override
  public CompletableFuture<Hover> hover(HoverParams params) {
    return answer(
            params.getTextDocument(),
            (revision, outline) ->
                Optional.of(
                    new Hovers(
                        new Mention(revision.text, params.getPosition(), outline),
                        revision,
                        outline)),
            Optional.<Hovers>empty())
        .thenCompose(
            hovers ->
                hovers
                    .map(Hovers::answer)
                    .orElse(CompletableFuture.completedFuture(Optional.empty())))
        .thenApply(hover -> hover.orElse(null));
  }

  @Override
  public CompletableFuture<List<Either<org.eclipse.lsp4j.Command, CodeAction>>> codeAction(
      CodeActionParams params) {
    return answer(
        params.getTextDocument(),
        (revision, outline) ->
            QuickFixes.within(params.getRange(), revision.text, outline).stream()
                .map(Either::<org.eclipse.lsp4j.Command, CodeAction>forRight)
                .toList(),
        List.of());
  }
}
