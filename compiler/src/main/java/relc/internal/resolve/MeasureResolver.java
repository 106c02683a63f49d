package relc.internal.resolve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import relc.internal.arithmetic.Calculator;
import relc.internal.model.Demand;
import relc.internal.model.Lists;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Quantity;
import relc.internal.output.Descriptions;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Argument;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;
import relc.internal.syntax.PlanLine;
import relc.internal.syntax.Statement;

/**
 * Resolves the {@code measure} lines, which may use each other in any order. A question inside
 * arithmetic becomes a measure too, named by its text.
 */
final class MeasureResolver {
  private static final int DEEPEST_CHAIN = 100;

  private final Context context;
  private final QuestionResolver questions;
  private final Map<String, Statement.MeasureLine> lines = new LinkedHashMap<>();
  private final Map<String, Measure> resolved = new HashMap<>();
  private final Map<String, Measure> inline = new HashMap<>();
  private final Set<String> tried = new HashSet<>();
  private final Set<String> underWay = new LinkedHashSet<>();

  /** What plans write out counts among the model's measures, so that their results can show it. */
  private final Map<String, Measure> ofPlans = new LinkedHashMap<>();

  private final Map<Span, Arithmetic> inPlans = new HashMap<>();

  MeasureResolver(
      Context context, List<? extends Quantity> quantities, Network network, List<Demand> demands) {
    this.context = context;
    questions = new QuestionResolver(context, quantities, network, demands);
  }

  List<Measure> resolve() {
    context.each(
        Statement.MeasureLine.class,
        line -> {
          Statement.MeasureLine first = lines.putIfAbsent(line.name().text(), line);
          if (first != null) {
            throw Problems.declaredTwice("measure", line.name(), first.name().span());
          }
        });
    List<Measure> measures = new ArrayList<>();
    for (Statement.MeasureLine line : lines.values()) {
      context.problems.attempt(() -> measures.add(named(line.name())));
    }
    for (Statement.PlanBlock plan : context.statements.of(Statement.PlanBlock.class)) {
      for (PlanLine line : plan.lines()) {
        if (line instanceof PlanLine.Goal goal) {
          context.problems.attempt(() -> readInPlan(plan.name(), goal.target(), false));
        } else if (line instanceof PlanLine.Require need) {
          context.problems.attempt(() -> readInPlan(plan.name(), need.measure(), true));
        }
      }
    }
    measures.addAll(ofPlans.values());
    return List.copyOf(measures);
  }

  private void readInPlan(Name plan, Argument written, boolean whole) {
    // A number on its own is the name of a measure.
    Arithmetic term =
        written.name().isPresent() && !isQuestion(written)
            ? new Arithmetic.Variable(written.name().get())
            : arithmetic(plan, written, null, whole && !isQuestion(written) ? inline : ofPlans);
    if (whole && !(term instanceof Arithmetic.Variable)) {
      term =
          name(file(new DerivedResolver(context, this).resolve(plan, term), "", ofPlans), written);
    }
    inPlans.put(written.span(), term);
  }

  /** Returns a plan's goal as arithmetic on measures, or what it requires as the name of one. */
  Arithmetic inPlan(Argument written) {
    return Optional.ofNullable(inPlans.get(written.span())).orElseThrow(Problems::alreadyReported);
  }

  boolean isMeasure(Name name) {
    return lines.containsKey(name.text());
  }

  boolean isInline(Name name) {
    return inline.containsKey(name.text()) && !ofPlans.containsKey(name.text());
  }

  /** Returns the measure that a name stands for. */
  Measure named(Name name) {
    Measure written = ofPlans.getOrDefault(name.text(), inline.get(name.text()));
    if (written != null) {
      return written;
    }
    Statement.MeasureLine line = lines.get(name.text());
    if (line == null) {
      throw context.problems.unknown(
          name, "'" + name.text() + "' is neither a measure nor a param", () -> hint(name));
    }
    Measure measure = resolved.get(name.text());
    if (measure != null) {
      return measure;
    }
    if (underWay.size() >= DEEPEST_CHAIN) {
      throw name.error(
          "more than " + DEEPEST_CHAIN + " measures wait for each other",
          "declare each measure before those that use it");
    }
    if (!underWay.add(name.text())) {
      throw name.error(
          "these measures define each other in a cycle: "
              + String.join(" -> ", underWay)
              + " -> "
              + name.text(),
          "define one of them by the network, as in reliability(a, b)");
    }
    try {
      if (!tried.add(name.text())) {
        throw Problems.alreadyReported();
      }
      measure =
          isQuestion(line.value())
              ? questions.resolve(line.name(), over(line.value(), null), own -> own)
              : new DerivedResolver(context, this)
                  .resolve(line.name(), arithmetic(line.name(), line.value(), null, inline));
      measure = measure.with(ReaderWords.of(line));
      resolved.put(name.text(), measure);
      return measure;
    } finally {
      underWay.remove(name.text());
    }
  }

  private CharSequence hint(Name unknown) {
    if (questions.functions().contains(unknown.key())) {
      return "give it its nodes, as in " + unknown.key() + "(a, b)";
    }
    List<String> known = Lists.concat(lines.keySet(), context.params.names());
    return Suggestions.hint(unknown.text(), known, "measures and params");
  }

