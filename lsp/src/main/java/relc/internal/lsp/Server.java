package relc.internal.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;
import relc.internal.source.Diagnostic;
import relc.internal.source.Setting;

/** The life cycle and the errors of LSP 3.17, around the open {@link Documents}. */
public final class Server {
  private static final long WATCH_MILLIS = 500;

  /** How long a shutdown waits for the work that was asked for before it. */
  private static final long GRACE_SECONDS = 3;

  private final Channel channel;
  private final Map<JsonElement, CompletableFuture<?>> unanswered = new ConcurrentHashMap<>();
  private volatile @Nullable Documents documents;
  private volatile @Nullable Integer parent;
  private volatile boolean shutDown;
  private boolean exit;

  private Server(Channel channel, @Nullable Integer parent) {
    this.channel = channel;
    this.parent = parent;
  }

  /**
   * Serves one client until it says exit, hangs up or ends, and returns the exit code: 0 if it
   * asked for a shutdown first.
   *
   * @param parent the id of the client's process, if that is known before it says so
   */
  public static int serve(InputStream in, OutputStream out, @Nullable Integer parent) {
    Server server = new Server(new Channel(in, out), parent);
    Thread listener = daemon(server::listen);
    listener.start();
    try {
      do {
        listener.join(WATCH_MILLIS);
      } while (listener.isAlive() && server.hasClient());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (server.documents != null) {
      server.documents.close();
    }
    return server.shutDown ? 0 : 1;
  }

  static Thread daemon(Runnable work) {
    Thread thread = new Thread(null, work, "relc-lsp", 1 << 28);
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((ended, failure) -> warn(error(failure)));
    return thread;
  }

  private boolean hasClient() {
    Integer id = parent;
    return !channel.isBroken() && (id == null || ProcessHandle.of(id).isPresent());
  }

  private void listen() {
    while (!exit) {
      try {
        JsonElement message = channel.read();
        if (message == null) {
          return;
        }
        receive(message);
      } catch (ResponseErrorException e) {
        channel.refuse(null, e.getResponseError());
      } catch (IOException e) {
        return;
      }
    }
  }

  private void receive(JsonElement message) {
    JsonObject fields = message.isJsonObject() ? message.getAsJsonObject() : new JsonObject();
    if (!fields.has("method") && (fields.has("result") || fields.has("error"))) {
      // A response is never answered.
      return;
    }
    JsonElement id =
        fields.get("id") instanceof JsonPrimitive given && !given.isBoolean() ? given : null;
    if (!(fields.get("method") instanceof JsonPrimitive method && method.isString())
        || !new JsonPrimitive("2.0").equals(fields.get("jsonrpc"))
        || (id == null && fields.has("id"))) {
      String form =
          "a request is an object with \"jsonrpc\": \"2.0\", a method, and a number or a string as its id";
      channel.refuse(id, new ResponseError(ResponseErrorCode.InvalidRequest, form, null));
      return;
    }
    Param params = new Param("params", new Param("", fields).get("params").json());
    try {
      if (id == null) {
        notification(method.getAsString(), params);
      } else {
        answer(id, request(method.getAsString(), params));
      }
    } catch (RuntimeException e) {
      if (id == null) {
        warn(error(e));
      } else {
        channel.refuse(id, error(e));
      }
    }
  }

  private void answer(JsonElement id, CompletableFuture<?> result) {
    // Cancelling a copy leaves alone any work that other requests share.
    CompletableFuture<?> copy = result.copy();
    unanswered.put(id, copy);
    CompletableFuture<?> unused =
        copy.whenComplete(
            (value, failure) -> {
              if (failure == null) {
                channel.respond(id, value);
              } else {
                channel.refuse(id, error(failure));
              }
              unanswered.remove(id, copy);
            });
  }

  private CompletableFuture<?> request(String method, Param params) {
    Documents open = documents;
    if (open == null) {
      if (method.equals("initialize")) {
        return CompletableFuture.completedFuture(initialize(params.object()));
      }
      throw Channel.refusal(ResponseErrorCode.ServerNotInitialized, "'initialize' must come first");
    }
    if (shutDown) {
      throw Channel.refusal(ResponseErrorCode.InvalidRequest, "only 'exit' may follow 'shutdown'");
    }
    return switch (method) {
      case "initialize" ->
          throw Channel.refusal(
              ResponseErrorCode.InvalidRequest, "'initialize' may come only once");
      case "shutdown" -> shutdown(open);
      case "textDocument/completion" -> open.completion(params);
      case "textDocument/definition" -> open.definition(params);
      case "textDocument/hover" -> open.hover(params);
      case "textDocument/codeAction" -> open.codeAction(params);
      default ->
          throw Channel.refusal(
              ResponseErrorCode.MethodNotFound, "relc has no request '" + method + "'");
    };
  }

  private void notification(String method, Param params) {
    Documents open = documents;
    exit = method.equals("exit");
    if (open == null || shutDown) {
      return;
    }
    switch (method) {
      case "textDocument/didOpen" -> open.didOpen(params);
      case "textDocument/didChange" -> open.didChange(params);
      case "textDocument/didClose" -> open.didClose(params);
      case "textDocument/didSave", "workspace/didChangeWatchedFiles" -> open.readAgain();
      case "$/cancelRequest" -> {
        CompletableFuture<?> result = unanswered.get(params.get("id").json());
        if (result != null) {
          result.cancel(false);
        }
      }
      default -> {}
    }
  }

  private InitializeResult initialize(Param params) {
    Client client = Client.of(params.get("capabilities"));
    if (params.get("processId").isPresent()) {
      parent = params.get("processId").integer();
    }
    documents = new Documents(client, channel);
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Full);
    sync.setSave(true);
    ServerCapabilities offer = new ServerCapabilities();
    offer.setPositionEncoding(client.encoding().key());
    offer.setTextDocumentSync(sync);
    offer.setCompletionProvider(new CompletionOptions(false, List.of("[", "(")));
    offer.setDefinitionProvider(true);
    offer.setHoverProvider(true);
    if (client.codeActions()) {
      offer.setCodeActionProvider(new CodeActionOptions(List.of(CodeActionKind.QuickFix)));
    }
    return new InitializeResult(offer, new ServerInfo("relc"));
  }

  private CompletableFuture<?> shutdown(Documents open) {
    shutDown = true;
    CompletableFuture.allOf(
            Stream.concat(unanswered.values().stream(), Stream.of(open.published()))
                .toArray(CompletableFuture[]::new))
        .orTimeout(GRACE_SECONDS, TimeUnit.SECONDS)
        .exceptionally(failure -> null)
        .join();
    unanswered.values().forEach(result -> result.cancel(false));
    open.close();
    return CompletableFuture.completedFuture(null);
  }

  private static ResponseError error(Throwable failure) {
    if (failure instanceof CompletionException && failure.getCause() != null) {
      return error(failure.getCause());
    }
    if (failure instanceof ResponseErrorException refusal) {
      return refusal.getResponseError();
    }
    return failure instanceof CancellationException
        ? new ResponseError(ResponseErrorCode.RequestCancelled, "the request was cancelled", null)
        : new ResponseError(
            ResponseErrorCode.InternalError,
            "this is a bug in relc: " + Setting.spell(failure.toString(), Setting.PLAIN),
            null);
  }

  /** A notification has no answer, so its fault goes to the log. */
  private static void warn(ResponseError error) {
    String message = "a message from the editor was not served: " + error.getMessage();
    System.err.println(Diagnostic.warning(null, message, null).render());
  }
}
