package relc.internal.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relc.internal.backend.Value;
import relc.internal.model.Component;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Models;

/** Writes random plans over random networks. */
public final class RandomPlans {
  private static final List<String> PROBABILITIES =
      List.of("Two", "Some", "All", "Near", "Served", "Each", "Least", "Score", "Either");
  private static final String TOTALS =
      """
      measure Each = served(n, n0) for n in nodes
      measure Least = worst(Each)
      measure Score = 10 - 3 * (1 - Each) - 2 * (1 - Two)
      measure Either = reliability(connected(n0, n1) or (n1 and l0))
      """;

  private final SplittableRandom random;
  private final boolean rates;
  private final String topology;
  private final Model bare;
  private final List<String> measures;
  private final List<String> lines = new ArrayList<>();
  private final StringBuilder candidates = new StringBuilder();

  private RandomPlans(long seed, boolean rates) {
    random = new SplittableRandom(~seed);
    this.rates = rates;
    topology = rates ? routesWithRates() : Models.random(seed) + "\n" + TOTALS;
    bare = Models.parse(Quantities.ALL, topology);
    measures =
        rates
            ? bare.measures().stream().map(Measure::name).toList()
            : List.of(any(PROBABILITIES), any(PROBABILITIES), "Hops", "Hops");
  }

  /** Returns a model with options and candidates, and with so many continuous upgrades. */
  public static Model of(long seed, boolean rates, int upgrades) {
    return new RandomPlans(seed, rates).model(upgrades);
  }

  /**
   * Returns a ring whose missing links are all candidates, which is too wide for one expression.
   */
  public static Model withEveryLink(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text =
        new StringBuilder("default link [p = 0.9]\ncandidate nodes -- nodes [cost = length]\n");
    for (int i = 0; i < 8; i++) {
      text.append(
          "node %d [x = %d, y = %d]\nlink %d -- %d [q = %d / 1000]\n"
              .formatted(i, i, random.nextInt(9), i, (i + 1) % 8, random.nextInt(1, 200)));
    }
    String measure =
        List.of(
                "reliability(all)",
                "served(n, 0) for n in nodes",
                "reliability(0, 4) [hops = 3]",
                "ehc(0, 4)")
            .get(random.nextInt(4));
    return Plans.model(
        text + "measure M = " + measure,
        measure.startsWith("ehc") ? "minimize M" : "maximize M",
        "option 0 -- 1, 4 -- 5 [q = 1e-4, cost = 2]",
        "limit 2",
        "budget " + random.nextInt(3, 14));
  }

  /** Returns a plan for short paths on a chain, with links, a relay and an island to be built. */
  public static Model withShortcuts(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    StringBuilder text =
        new StringBuilder(
            "default link [p = 0.99]\nterminals hubs = 0, 3\nnode 8 [x = 4, y = 4]\ncandidate 8\nlink 0 -- 8 -- 6\n");
    for (int i = 0; i < 8; i++) {
      text.append("node %d [x = %d, y = %d]\n".formatted(i, i, random.nextInt(1, 9)));
      text.append(i < 6 ? "link %d -- %d\n".formatted(i, i + 1) : "");
      text.append(
          "link c%d: %d %s %d\n"
              .formatted(
                  i, i, random.nextInt(4) == 0 ? "->" : "--", (i + random.nextInt(2, 7)) % 8));
      text.append("candidate c%d [cost = %d]\n".formatted(i, random.nextInt(4)));
    }
    String rows =
        List.of("ehc(n, hubs)", "ehc(n, 0) [by = length]", "ehc(1, n)").get(random.nextInt(3));
    return Plans.model(
        text + "measure H = " + rows + " for n in nodes\nmeasure W = worst(H)",
        List.of("minimize H", "minimize H", "minimize W", "minimize cost + 9 * H")
            .get(random.nextInt(4)),
        "option 0 -- 1 [p = 0.999]",
        "limit " + random.nextInt(1, 5),
        "budget " + random.nextInt(1, 7));
  }

  /** Returns a plan for a small meshed network with devices, some of them candidates. */
  public static Model withDevices(long seed) {
    return new RandomPlans(seed, true).devices();
  }