  private boolean isQuestion(Argument argument) {
    if (argument instanceof Argument.Over over) {
      return isQuestion(over.body());
    }
    if (argument instanceof Argument.Call call) {
      return questions.functions().contains(call.function().key());
    }
    return argument instanceof Argument.Junction
        || (questions.isEvent(argument) && argument.name().filter(this::isTaken).isEmpty());
  }

  private boolean isTaken(Name name) {
    return isMeasure(name) || context.params.has(name);
  }

  /** Returns an argument with all the options and the family that stand after it and around it. */
  private static Argument.Over over(Argument argument, Argument.@Nullable Over around) {
    Argument.Over outer =
        around == null ? new Argument.Over(argument, List.of(), List.of(), List.of()) : around;
    if (!(argument instanceof Argument.Over inner)) {
      return new Argument.Over(argument, outer.options(), outer.variables(), outer.range());
    }
    if (!inner.variables().isEmpty() && !outer.variables().isEmpty()) {
      throw new InputException(
          inner.variables().get(0).span(),
          "a family cannot stand inside another",
          "for two nodes, write 'for a, b in pairs(SET)'");
    }
    Argument.Over family = inner.variables().isEmpty() ? outer : inner;
    List<Attribute> options = Lists.concat(inner.options(), outer.options());
    return over(
        inner.body(), new Argument.Over(inner.body(), options, family.variables(), family.range()));
  }

  /**
   * Returns arithmetic in which each question has become a name. Options and a family after some
   * arithmetic are those of the questions in it.
   */
  private Arithmetic arithmetic(
      Name line, Argument written, Argument.@Nullable Over around, Map<String, Measure> into) {
    return written.arithmetic(
        part -> {
          if (isQuestion(part)) {
            return name(
                questions.resolve(line, over(part, around), own -> file(own, "", into)), part);
          }
          if (part instanceof Argument.Call call
              && !call.function().is("worst")
              && !call.function().is("weight")) {
            requireFunction(call);
          }
          return part instanceof Argument.Over ? spread(line, over(part, around), into) : null;
        });
  }

  private void requireFunction(Argument.Call call) {
    Name function = call.function();
    if (List.of("min", "max", "mean", "sum").contains(function.key())
        && call.arguments().size() == 1
        && call.arguments().get(0) instanceof Argument.Over) {
      throw call.error(
          function.key() + " does not run over the rows of a family",
          "a family F is the mean of its rows; write worst(F) for the worst, and weight(F) * F for their sum");
    }
    if (!Calculator.functions().contains(function.key())) {
      throw function.error(
          "unknown function '" + function.text() + "'",
          Suggestions.hint(
              function.key(),
              Lists.concat(
                  questions.functions(), List.of("worst", "weight"), Calculator.functions()),
              "functions"));
    }
  }

  /** The mean of arithmetic is that arithmetic of the means only if it is linear. */
  private Arithmetic spread(Name line, Argument.Over over, Map<String, Measure> into) {
    Arithmetic term = arithmetic(line, over.body(), over, into);
    int degree = degree(term, into.keySet());
    if (degree == 0 || (degree > 1 && !over.variables().isEmpty())) {
      throw over.error(
          degree == 0
              ? "options and 'for' need a measure that is written out, and this has none"
              : "this arithmetic is not linear, so it cannot be taken row by row",
          "put them after the measure, as in 1 / (frequency(served(n, s)) for n in nodes)");
    }
    return term;
  }

  /** Returns 0 if arithmetic has none of some names, 1 if it is linear in them, and else more. */
  private static int degree(Arithmetic term, Set<String> names) {
    if (term instanceof Arithmetic.Variable variable) {
      return names.contains(variable.name().text()) ? 1 : 0;
    }
    int[] own = term.operands().stream().mapToInt(part -> degree(part, names)).toArray();
    char operator = term instanceof Arithmetic.Binary binary ? binary.operator() : '^';
    return switch (operator) {
      case '+', '-' -> Math.max(own[0], own[1]);
      case '*' -> own[0] + own[1];
      case '/' -> own[0] + 2 * own[1];
      default -> Math.min(2, 2 * IntStream.of(own).sum());
    };
  }

  private static Arithmetic name(Measure measure, Argument written) {
    return new Arithmetic.Variable(new Name(measure.name(), true, written.span()));
  }

  /** Names a measure by its text, with primes if another has that. */
  private Measure file(Measure measure, String primes, Map<String, Measure> into) {
    String text = Descriptions.question(questions.network, measure) + primes;
    Measure first = ofPlans.getOrDefault(text, inline.get(text));
    Span origin = (first == null ? measure : first).origin();
    Measure own =
        new Measure(
            text, measure.event(), measure.quantity(), measure.time(), measure.scope(), origin);
    if (isTaken(new Name(text, true, origin)) || (first != null && !first.equals(own))) {
      return file(measure, primes + "'", into);
    }
    into.put(text, own);
    return own;
  }

  static List<String> optionsOf(Quantity quantity, boolean family) {
    List<String> known = new ArrayList<>(quantity.options);
    if (known.contains("hops")) {
      known.addAll(List.of("within", "by", "disjoint"));
    }
    if (family) {
      known.add("weight");
    }
    return known;
  }
}
