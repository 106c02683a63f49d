package relc.internal.export;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;

/** The text of a model: statements in paragraphs, with long lists wrapped. */
final class RelText {
  private static final int WIDTH = 100;

  private final StringBuilder text = new StringBuilder();
  private boolean gap;
  private String head = "";
  private String tail = "";
  private final List<String> items = new ArrayList<>();

  void line(String line) {
    list(line, List.of(), "");
  }

  void list(String before, List<String> list, String after) {
    flush();
    append(before, list, after);
  }

  /** Adds an item to the statement before, if that has the same words around its list. */
  void item(String before, String item, String after) {
    if (!before.equals(head) || !after.equals(tail)) {
      flush();
    }
    head = before;
    tail = after;
    items.add(item);
  }

  void paragraph() {
    flush();
    gap = text.length() > 0;
  }

  private void flush() {
    if (!items.isEmpty()) {
      append(head, items, tail);
      items.clear();
    }
  }

  private void append(String before, List<String> list, String after) {
    text.append(gap ? "\n" : "");
    gap = false;
    int start = text.length();
    text.append(before);
    for (int i = 0; i < list.size(); i++) {
      if (i > 0 && text.length() - start + list.get(i).length() + 3 > WIDTH) {
        start = text.append(",\n").length();
        text.append("    ");
      } else if (i > 0) {
        text.append(", ");
      }
      text.append(list.get(i));
    }
    text.append(after).append('\n');
  }

  /** Returns " [key = value, ...]", or nothing if there are no attributes. */
  static String brackets(Map<String, String> attributes) {
    StringJoiner out = new StringJoiner(", ", " [", "]").setEmptyValue("");
    attributes.forEach((key, value) -> out.add(key + " = " + value));
    return out.toString();
  }

  String finish() {
    flush();
    return text.toString();
  }
}