  private Model devices() {
    StringBuilder text =
        new StringBuilder(
            "attribute load\nterminals supply = 0" + (random.nextInt(4) == 0 ? ", 5\n" : "\n"));
    String scale = any(List.of("30", "3000", "300000"));
    int offers = 0;
    for (int i = 1; i < 9; i++) {
      int to = i < 7 ? i : random.nextInt(3, 7);
      text.append(
          "node %d [load = %d]\n"
              .formatted(i < 7 ? i : 0, random.nextInt(9) + 1)
              .repeat(i < 8 ? 1 : 0));
      text.append(
          "link l%d: %d -- %d [lambda = %d / %s, mttr = %d, switching = %d]\n"
              .formatted(
                  i,
                  random.nextInt(Math.min(to, i < 7 ? i : 3)),
                  to,
                  random.nextInt(1, 5),
                  scale,
                  random.nextInt(2, 9),
                  random.nextInt(3)));
      String device =
          any(List.of("switch", "switch", "valve", "breaker"))
              + " l"
              + i
              + any(List.of(" at from", " at to", ""));
      String line =
          i < 7 ? device : any(List.of("tie l" + i, "tie l" + i, "tie l" + i, device, "l" + i));
      if (offers < 4 && (random.nextInt(5) < 2 || line.startsWith("l"))) {
        offers++;
        text.append("candidate " + line + " [cost = " + random.nextInt(1, 4) + "]\n");
      } else if (!line.startsWith("l") && (i >= 7 || random.nextBoolean())) {
        text.append(line + "\n");
      }
    }
    text.append(
        "breaker l1 at from\n"
            + (random.nextInt(4) == 0
                ? "risk r [lambda = 1 / " + scale + ", mttr = 3] = l2, l5\n"
                : ""));
    text.append(
        """
        measure Fed = served(n, supply) for n in nodes [weight = load]
        measure Out = frequency(served(n, supply)) for n in nodes [weight = load]
        measure Hours = %1$s * (1 - Fed)
        measure Harm = Hours + 3 * %1$s * Out
        measure All = 1 - availability(all)
        measure Pair = frequency(0, 6)
        measure Least = 1 - worst(Fed)
        """
            .formatted(scale));
    String goal =
        any(List.of("Hours", "Hours", "Harm", "Out", "All", "Pair", "Least", "cost + 2 * Harm"));
    List<String> offered =
        List.of(
            "",
            "",
            "option l2 [switching = switching / 4]",
            "option l3 [switching = 0.5]\noption l3 [lambda = lambda / 3]",
            "option l1 [mttr = 2]");
    return Plans.model(
        text.toString(),
        "minimize " + goal,
        any(offered),
        "budget " + random.nextInt(1, 7),
        random.nextInt(3) == 0 ? "limit 2" : "");
  }

  private String routesWithRates() {
    StringBuilder text = new StringBuilder();
    for (String link : List.of("s -> a", "s -> b", "a -> b", "a -> t", "b -> t", "s -> t")) {
      text.append("link l")
          .append(text.length())
          .append(": ")
          .append(link)
          .append(" [")
          .append(law())
          .append("]\n");
    }
    return text
        + """
        measure Life = mttf(s, t)
        measure Cycle = mtbf(s, t)
        measure Outages = frequency(s, t)
        measure Each = frequency(s, n) for n in nodes
        measure Up = availability(s, t)
        measure Harm = 3 * Each + (1 - Up)
        measure Mission = reliability(s, t) [time = 2]
        measure Early = availability(s, t) [time = 1]
        measure Flood = fpp(s, t)
        measure Unicast = urf(s, t)
        measure Ranked = rrurf(s, t)
        """;
  }

