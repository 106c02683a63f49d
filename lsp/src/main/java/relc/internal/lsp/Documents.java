package relc.internal.lsp;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiFunction;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;
import relc.internal.resolve.Outline;

/**
 * The open documents. Messages arrive on one thread, which never waits: another reads the models,
 * and a third works out measures.
 */
final class Documents {
  private final Map<String, Revision> open = new ConcurrentHashMap<>();
  private final ExecutorService reader = Executors.newSingleThreadExecutor(Server::daemon);
  private final ExecutorService evaluator = Executors.newCachedThreadPool(Server::daemon);
  private final Client client;
  private final Channel channel;

  Documents(Client client, Channel channel) {
    this.client = client;
    this.channel = channel;
  }

  /** Completes once the diagnostics of every edit so far are out. */
  CompletableFuture<?> published() {
    return CompletableFuture.runAsync(() -> {}, reader);
  }

  void close() {
    open.values().forEach(Revision::cancel);
    reader.shutdown();
    evaluator.shutdown();
  }

  private static String uri(Param params) {
    return params.get("textDocument.uri").text();
  }

  private static @Nullable Integer version(Param params) {
    Param version = params.get("textDocument.version");
    return version.isPresent() ? version.integer() : null;
  }

  void didOpen(Param params) {
    read(
        new Text(uri(params), params.get("textDocument.text").text(), client.encoding()),
        version(params));
  }

  /** The server asks for the whole text with each change, but some clients send a range anyway. */
  void didChange(Param params) {
    Revision last = open.get(uri(params));
    if (last != null) {
      Text text = last.text;
      for (Param change : params.get("contentChanges").items()) {
        Param range = change.get("range");
        text =
            text.replace(
                range.isPresent() ? range.range() : text.whole(), change.get("text").text());
      }
      read(text, version(params));
    }
  }

  /** Any document may import a file that has changed. */
  void readAgain() {
    List.copyOf(open.values()).forEach(last -> read(last.text, last.version));
  }

  void didClose(Param params) {
    String uri = uri(params);
    Optional.ofNullable(open.remove(uri)).ifPresent(Revision::cancel);
    reader.execute(() -> publish(uri, List.of(), null));
  }

  private void read(Text text, @Nullable Integer version) {
    Revision revision = new Revision(text, version, evaluator);
    Optional.ofNullable(open.put(text.uri, revision)).ifPresent(Revision::cancel);
    Faults faults = new Faults(text, client);
    reader.execute(
        () ->
            revision
                .outline()
                .map(outline -> outline.diagnostics().stream().map(faults::of).toList())
                .ifPresent(found -> publish(text.uri, found, version)));
  }

  private void publish(String uri, List<Diagnostic> found, @Nullable Integer version) {
    channel.announce(
        "textDocument/publishDiagnostics",
        new PublishDiagnosticsParams(uri, found, client.versions() ? version : null));
  }

  /** Answers once the document is read, or with {@code none} if it has been edited by then. */
  private <T> CompletableFuture<T> answer(
      Param params, BiFunction<Revision, Outline, T> question, T none) {
    Revision revision = open.get(uri(params));
    if (revision == null) {
      return CompletableFuture.completedFuture(none);
    }
    return CompletableFuture.supplyAsync(() -> revision.ask(question).orElse(none), reader);
  }

  CompletableFuture<CompletionList> completion(Param params) {
    Position at = params.get("position").position();
    return answer(
        params,
        (revision, outline) -> Completions.at(revision.text, at, outline),
        new CompletionList(true, List.of()));
  }

  CompletableFuture<List<Location>> definition(Param params) {
    Position at = params.get("position").position();
    return answer(
        params,
        (revision, outline) -> new Mention(revision.text, at, outline).definitions(),
        List.of());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // thenCompose awaits the inner future.
  CompletableFuture<@Nullable Hover> hover(Param params) {
    Position at = params.get("position").position();
    return answer(
            params,
            (revision, outline) -> Hovers.at(at, revision, outline, client),
            CompletableFuture.<@Nullable Hover>completedFuture(null))
        .thenCompose(hover -> hover);
  }

  CompletableFuture<List<CodeAction>> codeAction(Param params) {
    Range lines = params.get("range").range();
    List<String> only = params.get("context.only").texts();
    boolean wanted =
        client.codeActions()
            && (only.isEmpty()
                || only.contains(CodeActionKind.QuickFix)
                || only.contains(CodeActionKind.Empty));
    return answer(
        params,
        (revision, outline) ->
            wanted ? new QuickFixes(revision.text, client).within(lines, outline) : List.of(),
        List.of());
  }
}
