package relc.internal.plan.problem;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.definition.Laws;
import relc.internal.model.Component;
import relc.internal.model.Failure;
import relc.internal.model.Network;
import relc.internal.model.Plan;
import relc.internal.model.Regime;

/**
 * What a plan may buy: the items, each with its choices. Choice 0 is free and does not count toward
 * the limit on changes. Without such a limit or a tie, it carries the item's continuous upgrade.
 */
public final class Catalogue {
  /** Giving an item a pick. Its index is its place in {@link #moves}, which omits pick 0. */
  public record Move(int index, int item, int pick, Choice choice) {}

  private final List<Integer> components = new ArrayList<>();
  private final List<List<Choice>> choices = new ArrayList<>();
  private final List<Move> moves = new ArrayList<>();

  private final OptionalDouble horizon;
  private final Network network;

  /** Lists the choices for the components that matter. */
  public Catalogue(Network network, Plan plan, IntPredicate matters) {
    Map<Integer, Plan.Upgrade> upgrades =
        plan.upgrades().stream()
            .collect(Collectors.toMap(Plan.Upgrade::component, upgrade -> upgrade));
    Map<Integer, List<Plan.Option>> options =
        plan.options().stream().collect(Collectors.groupingBy(Plan.Option::component));
    IntPredicate offered =
        id ->
            upgrades.containsKey(id)
                || options.containsKey(id)
                || network.component(id).isCandidate();
    BitSet tied = new BitSet();
    plan.ties().forEach(tie -> tie.components().forEach(tied::set));
    int[] ids =
        IntStream.range(0, network.size()).filter(matters.or(tied::get).and(offered)).toArray();
    horizon = plan.horizon();
    this.network = network;
    boolean limited = plan.limit().orElse(ids.length) < ids.length;
    for (int id : ids) {
      List<Plan.Option> own = options.getOrDefault(id, List.of());
      add(id, choices(network.component(id), upgrades.get(id), own, limited || tied.get(id)));
    }
  }

  /** Lists the same items with other choices. */
  Catalogue(Catalogue other, IntFunction<List<Choice>> choicesOfItem) {
    horizon = other.horizon;
    network = other.network;
    for (int item = 0; item < other.items(); item++) {
      add(other.component(item), choicesOfItem.apply(item));
    }
  }

  private void add(int id, List<Choice> own) {
    for (int pick = 1; pick < own.size(); pick++) {
      moves.add(new Move(moves.size(), components.size(), pick, own.get(pick)));
    }
    components.add(id);
    choices.add(own);
  }

  private List<Choice> choices(
      Component component,
      Plan.@Nullable Upgrade upgrade,
      List<Plan.Option> options,
      boolean limited) {
    Function<Failure, @Nullable ContinuousUpgrade> from =
        law -> upgrade == null ? null : ContinuousUpgrade.of(upgrade, law, horizon);
    double build = component.buildCost().orElse(0);
    Choice own = new Choice(component.failure(), build, List.of(), from.apply(component.failure()));
    List<Choice> choices = new ArrayList<>();
    if (component.isCandidate()) {
      choices.add(new Choice(Laws.ABSENT, 0, List.of(), null));
    } else if (limited && own.upgrade() != null) {
      choices.add(new Choice(component.failure(), 0, List.of(), null));
    }
    choices.add(own);
    for (Plan.Option option : options) {
      choices.add(fitting(own, option, from));
      for (Plan.Option repair :
          option.sets() == Plan.Sets.FAILURE_RATE ? options : List.<Plan.Option>of()) {
        if (repair.sets() == Plan.Sets.REPAIR_RATE && !(option.switches() && repair.switches())) {
          choices.add(fitting(fitting(own, option, from), repair, from));
        }
      }
    }
    for (Choice choice : List.copyOf(choices)) {
      if (!choice.options().isEmpty()
          && choice.start().mu() > 0
          && choice.options().stream().noneMatch(Plan.Option::switches)) {
        options.stream()
            .filter(option -> option.sets() == Plan.Sets.SWITCHING)
            .forEach(option -> choices.add(fitting(choice, option, from)));
      }
    }
    return choices;
  }