  private Model model(int upgrades) {
    Network network = bare.network();
    List<Component> components =
        IntStream.range(0, network.size())
            .mapToObj(network::component)
            .collect(Collectors.toCollection(ArrayList::new));
    Collections.shuffle(components, new Random(random.nextLong()));
    components.sort(Comparator.comparing(component -> !component.canFail()));
    boolean discrete = upgrades == 0 || random.nextBoolean();
    for (int i = 0; i < components.size(); i++) {
      if (i < upgrades && components.get(i).canFail()) {
        upgrade(components.get(i));
      }
      if (discrete && i < (upgrades > 0 ? 3 : rates ? 4 : 7)) {
        offer(components.get(i));
      }
    }
    boolean cheapest = random.nextInt(4) == 0;
    String goal = any(measures);
    boolean high = isUsualWay(goal);
    String cost =
        any(
            List.of(
                "cost / 20",
                "cost / 300",
                "cost * cost / 20",
                "cost * " + any(measures) + " / 20"));
    String priced = high ? "1 - " + cost + " + " + goal : cost + " + " + goal;
    lines.add(
        cheapest
            ? "minimize cost"
            : (high ? "maximize " : "minimize ") + (random.nextInt(4) == 0 ? priced : goal));
    List<String> names = components.stream().skip(upgrades).limit(5).map(Component::name).toList();
    for (int i = names.isEmpty() ? 0 : random.nextInt(6) / 2; i > 0; i--) {
      String form = any(List.of("together %s, %s", "limit 1 of %s, %s", "buy %s only with %s"));
      lines.add(form.formatted(any(names), any(names)));
    }
    for (int i = random.nextInt(5) / 2 + (cheapest ? 1 : 0); i > 0; i--) {
      require(any(measures));
    }
    lines.add(random.nextInt(5) > 0 ? "budget " + random.nextInt(12) / 10.0 : "");
    lines.add(random.nextInt(3) == 0 ? "limit " + random.nextInt(1, 4) : "");
    return Plans.model(topology + candidates, lines.toArray(String[]::new));
  }

  private void offer(Component component) {
    if (!(component instanceof Component.Risk)
        && !component.name().equals("n1")
        && random.nextInt(5) == 0) {
      candidates
          .append("candidate ")
          .append(component.name())
          .append(" [cost = ")
          .append(cost())
          .append("]\n");
    }
    for (int i = component.canFail() ? random.nextInt(3) : 0; i > 0; i--) {
      String law = rates ? any(List.of(law(), "mttf = 2 * mttf", "mttr = mttr / 2")) : law();
      lines.add("option " + component.name() + " [" + law + ", cost = " + cost() + "]");
    }
  }

  private void upgrade(Component component) {
    lines.add(
        "upgrade "
            + component.name()
            + " [cost = "
            + 3 * cost()
            + (random.nextBoolean()
                ? ", per = nine, max = 0.9999]"
                : any(List.of(", max = 0.95]", rates ? ", max = 0.99]" : "]"))));
  }

  /** Adds a bound near the value that the measure has with everything built. */
  private void require(String name) {
    Value value = Plans.measures().evaluate(bare, bare.measure(name));
    boolean atLeast = isUsualWay(name);
    double shift =
        (atLeast ? 1 : -1) * (random.nextDouble() - 0.3) * (name.equals("Hops") ? 0.03 : 0.5);
    double bound =
        value.complement().isPresent()
            ? value.value() + shift * value.value() * value.complement().getAsDouble()
            : value.value() * (1 + shift);
    lines.add(
        "require " + name + (atLeast ? " >= " : " <= ") + (Double.isFinite(bound) ? bound : 2));
  }

  /** Returns whether to ask for more of a measure, which is mostly so but for a hop count. */
  private boolean isUsualWay(String measure) {
    return (random.nextInt(6) > 0)
        != (measure.equals("Hops") || (rates && measure.matches("Outages|Each|Harm")));
  }

  private String law() {
    return rates
        ? "mttf = " + random.nextInt(2, 30) + ", mttr = " + random.nextInt(1, 6)
        : random.nextInt(4) == 0
            ? "q = 1e-" + random.nextInt(2, 7)
            : "p = 0." + random.nextInt(50, 100);
  }

  private double cost() {
    return random.nextInt(6) / 10.0;
  }

  private String any(List<String> names) {
    return names.get(random.nextInt(names.size()));
  }
}
