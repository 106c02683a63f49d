package relc.internal.lsp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Speaks LSP 3.17 in bytes. In the JSON here, ' stands for ". */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ProtocolTest {
  private static final String URI = "untitled:1";
  private static final String HELLO = hello("{}");
  private static final String SHUTDOWN = request(9, "shutdown", "null");
  private static final String EXIT = notification("exit", "null");

  /** Returns a message's bytes, each as one char. */
  private static String frame(String json) {
    byte[] body = json.replace('\'', '"').getBytes(UTF_8);
    return "Content-Length: " + body.length + "\r\n\r\n" + new String(body, ISO_8859_1);
  }

  private static String request(int id, String method, String params) {
    return frame(
        "{'jsonrpc':'2.0','id':%d,'method':'%s','params':%s}".formatted(id, method, params));
  }

  private static String notification(String method, String params) {
    return frame("{'jsonrpc':'2.0','method':'%s','params':%s}".formatted(method, params));
  }

  private static String hello(String capabilities) {
    return request(0, "initialize", "{'processId':null,'capabilities':" + capabilities + "}");
  }

  private static String open(String uri, String text) {
    return notification(
        "textDocument/didOpen",
        "{'textDocument':{'uri':'%s','version':4,'text':%s}}"
            .formatted(uri, new JsonPrimitive(text)));
  }

  private static String ask(int id, String method, int line, int character) {
    String at = "{'line':%d,'character':%d}".formatted(line, character);
    return request(
        id,
        "textDocument/" + method,
        "{'textDocument':{'uri':'%s'},'position':%s,'range':{'start':%2$s,'end':%2$s},'context':{}}"
            .formatted(URI, at));
  }

  private static JsonElement json(String text) {
    return JsonParser.parseString(text.replace('\'', '"'));
  }

  private record Session(int exit, List<JsonObject> messages, String log) {
    static Session of(String... input) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      ByteArrayOutputStream log = new ByteArrayOutputStream();
      PrintStream err = System.err;
      System.setErr(new PrintStream(log, true, UTF_8));
      int exit;
      try {
        exit =
            Server.serve(
                new ByteArrayInputStream(String.join("", input).getBytes(ISO_8859_1)), out, null);
      } finally {
        System.setErr(err);
      }
      assertThat(out.toString(UTF_8) + log.toString(UTF_8))
          .doesNotContain("Exception", "at relc.", "bug");
      List<JsonObject> messages = new ArrayList<>();
      for (String rest = out.toString(ISO_8859_1); !rest.isEmpty(); ) {
        int start = rest.indexOf("\r\n\r\n") + 4;
        int end = start + Integer.parseInt(rest.substring("Content-Length: ".length(), start - 4));
        messages.add(
            JsonParser.parseString(
                    new String(rest.substring(start, end).getBytes(ISO_8859_1), UTF_8))
                .getAsJsonObject());
        rest = rest.substring(end);
      }
      return new Session(exit, messages, log.toString(UTF_8));
    }

    /**
     * Returns each response's id, with its error's code or "ok", and each notification's method.
     */
    List<String> outline() {
      return messages.stream()
          .map(
              message ->
                  message.has("method")
                      ? message.get("method").getAsString()
                      : message.get("id")
                          + " "
                          + (message.has("result")
                              ? "ok"
                              : message.getAsJsonObject("error").get("code")))
          .toList();
    }

    JsonElement result(int id) {
      return messages.stream()
          .filter(message -> new JsonPrimitive(id).equals(message.get("id")))
          .findFirst()
          .orElseThrow()
          .get("result");
    }

    JsonObject offer() {
      return result(0).getAsJsonObject().getAsJsonObject("capabilities");
    }

    JsonObject published() {
      return messages.stream()
          .filter(message -> message.has("method"))
          .findFirst()
          .orElseThrow()
          .getAsJsonObject("params");
    }

    JsonObject fault() {
      return published().getAsJsonArray("diagnostics").get(0).getAsJsonObject();
    }
  }

  @Test
  void onlyWhatFitsTheLifeCycleIsServed() {
    Session session =
        Session.of(
            ask(1, "hover", 0, 0),
            request(2, "nothing", "{}"),
            request(3, "shutdown", "null"),
            open(URI, "x"),
            request(4, "initialize", "[]"),
            HELLO,
            HELLO,
            request(5, "textDocument/rename", "{}"),
            request(6, "$/nothing", "{}"),
            notification("$/nothing", "{}"),
            notification("shutdown", "null"),
            frame("{'jsonrpc':'2.0','id':1,'result':null}"),
            SHUTDOWN,
            open(URI, "x"),
            ask(7, "hover", 0, 0),
            SHUTDOWN,
            HELLO,
            EXIT,
            ask(8, "hover", 0, 0));
    assertThat(session.outline())
        .containsExactly(
            "1 -32002",
            "2 -32002",
            "3 -32002",
            "4 -32602",
            "0 ok",
            "0 -32600",
            "5 -32601",
            "6 -32601",
            "9 ok",
            "7 -32600",
            "9 -32600",
            "0 -32600");
    assertThat(session.exit).isZero();
    assertThat(session.log).isEmpty();
  }

  @Test
  void theExitCodeIsOneWithoutAShutdown() {
    assertThat(Session.of(EXIT, HELLO, SHUTDOWN).exit).isOne();
    assertThat(Session.of(HELLO, EXIT).exit).isOne();
    assertThat(Session.of(HELLO, SHUTDOWN.substring(0, 30)).exit).isOne();
    assertThat(Session.of(HELLO, SHUTDOWN).exit).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
"""
{'jsonrpc':'2.0','id':1, ~ null -32700
{jsonrpc:'2.0',id:1,method:'shutdown'} ~ null -32700
{'jsonrpc':'2.0','id':1,'method':'shutdown'} x ~ null -32700
`` ~ null -32700
[] ~ null -32600
null ~ null -32600
{'jsonrpc':'2.0','id':1} ~ 1 -32600
{'jsonrpc':'2.0','id':'a','method':5} ~ "a" -32600
{'jsonrpc':'1.0','id':1,'method':'shutdown'} ~ 1 -32600
{'jsonrpc':'2.0','id':{},'method':'shutdown'} ~ null -32600
{'jsonrpc':'2.0','id':12345678901,'method':'x'} ~ 12345678901 -32601
{'jsonrpc':'2.0','id':1,'method':'textDocument/hover'} ~ 1 -32602
{'jsonrpc':'2.0','id':1,'method':'textDocument/codeAction','params':[1]} ~ 1 -32602
{'jsonrpc':'2.0','id':1,'method':'textDocument/definition','params':{'position':{'line':0,'character':0}}} ~ 1 -32602
{'jsonrpc':'2.0','id':1,'method':'textDocument/completion','params':{'textDocument':{'uri':'u'},'position':{'line':-1,'character':0}}} ~ 1 -32602
{'jsonrpc':'2.0','id':1,'method':'textDocument/hover','params':{'textDocument':{'uri':'u'},'position':{'line':'0','character':0}}} ~ 1 -32602
""")
  void aBadMessageGetsItsErrorAndTheServerGoesOn(String body, String answer) {
    assertThat(Session.of(HELLO, frame(body), SHUTDOWN).outline())
        .containsExactly("0 ok", answer, "9 ok");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Content-Length: many\r\n\r\n{}",
        "Content-Length: -2\r\n\r\n{}",
        "Content-Length: 99999999999\r\n\r\n{}",
        "Content-Length: 3\r\n\r\n{\"too\": \"long\"}",
        "Content-Length: 3\r\n\r\n\"\377\"",
        "Content-Length: 2\r\nContent-Type: application/vscode-jsonrpc; charset=utf-16\r\n\r\n{}",
        "Hello\r\n\r\n"
      })
  void theServerFindsTheMessageAfterABrokenFrame(String broken) {
    assertThat(
            Session.of(
                    HELLO,
                    broken,
                    "content-type: application/vscode-jsonrpc; charset=utf8\r\n",
                    SHUTDOWN)
                .outline())
        .containsExactly("0 ok", "null -32700", "9 ok");
    assertThat(Session.of(broken, HELLO).outline()).containsExactly("null -32700", "0 ok");
  }

  @Test
  void aBadNotificationIsLoggedInOneLine() {
    Session session = Session.of(HELLO, notification("textDocument/didOpen", "{}"), SHUTDOWN);
    assertThat(session.outline()).containsExactly("0 ok", "9 ok");
    assertThat(session.log).hasLineCount(1).contains("params.textDocument.uri must be a string");
  }

  @Test
  void aCancelledRequestIsStillAnswered() {
    String grid =
"""
default link [p = 0.6]
for r in 1 to 19 { for c in 1 to 19 { link n{r + 1}_{c} -- n{r}_{c} -- n{r}_{c + 1} } }
measure R = reliability(all)
""";
    assertThat(
            Session.of(
                    HELLO,
                    open(URI, grid),
                    ask(1, "hover", 2, 8),
                    notification("$/cancelRequest", "{'id':1}"),
                    SHUTDOWN)
                .outline())
        .containsOnlyOnce("1 -32800")
        .endsWith("9 ok");
  }

  @Test
  void theServerEndsWithItsParent() throws Exception {
    // Every JDK has this debugger, which waits for a command on standard input.
    Process parent =
        new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "jdb").toString())
            .start();
    Pipe input = Pipe.open();
    try (Pipe.SinkChannel sink = input.sink()) {
      sink.write(
          ByteBuffer.wrap(
              request(0, "initialize", "{'processId':" + parent.pid() + "}").getBytes(UTF_8)));
      CompletableFuture<Integer> exit =
          CompletableFuture.supplyAsync(
              () ->
                  Server.serve(
                      Channels.newInputStream(input.source()),
                      OutputStream.nullOutputStream(),
                      null));
      Thread.sleep(700);
      assertThat(exit).isNotDone();
      parent.destroy();
      assertThat(exit.get()).isOne();
    } finally {
      parent.destroy();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
"""
[] ~ utf-16 ~ 17
['utf-8','utf-16'] ~ utf-8 ~ 20
['utf-7','utf-32'] ~ utf-32 ~ 16
""")
  void positionsAreInTheClientsEncoding(String offered, String chosen, int start) {
    Session session =
        Session.of(
            hello("{'general':{'positionEncodings':" + offered + "}}"),
            open(URI, "# 1\r\r\nlink \"\uD83D\uDE00\u00e9\" -- b [mtrr = 1]"),
            ask(1, "definition", 2, start - 3),
            SHUTDOWN);
    assertThat(session.offer().get("positionEncoding").getAsString()).isEqualTo(chosen);
    String range = "{'start':{'line':2,'character':%d},'end':{'line':2,'character':%d}}";
    assertThat(session.fault().get("range")).isEqualTo(json(range.formatted(start, start + 4)));
    assertThat(session.result(1))
        .isEqualTo(
            json("[{'uri':'" + URI + "','range':" + range.formatted(start - 3, start - 2) + "}]"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '^',
      textBlock =
"""
null ~ {'language':'text','value':'param a_b_c = 2'}
['plaintext','markdown'] ~ {'kind':'plaintext','value':'param a_b_c = 2'}
['html','markdown'] ~ {'kind':'markdown','value':'```text\\nparam a_b_c = 2\\n```'}
""")
  void aHoverIsInTheClientsMarkup(String formats, String contents) {
    Session session =
        Session.of(
            hello("{'textDocument':{'hover':{'contentFormat':" + formats + "}}}"),
            open(URI, "param a_b_c = 2"),
            ask(1, "hover", 0, 7),
            SHUTDOWN);
    assertThat(session.result(1).getAsJsonObject().get("contents")).isEqualTo(json(contents));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aClientGetsOnlyWhatItCanTake(boolean able, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.rel"), "link a -- b [p = 2]");
    Session session =
        Session.of(
            hello(able ? Editor.CAPABILITIES : "{}"),
            open(URI, "import \"" + file + "\"\nlink b -- c [mtrr = 1]"),
            ask(1, "codeAction", 1, 0),
            request(
                2,
                "textDocument/codeAction",
                "{'textDocument':{'uri':'%s'},'range':{'start':%s,'end':%2$s},'context':{'only':['refactor']}}"
                    .formatted(URI, "{'line':1,'character':0}")),
            ask(3, "completion", 1, 13),
            SHUTDOWN);
    assertThat(session.offer().has("codeActionProvider")).isEqualTo(able);
    assertThat(session.result(1).getAsJsonArray()).hasSize(able ? 1 : 0);
    assertThat(session.result(2).getAsJsonArray()).isEmpty();
    assertThat(session.result(3).toString())
        .contains("mttr")
        .doesNotContain("insertTextFormat", "$");
    assertThat(session.published().has("version")).isEqualTo(able);
    assertThat(session.fault().has("relatedInformation")).isEqualTo(able);
    assertThat(session.fault().get("message").getAsString()).contains("a.rel:1:18");
  }

  @ParameterizedTest
  @ValueSource(strings = {"file://", "file:", "file://localhost", "FILE://LocalHost"})
  void importsAreFoundBesideAnyLocalUri(String start, @TempDir Path folder) throws IOException {
    Path inner = Files.createDirectory(folder.resolve("a b[1]%"));
    Files.writeString(inner.resolve("a.rel"), "link a -- b [p = 0.5]");
    String uri = start + folder.toUri().getRawPath() + "a b[1]%25/m.rel";
    assertThat(Session.of(HELLO, open(uri, "import \"a.rel\""), SHUTDOWN).published())
        .isEqualTo(json("{'uri':'" + uri + "','diagnostics':[]}"));
  }
}
