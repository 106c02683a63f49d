package relc.internal.resolve;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Plan;
import relc.internal.source.InputException;
import relc.internal.source.Span;
import relc.internal.source.Suggestions;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Attribute;
import relc.internal.syntax.Name;
import relc.internal.syntax.PlanLine;
import relc.internal.syntax.Reference;
import relc.internal.syntax.Statement;

/** Resolves the {@code plan} blocks. */
record PlanResolver(
    Context context, Network network, List<Measure> measures, MeasureResolver questions) {
  static final List<String> UPGRADE_OPTIONS = List.of("cost", "max", "per");

  List<Plan> resolve() {
    Map<String, Span> declared = new HashMap<>();
    List<Plan> plans = new ArrayList<>();
    context.each(
        Statement.PlanBlock.class,
        block -> {
          Span first = declared.putIfAbsent(block.name().text(), block.name().span());
          if (first != null) {
            throw Problems.declaredTwice("plan", block.name(), first);
          }
          plans.add(new Lines().plan(block));
        });
    return List.copyOf(plans);
  }

  /**
   * Returns the law that an option makes of another, which keeps a switching time that it does not
   * set.
   */
  static Failure fitted(
      List<Attribute> option, AttributeValues values, Failure law, boolean switches) {
    return (switches && !hasLaw(option) ? law : FailureLaws.of(option, values, law))
        .switchedIn(
            switches
                ? values.evaluate(switching(option).orElseThrow(), Range.NOT_NEGATIVE).doubleValue()
                : law.switching());
  }

  private static Optional<Attribute> switching(List<Attribute> option) {
    return option.stream()
        .filter(each -> each.key().key().equals(Attributes.SWITCHING))
        .findFirst();
  }

  private static boolean hasLaw(List<Attribute> option) {
    return option.stream().anyMatch(each -> FailureLaws.KEYS.contains(each.key().key()));
  }

  private Measure measure(Name name) {
    for (Measure measure : measures) {
      if (measure.name().equals(name.text())) {
        return measure;
      }
    }
    List<String> written =
        context.statements.of(Statement.MeasureLine.class).stream()
            .map(line -> line.name().text())
            .toList();
    throw written.contains(name.text())
        ? Problems.alreadyReported()
        : context.problems.unknown(
            name,
            "unknown measure '" + name.text() + "'",
            () -> Suggestions.hint(name.text(), written, "measures"));
  }

  /** What the lines of one plan have said so far. */
  private final class Lines {
    private final Map<Integer, Plan.Upgrade> named = new TreeMap<>();
    private final Map<Integer, Plan.Upgrade> general = new TreeMap<>();
    private final List<Plan.Option> options = new ArrayList<>();
    private final List<Plan.Requirement> requirements = new ArrayList<>();
    private final List<Plan.Tie> ties = new ArrayList<>();
    private final Map<String, Span> once = new HashMap<>();
    private Plan.@Nullable Goal goal;
    private OptionalDouble budget = OptionalDouble.empty();
    private OptionalInt limit = OptionalInt.empty();

    Plan plan(Statement.PlanBlock block) {
      for (PlanLine line : block.lines()) {
        context.problems.attempt(() -> read(line));
      }
      if (goal == null) {
        Name name = block.name();
        throw once.containsKey("goal")
            ? Problems.alreadyReported()
            : name.error(
                "the plan '" + name.text() + "' has no goal",
                "add a line such as 'maximize R' or 'minimize cost'");
      }
      general.putAll(named);
      ties.forEach(tie -> context.problems.attempt(() -> check(tie)));
      return new Plan(
          block.name().text(),
          goal,
          List.copyOf(general.values()),
          List.copyOf(options),
          budget,
          List.copyOf(requirements),
          limit,
          List.copyOf(ties),
          block.name().span());
    }

    private void read(PlanLine line) {
      if (line instanceof PlanLine.Goal written) {
        onlyOne("goal", written.target().span());
        goal = goal(written);
      } else if (line instanceof PlanLine.Budget written) {
        onlyOne("budget", written.amount().span());
        budget =
            OptionalDouble.of(
                Range.NOT_NEGATIVE
                    .evaluate(written.amount(), "the budget", context.params)
                    .doubleValue());
      } else if (line instanceof PlanLine.Limit written) {
        onlyOne("limit", written.count().span());
        limit =
            OptionalInt.of(
                Range.COUNT.evaluate(written.count(), "the limit", context.params).intValue());
      } else if (line instanceof PlanLine.Require written) {
        Measure measure =
            measure(((Arithmetic.Variable) questions.inPlan(written.measure())).name());
        BigDecimal bound =
            (measure.isProbability() ? Range.PROBABILITY : Range.ANY)
                .evaluate(written.bound(), "a bound on " + measure.name(), context.params);
        requirements.add(
            new Plan.Requirement(
                measure,
                written.atLeast(),
                bound.doubleValue(),
                BigDecimal.ONE.subtract(bound).doubleValue(),
                written.measure().span()));
      } else if (line instanceof PlanLine.Upgrade written) {
        upgrade(written);
      } else if (line instanceof PlanLine.Together written) {
        ties.add(new Plan.Tie.Together(tied(written.targets()), written.targets().get(0).span()));
      } else if (line instanceof PlanLine.LimitOf written) {
        int count = Range.COUNT.evaluate(written.count(), "the limit", context.params).intValue();
        ties.add(new Plan.Tie.AtMost(count, tied(written.targets()), written.count().span()));
      } else if (line instanceof PlanLine.OnlyWith written) {
        ties.add(
            new Plan.Tie.OnlyWith(
                tied(written.targets()), tied(written.needed()), written.needed().get(0).span()));
      } else {
        option((PlanLine.Option) line);
      }
    }

    /** In a tie, a whole kind stands for those of it that can fail or be built. */
    private List<Integer> tied(List<Reference> targets) {
      Set<Integer> ids = new LinkedHashSet<>();
      for (Reference target : targets) {
        for (Draft draft : components(target)) {
          Component component = network.component(context.topology.id(draft));
          if (!isEvery(target) || component.canFail() || component.isCandidate()) {
            ids.add(context.topology.id(draft));
          }
        }
      }
      return List.copyOf(ids);
    }

    /** A component that a tie may force to change needs a least change. */
    private void check(Plan.Tie tie) {
      List<Integer> forced =
          tie instanceof Plan.Tie.OnlyWith only
              ? only.needed()
              : tie instanceof Plan.Tie.Together ? tie.components() : List.of();
      Set<Integer> offered =
          options.stream().map(Plan.Option::component).collect(Collectors.toSet());
      for (int id : forced) {
        Component component = network.component(id);
        if (!component.isCandidate() && general.containsKey(id)) {
          throw new InputException(
              tie.origin(),
              component.describe()
                  + " has an upgrade, and the smallest amount of that would meet this tie",
              "offer it as an 'option' instead");
        }
        if (!component.isCandidate() && !offered.contains(id) && !context.diagnostics.hasErrors()) {
          context.diagnostics.warning(
              tie.origin(),
              "this plan cannot change "
                  + component.describe()
                  + ", and so nothing that is tied to it",
              "give it an 'option', or make it a 'candidate'");
          return;
        }
      }
    }

    private void onlyOne(String what, Span span) {
      Span first = once.putIfAbsent(what, span);
      if (first != null) {
        throw span.error(
            "this plan already has a " + what + " on line " + first.line(),
            what.equals("goal")
                ? "keep one, and bound the other with 'require'"
                : "keep one of the two");
      }
    }

    private Plan.Goal goal(PlanLine.Goal line) {
      Arithmetic term = questions.inPlan(line.target());
      if (!(term instanceof Arithmetic.Variable target)) {
        return new GoalResolver(context, questions).resolve(term, line.maximize());
      }
      if (!target.name().is("cost") || questions.isMeasure(target.name())) {
        return new Plan.Goal(measure(target.name()), line.maximize());
      }
      if (line.maximize()) {
        throw new InputException(
            line.target().span(),
            "the cost can only be minimized",
            "write 'minimize cost', or maximize a measure within a budget");
      }
      return new Plan.Goal(null, false);
    }

    private void upgrade(PlanLine.Upgrade line) {
      Options given =
          new Options("upgrade", line.targets().get(0).span(), line.options(), UPGRADE_OPTIONS);
      boolean perNine = given.choice("per", List.of("nine", "unit")).orElse("unit").equals("nine");
      for (Reference target : line.targets()) {
        for (Draft draft : targets(target)) {
          int id = context.topology.id(draft);
          AttributeValues values =
              context.attributes.of(draft).before(network.component(id).failure());
          double cost = given.number("cost", Range.NOT_NEGATIVE, values).orElse(1);
          BigDecimal max = given.decimal("max", Range.PROBABILITY, values).orElse(BigDecimal.ONE);
          Plan.Upgrade upgrade =
              new Plan.Upgrade(id, cost, perNine, Failure.Fixed.ofP(max), target.span());
          Plan.Upgrade first = (isEvery(target) ? general : named).put(id, upgrade);
          if (first != null && first.origin().line() != target.span().line()) {
            throw target.error(
                draft.describe() + " already has an upgrade on line " + first.origin().line(),
                "keep one of the two");
          }
        }
      }
    }

    private void option(PlanLine.Option line) {
      Span place = line.targets().get(0).span();
      Options given =
          new Options(
              "option",
              place,
              line.attributes(),
              Stream.concat(Stream.of("cost", Attributes.SWITCHING), FailureLaws.KEYS.stream())
                  .toList());
      Optional<Attribute> switching = switching(line.attributes());
      if (!network.hasDevices()) {
        switching.ifPresent(written -> DeviceResolver.warnOfSwitching(context, written));
      }
      boolean alone = switching.isPresent() && !hasLaw(line.attributes());
      for (Reference target : line.targets()) {
        for (Draft draft : targets(target)) {
          int id = context.topology.id(draft);
          Failure before = network.component(id).failure();
          AttributeValues values = context.attributes.of(draft).before(before);
          boolean switches =
              switching.isPresent() && network.hasDevices() && draft.kind != Draft.Kind.RISK;
          if (alone && !(switches && before.mu() > 0)) {
            continue;
          }
          Plan.Sets sets =
              alone ? Plan.Sets.SWITCHING : FailureLaws.sets(line.attributes(), values, before);
          Failure part = fitted(line.attributes(), values, before, switches);
          if (part instanceof Failure.Perfect) {
            throw place.error(
                "this option does not say how the part fails", "add p, q, or mttf and mttr");
          }
          double cost = given.number("cost", Range.NOT_NEGATIVE, values).orElse(1);
          options.add(new Plan.Option(id, part, sets, switches, cost, target.span()));
        }
      }
    }

    /** Returns what a reference stands for; in a plan, nodes and links are those that can fail. */
    private List<Draft> targets(Reference target) {
      List<Draft> drafts = components(target);
      List<Draft> failing =
          drafts.stream()
              .filter(draft -> network.component(context.topology.id(draft)).canFail())
              .toList();
      if (failing.isEmpty() && !drafts.isEmpty() && !context.diagnostics.hasErrors()) {
        context.diagnostics.warning(
            target.span(),
            "nothing here can fail, so there is nothing to improve",
            "give it a failure attribute such as [p = 0.99]");
      }
      return failing;
    }

    private List<Draft> components(Reference target) {
      List<Draft> risks =
          context.topology.risks.stream().filter(risk -> risk.removal == null).toList();
      if (target instanceof Reference.Choice choice && isRisks(choice.among())) {
        return context.conditions.choose(choice, risks, risks);
      }
      if (isRisks(target) && risks.isEmpty()) {
        context.diagnostics.warning(
            target.span(), "the model has no shared risk", "declare one with 'risk'");
      }
      return isRisks(target) ? risks : context.components(target);
    }

    /** A model's own use of the name comes first. */
    private boolean isRisks(Reference target) {
      return target instanceof Reference.Named word
          && word.name().is("risks")
          && !context.lookup.isGroup(word.name())
          && context.topology.named(word.name().text()) == null;
    }

    private boolean isEvery(Reference target) {
      return isRisks(target) || Topology.isReserved(target);
    }
  }
}
