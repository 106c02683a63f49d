package relc.internal.lsp;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.jspecify.annotations.Nullable;
import relc.internal.source.SourceFiles;

/**
 * The base protocol: JSON-RPC messages, each after its headers. LSP4J's own reader does not answer
 * a message that it cannot parse, so only its types are used.
 */
final class Channel {
  /** After a broken message, the next header follows the rest of that on one line. */
  private static final Pattern LENGTH =
      Pattern.compile("(?i)content-length:\\s*(\\d{1,18})\\s*\\z");

  private static final Pattern CHARSET = Pattern.compile("(?i)content-type:.*charset=\"?([\\w-]+)");
  private static final int LONGEST_HEADER = 1000;

  private final Gson gson = new MessageJsonHandler(Map.of()).getGson();
  private final InputStream in;
  private final OutputStream out;
  private volatile boolean broken;

  Channel(InputStream in, OutputStream out) {
    this.in = new BufferedInputStream(in);
    this.out = out;
  }

  static ResponseErrorException refusal(ResponseErrorCode code, String message) {
    return new ResponseErrorException(new ResponseError(code, message, null));
  }

  /**
   * Returns the next message, or null at the end of the input.
   *
   * @throws ResponseErrorException if it cannot be parsed; the one after it can still be read
   */
  @Nullable JsonElement read() throws IOException {
    long length = -1;
    String charset = "utf-8";
    String line = line();
    while (line != null && line.isBlank()) {
      line = line();
    }
    for (; line != null && !line.isBlank(); line = line()) {
      Matcher stated = LENGTH.matcher(line);
      length = stated.find() ? Long.parseLong(stated.group(1)) : length;
      Matcher type = CHARSET.matcher(line);
      charset = type.lookingAt() ? type.group(1) : charset;
    }
    if (line == null) {
      return null;
    }
    if (length < 0 || length > SourceFiles.MOST_BYTES) {
      throw refusal(
          ResponseErrorCode.ParseError,
          "a message needs a Content-Length of at most " + SourceFiles.MOST_BYTES);
    }
    byte[] body = in.readNBytes((int) length);
    if (!charset.matches("(?i)utf-?8")) {
      throw refusal(ResponseErrorCode.ParseError, "a message must be in UTF-8, not " + charset);
    }
    return body.length < length ? null : parse(body);
  }

  /** Returns the next line, only its end if it is long, or null at the end of the input. */
  private @Nullable String line() throws IOException {
    StringBuilder line = new StringBuilder();
    for (int next = in.read(); next != '\n'; next = in.read()) {
      if (next < 0) {
        return null;
      }
      if (line.append((char) next).length() > 2 * LONGEST_HEADER) {
        line.delete(0, LONGEST_HEADER);
      }
    }
    return line.toString();
  }

  private JsonElement parse(byte[] body) {
    try (JsonReader json =
        new JsonReader(
            new StringReader(UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString()))) {
      json.setStrictness(Strictness.STRICT);
      JsonElement message = gson.getAdapter(JsonElement.class).read(json);
      if (json.peek() == JsonToken.END_DOCUMENT) {
        return message;
      }
    } catch (IOException | JsonParseException e) {
      // The library's words are advice to a programmer who uses it.
    }
    throw refusal(ResponseErrorCode.ParseError, "the message is not JSON in UTF-8");
  }

  void respond(JsonElement id, @Nullable Object result) {
    write("id", id, "result", result);
  }

  void refuse(@Nullable JsonElement id, ResponseError error) {
    write("id", id == null ? JsonNull.INSTANCE : id, "error", error);
  }

  void announce(String method, Object params) {
    write("method", gson.toJsonTree(method), "params", params);
  }

  /** Returns whether the client has stopped reading. */
  boolean isBroken() {
    return broken;
  }

  private synchronized void write(
      String headKey, JsonElement head, String key, @Nullable Object value) {
    JsonObject message = new JsonObject();
    message.addProperty("jsonrpc", "2.0");
    message.add(headKey, head);
    message.add(key, gson.toJsonTree(value));
    byte[] body = message.toString().getBytes(UTF_8);
    try {
      out.write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(UTF_8));
      out.write(body);
      out.flush();
    } catch (IOException e) {
      broken = true;
    }
  }
}
