package relc.internal.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import relc.internal.json.Json;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.output.Descriptions;

/**
 * A part of a command's result. The command describes each field once, with its key in JSON and CSV
 * and its heading and cell in a table, and the output keeps what its format shows.
 */
final class Output {
  /** What a description becomes. */
  enum Format {
    TEXT,
    JSON,
    CSV
  }

  /** Parts of one kind: a list or an object in JSON, and in the text a table. */
  final class Table {
    private final Grid grid = new Grid();
    private final StringBuilder below = new StringBuilder();
    private final List<Object> list = new ArrayList<>();
    private final Map<String, Object> byName = new LinkedHashMap<>();

    private Table(String... headings) {
      grid.headings(headings);
    }

    /** Adds a part to a {@link #list}, or a row that only the text has. */
    Output add() {
      Output part = new Output(Output.this, this);
      if (is(Format.JSON)) {
        list.add(part.fields);
      }
      return part;
    }

    /** Adds a part to a {@link #map}. */
    Output add(String name) {
      Output part = new Output(Output.this, this);
      if (is(Format.JSON)) {
        byName.put(name, part.fields);
      }
      return part;
    }

    /** Adds a line of text, right below the table if there is one. */
    void append(String line) {
      below.append(Grid.plain(line)).append('\n');
    }
  }

  private final Format format;

  /** The blocks of the text, in order, and the one table of the CSV: all parts share them. */
  private final List<Table> blocks;

  private final Grid csv;

  private final Map<String, Object> fields = new LinkedHashMap<>();
  private final @Nullable Table table;

  /** This part's row in its table, or its line of the CSV. */
  private @Nullable List<@Nullable Object> cells;

  private String keyPrefix = "";

  private Output(Format format) {
    this.format = format;
    blocks = new ArrayList<>();
    csv = new Grid();
    table = null;
  }

  private Output(Output whole, @Nullable Table table) {
    format = whole.format;
    blocks = whole.blocks;
    csv = whole.csv;
    this.table = table;
  }

  /** Returns what a description comes to in a format. */
  static String of(Format format, Consumer<Output> description) {
    Output out = new Output(format);
    description.accept(out);
    if (format != Format.TEXT) {
      return format == Format.JSON ? Json.write(out.fields, true) : out.csv.csv();
    }
    StringBuilder text = new StringBuilder();
    for (Table block : out.blocks) {
      String lines = block.grid.text() + block.below;
      text.append(text.isEmpty() || lines.isEmpty() ? "" : "\n").append(lines);
    }
    return text.toString();
  }

  boolean is(Format other) {
    return format == other;
  }

  /** Returns how many of some parts to describe: the text shows only the top ones. */
  int shown(int count, int top) {
    return is(Format.TEXT) ? Math.min(count, top) : count;
  }

  /** Adds a field to the JSON, the CSV and the table. */
  Output field(String key, Object value, String heading, String cell) {
    return put(key, value).cell(heading, cell);
  }

  /** Adds a field to the JSON and the CSV. */
  Output put(String key, Object value) {
    return json(key, value).csv(key, value);
  }

  /** Adds a field to the JSON, unless the key is taken. */
  Output json(String key, Object value) {
    if (is(Format.JSON)) {
      fields.putIfAbsent(key, value);
    }
    return this;
  }

  /**
   * Adds a field to the CSV, if this part is a {@link #line}. A list is one cell, and a map has a
   * column for each key, such as {@code distribution_4}.
   */
  Output csv(String key, Object value) {
    if (!is(Format.CSV) || cells == null) {
      return this;
    }
    if (value instanceof Map<?, ?> map) {
      map.forEach((inner, item) -> csv(key + "_" + inner, item));
    } else {
      csv.put(
          cells,
          keyPrefix + key,
          value instanceof List<?> list
              ? list.stream().map(String::valueOf).collect(Collectors.joining(", "))
              : value);
    }
    return this;
  }

  /** Adds a cell to this part's row of its table. A part without cells has no row. */
  Output cell(String heading, String cell) {
    if (is(Format.TEXT) && table != null) {
      cells = cells == null ? table.grid.row() : cells;
      table.grid.put(cells, heading, cell);
    }
    return this;
  }

  /** Adds a cell under each heading. */
  Output cells(List<String> headings, List<String> row) {
    for (int column = 0; column < headings.size(); column++) {
      cell(headings.get(column), row.get(column));
    }
    return this;
  }

  /** Empties the row's cells so far, but for the first. */
  void blankCells() {
    if (is(Format.TEXT) && cells != null) {
      Collections.fill(cells.subList(1, cells.size()), "");
    }
  }

  /** Names the first columns of the CSV, which it has even without a line. */
  void columns(String... keys) {
    csv.headings(keys);
  }

  /** Makes this part's later fields a line of the CSV. */
  Output line() {
    cells = is(Format.CSV) ? csv.row() : cells;
    keyPrefix = "";
    return this;
  }

  /**
   * Returns a part inside this one. It goes on with the same row and line, where its keys are such
   * as {@code to_p}.
   */
  Output object(String key) {
    Output part = new Output(this, table);
    part.cells = cells;
    part.keyPrefix = keyPrefix + key + "_";
    json(key, part.fields);
    return part;
  }

  /** Returns a part inside this one that has a row of its own, in a table of the text. */
  Output object(String key, Table rowIn) {
    Output part = new Output(this, rowIn);
    json(key, part.fields);
    return part;
  }

  /**
   * Starts a table that only the text has. Headings set their order, and show even without a row.
   */
  Table table(String... headings) {
    Table block = new Table(headings);
    if (is(Format.TEXT)) {
      blocks.add(block);
    }
    return block;
  }

  /** Starts a table that is a list in JSON. */
  Table list(String key) {
    return list(key, table());
  }

  /** Makes a table's later parts a list in JSON. */
  Table list(String key, Table block) {
    json(key, block.list);
    return block;
  }

  /** Starts a table that is an object in JSON, with its parts by name. */
  Table map(String key, String... headings) {
    Table block = table(headings);
    json(key, block.byName);
    return block;
  }

  /** Starts a paragraph of the text; more lines can be appended. */
  Table say(String line) {
    Table block = table();
    block.append(line);
    return block;
  }

  /** Adds the size of a network to this part. */
  Output size(Network network) {
    return put("nodes", network.nodes().size()).put("links", network.links().size());
  }

  /** Adds the size of the network, in the text as a first line that goes on with {@code more}. */
  Table caption(Model model, String more) {
    title(model).object("network").size(model.network());
    return say(caption(model) + more);
  }

  Output title(Model model) {
    return model.title().isEmpty() ? this : json("title", model.title());
  }

  static String caption(Model model) {
    return (model.title().isEmpty()
            ? model.source().name()
            : model.title() + " (" + model.source().name() + ")")
        + ": "
        + Descriptions.size(model.network());
  }
}
