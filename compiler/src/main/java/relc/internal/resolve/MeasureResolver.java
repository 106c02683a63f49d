package relc.internal.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import relc.internal.model.Measure;
import relc.internal.model.Terminals;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Name;
import relc.internal.syntax.Statement;

/** Resolves the {@code measure} lines. */
final class MeasureResolver {
  private static final List<String> FUNCTIONS =
      List.of(
          "reliability", "availability", "served", "ehc", "mttf", "mtbf", "fpp", "urf", "rrurf");

  private final Context context;

  MeasureResolver(Context context) {
    this.context = context;
  }

  List<Measure> resolve() {
    Map<String, Span> declared = new HashMap<>();
    List<Measure> measures = new ArrayList<>();
    context.each(
        Statement.MeasureLine.class,
        line -> {
          Span first = declared.putIfAbsent(line.name().text(), line.name().span());
          if (first != null) {
            throw Problems.declaredTwice("measure", line.name(), first);
          }
          measures.add(measure(line));
        });
    return List.copyOf(measures);
  }

  private Measure measure(Statement.MeasureLine line) {
    Name function = line.function();
    if (!FUNCTIONS.contains(function.key())) {
      throw new InputException(
          function.span(),
          "unknown function '" + function.text() + "'",
          Suggestions.hint(function.key(), FUNCTIONS, "functions"));
    }
    boolean served = function.key().equals("served");
    Measure.Kind kind =
        served
            ? Measure.Kind.RELIABILITY
            : Measure.Kind.valueOf(function.key().toUpperCase(Locale.ROOT));
    List<String> known =
        switch (kind) {
          case RELIABILITY, AVAILABILITY -> List.of("hops", "time");
          case MTTF, MTBF -> List.of("hops");
          default -> List.of();
        };
    Options options =
        context
            .problems()
            .attempt(
                () -> new Options(function.key(), function.span(), line.options(), known),
                new Options(function.key(), function.span(), List.of(), known));
    OptionalDouble hops = number(options, "hops", Range.COUNT);
    OptionalDouble time = number(options, "time", Range.NOT_NEGATIVE);
    Terminals terminals =
        served ? served(line) : connected(line, kind == Measure.Kind.EHC || kind.isRouting());
    return new Measure(
        line.name().text(),
        kind,
        terminals,
        hops.isPresent() ? OptionalInt.of((int) hops.getAsDouble()) : OptionalInt.empty(),
        time,
        line.name().span());
  }

  private OptionalDouble number(Options options, String key, Range range) {
    return context
        .problems()
        .attempt(() -> options.number(key, range, context.params()), OptionalDouble.empty());
  }

  private Terminals served(Statement.MeasureLine line) {
    if (line.arguments().size() != 2) {
      throw new InputException(
          line.function().span(),
          "served takes two names, the clients and the gateways",
          "name several nodes with a set: terminals clients = a, b, c");
    }
    ids(line.arguments());
    return new Terminals.Served(
        ids(line.arguments().subList(0, 1)), ids(line.arguments().subList(1, 2)));
  }

  private Terminals connected(Statement.MeasureLine line, boolean pair) {
    List<Integer> nodes = ids(line.arguments());
    String function = line.function().key();
    boolean toItself = nodes.size() == 1 && line.arguments().size() == 2;
    if (pair && nodes.size() != 2 && !toItself) {
      throw new InputException(
          line.function().span(),
          function + " takes two nodes, but is given " + nodes.size(),
          "name the source and the destination, as in " + function + "(a, b) or --terminals a,b");
    }
    return new Terminals.Connected(nodes);
  }

  private List<Integer> ids(List<Name> names) {
    List<Integer> ids = new ArrayList<>();
    for (Draft node : context.lookup().nodes(names)) {
      ids.add(node.index);
    }
    if (ids.isEmpty()) {
      throw context
          .problems()
          .unknown(
              names.get(0),
              "'" + names.get(0).text() + "' stands for no node",
              "declare nodes with 'link', 'node' or 'import'");
    }
    return List.copyOf(ids);
  }
}
