package relc.internal.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.Objects;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;

/**
 * A part of a message's params, which may be absent. What is read is checked, and nothing else is:
 * a newer client may send more.
 */
record Param(String path, JsonElement json) {
  /** Returns a member, or with dots a member of a member. */
  Param get(String keys) {
    Param found = this;
    for (String key : keys.split("\\.", -1)) {
      JsonElement member =
          found.isPresent() ? found.object().json.getAsJsonObject().get(key) : null;
      found =
          new Param(found.path + "." + key, Objects.requireNonNullElse(member, JsonNull.INSTANCE));
    }
    return found;
  }

  boolean isPresent() {
    return !json.isJsonNull();
  }

  boolean isTrue() {
    return json.equals(new JsonPrimitive(true));
  }

  Param object() {
    if (json.isJsonObject()) {
      return this;
    }
    throw mustBe("an object");
  }

  String text() {
    if (json instanceof JsonPrimitive value && value.isString()) {
      return value.getAsString();
    }
    throw mustBe("a string");
  }

  int integer() {
    if (json instanceof JsonPrimitive value
        && value.isNumber()
        && value.getAsDouble() == Math.rint(value.getAsDouble())) {
      // Some clients mean the end of a line by a huge number.
      return (int) value.getAsDouble();
    }
    throw mustBe("a whole number");
  }

  List<Param> items() {
    if (json.isJsonArray()) {
      return json.getAsJsonArray().asList().stream()
          .map(item -> new Param(path + "[]", item))
          .toList();
    }
    throw mustBe("an array");
  }

  /** Returns the strings of an array, and none if it is absent. */
  List<String> texts() {
    return isPresent() ? items().stream().map(Param::text).toList() : List.of();
  }

  Position position() {
    return new Position(get("line").count(), get("character").count());
  }

  Range range() {
    return new Range(get("start").position(), get("end").position());
  }

  private int count() {
    if (integer() < 0) {
      throw mustBe("at least 0");
    }
    return integer();
  }

  ResponseErrorException mustBe(String what) {
    return Channel.refusal(ResponseErrorCode.InvalidParams, path + " must be " + what);
  }
}
