package relc.internal.emit;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A resource file with gaps. {@code ${name}} is replaced once, and what fills it is never read
 * again. The lines between {@code @if name} and {@code @else} or {@code @end} stay only if that
 * flag is set, and {@code @include file} stands for another template, and {@code @embed file} for a
 * resource as it is.
 */
public final class Template {
  private static final Pattern GAP = Pattern.compile("\\$\\{(\\w+)}");
  private static final int WIDTH = 96;

  private final Class<?> owner;
  private final String resource;
  private final Map<String, String> fillings = new HashMap<>();
  private final Set<String> flags = new HashSet<>();

  /** Takes the name of a resource in the package of a class. */
  public Template(Class<?> owner, String resource) {
    this.owner = owner;
    this.resource = resource;
  }

  public Template with(String name, Object filling) {
    fillings.put(name, filling.toString());
    return this;
  }

  public Template flag(String name, boolean set) {
    if (set) {
      flags.add(name);
    }
    return this;
  }

  /** Returns items with commas between them, and a line break wherever a line is full. */
  static String list(List<?> items, String lineBreak) {
    StringBuilder text = new StringBuilder();
    int lineStart = -lineBreak.length();
    for (Object item : items) {
      String next = item.toString();
      if (text.length() > 0 && text.length() + next.length() - lineStart > WIDTH) {
        lineStart = text.length();
        text.append(',').append(lineBreak);
      } else if (text.length() > 0) {
        text.append(", ");
      }
      text.append(next);
    }
    return text.toString();
  }

  public String fill() {
    StringBuilder text = new StringBuilder();
    fill(resource, text);
    return text.toString();
  }

  private void fill(String name, StringBuilder text) {
    Deque<Boolean> conditions = new ArrayDeque<>();
    for (String line : read(name).lines().toList()) {
      if (line.startsWith("@if ")) {
        conditions.push(flags.contains(line.substring("@if ".length())));
      } else if (line.equals("@else")) {
        conditions.push(!conditions.pop());
      } else if (line.equals("@end")) {
        conditions.pop();
      } else if (!conditions.contains(false)) {
        addLine(line, text);
      }
    }
  }

  private void addLine(String line, StringBuilder text) {
    if (line.startsWith("@include ")) {
      fill(line.substring("@include ".length()), text);
      return;
    }
    if (line.startsWith("@embed ")) {
      text.append(read(line.substring("@embed ".length())));
      return;
    }
    int done = 0;
    for (Matcher gap = GAP.matcher(line); gap.find(); done = gap.end()) {
      text.append(line, done, gap.start())
          .append(Objects.requireNonNull(fillings.get(gap.group(1)), line));
    }
    text.append(line, done, line.length()).append('\n');
  }

  private String read(String name) {
    try (InputStream in = Objects.requireNonNull(owner.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