  private static Choice fitting(
      Choice choice, Plan.Option option, Function<Failure, @Nullable ContinuousUpgrade> upgrade) {
    Failure law =
        choice.options().isEmpty()
            ? option.failure()
            : option.sets() == Plan.Sets.REPAIR_RATE
                ? choice.start().repairedAt(option.failure().mu())
                : choice.start();
    law = option.switches() ? law.switchedIn(option.failure().switching()) : law;
    return new Choice(
        law,
        choice.cost() + option.cost(),
        Stream.concat(choice.options().stream(), Stream.of(option)).toList(),
        upgrade.apply(law));
  }

  /** Returns a law's p as a plan counts it, which is NaN without either repair or a horizon. */
  public double p(Failure law) {
    return law.steadyState()
        .or(() -> law.at(Regime.WITHOUT_REPAIR, horizon.orElse(Double.NaN)))
        .map(Failure.Fixed::p)
        .orElse(Double.NaN);
  }

  public int items() {
    return components.size();
  }

  public int component(int item) {
    return components.get(item);
  }

  public List<Choice> choices(int item) {
    return choices.get(item);
  }

  public Choice choice(int item, int pick) {
    return choices.get(item).get(pick);
  }

  /** Returns the fixed cost of an item's choice among the picks. */
  public double cost(int item, int[] picks) {
    return choice(item, picks[item]).cost();
  }

  public List<Move> moves() {
    return moves;
  }

  public boolean builds(Move move) {
    return choice(move.item(), 0).start().equals(Laws.ABSENT);
  }

  /** Returns the ends of a link that a move builds, and else nothing. */
  public IntStream newEnds(Move move) {
    return network.component(component(move.item())) instanceof Component.Link link
            && link.isCandidate()
        ? IntStream.of(link.from(), link.to())
        : IntStream.empty();
  }

  /** Returns, for each item that the picks change, the move that does so. */
  public List<Move> bought(int[] picks) {
    return moves.stream().filter(move -> picks[move.item] == move.pick).toList();
  }

  /** Returns, for each item that the picks change, the move back to pick 0. */
  public List<Move> undoing(int[] picks) {
    return bought(picks).stream()
        .map(move -> new Move(-1, move.item, 0, choice(move.item, 0)))
        .toList();
  }

  public boolean isDiscrete() {
    return choices.stream().flatMap(List::stream).allMatch(choice -> choice.upgrade() == null);
  }

  /** Returns what the picks cost before any upgrade. */
  public double fixedCost(int[] picks) {
    // Kahan's sum, so that the budget holds to its last digits however many purchases there are.
    double cost = 0;
    double lost = 0;
    for (int item = 0; item < picks.length; item++) {
      if (picks[item] > 0) {
        double term = cost(item, picks) - lost;
        double sum = cost + term;
        lost = (sum - cost) - term;
        cost = sum;
      }
    }
    return cost;
  }

  /** Returns the levels of the picks without any upgrade. */
  public double[] baseLevels(int[] picks) {
    double[] levels = new double[picks.length];
    Arrays.setAll(levels, item -> choice(item, picks[item]).baseLevel());
    return levels;
  }

  /** Returns the cost of the most expensive plan that buys at most this many nines for a part. */
  public double maxCost(double nines) {
    double sum = 0;
    for (List<Choice> own : choices) {
      sum += own.stream().mapToDouble(choice -> choice.maxCost(nines)).max().orElse(0);
    }
    return sum;
  }

  /** Returns the greatest common divisor of the costs, or 0 if there are continuous upgrades. */
  public double costStep() {
    if (!isDiscrete()) {
      return 0;
    }
    List<BigDecimal> costs =
        moves.stream().map(move -> rounded(move.choice().cost()).stripTrailingZeros()).toList();
    int scale = costs.stream().mapToInt(BigDecimal::scale).max().orElse(0);
    BigInteger divisor =
        costs.stream()
            .map(cost -> cost.setScale(scale).unscaledValue())
            .reduce(BigInteger.ZERO, BigInteger::gcd);
    return new BigDecimal(divisor, scale).doubleValue();
  }

  /** Rounds a sum of costs to the precision at which 0.1 + 0.2 is 0.3. */
  public static BigDecimal rounded(double cost) {
    return BigDecimal.valueOf(cost).round(new MathContext(14));
  }
}
