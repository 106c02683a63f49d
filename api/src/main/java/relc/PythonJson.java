package relc;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonWriteFeature;
import java.io.IOException;
import java.io.StringWriter;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** The JSON of {@link PythonServer}. It has NaN and the infinities, as Python's reader does. */
final class PythonJson {
  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .disable(JsonWriteFeature.WRITE_NAN_AS_STRINGS)
          .enable(JsonWriteFeature.ESCAPE_NON_ASCII)
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .build();

  private static final ClassValue<List<Method>> GETTERS =
      new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
          return Arrays.stream(type.getDeclaredMethods())
              .filter(each -> Modifier.isPublic(each.getModifiers()))
              .filter(each -> each.getParameterCount() == 0)
              .toList();
        }
      };

  private PythonJson() {}

  /** Reads nested lists of strings and numbers. */
  static Object read(String line) throws IOException {
    try (JsonParser in = FACTORY.createParser(line)) {
      in.nextToken();
      return read(in);
    }
  }

  private static Object read(JsonParser in) throws IOException {
    if (!in.isExpectedStartArrayToken()) {
      return in.currentToken().isNumeric() ? in.getNumberValue() : in.getText();
    }
    List<Object> items = new ArrayList<>();
    while (in.nextToken() != JsonToken.END_ARRAY) {
      items.add(read(in));
    }
    return items;
  }

  /** Writes a line. A result is an object of its type and of all that its public getters give. */
  static String write(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator out = FACTORY.createGenerator(text)) {
      write(out, value);
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    return text + "\n";
  }

  private static void write(JsonGenerator out, @Nullable Object value)
      throws IOException, ReflectiveOperationException {
    if (value instanceof Result) {
      out.writeStartObject();
      out.writeStringField("type", value.getClass().getSimpleName());
      for (Method getter : GETTERS.get(value.getClass())) {
        out.writeFieldName(getter.getName());
        write(out, getter.invoke(value));
      }
      if (value instanceof Message message) {
        out.writeStringField("kind", message.kind().name());
      }
      out.writeEndObject();
    } else if (value instanceof List<?> items) {
      out.writeStartArray();
      for (Object item : items) {
        write(out, item);
      }
      out.writeEndArray();
    } else if (value instanceof Map<?, ?> map) {
      // Pairs, since keys may be numbers.
      write(out, map.entrySet().stream().map(e -> List.of(e.getKey(), e.getValue())).toList());
    } else if (value instanceof double[] numbers) {
      out.writeArray(numbers, 0, numbers.length);
    } else if (value instanceof Optional<?> some) {
      write(out, some.orElse(null));
    } else if (value instanceof OptionalDouble some) {
      write(out, some.isPresent() ? some.getAsDouble() : null);
    } else if (value instanceof OptionalInt some) {
      write(out, some.isPresent() ? some.getAsInt() : null);
    } else if (value instanceof Enum<?> word) {
      out.writeString(word.name().toLowerCase(Locale.ROOT).replace('_', '-'));
    } else {
      out.writeObject(value instanceof NetworkModel model ? model.toRel() : value);
    }
  }
}
