package relc.internal.testkit;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Failure;
import relc.internal.model.Network;

/**
 * A network with devices by its definition, in each of the 3^n states of its stages. It shares no
 * code with the zones that back ends get: each is found by spreading, and each supply by a search.
 */
public final class StageTruth {
  public static final int UP = 0;
  public static final int FAULTED = 1;
  public static final int ISOLATED = 2;

  private final Network network;
  private final List<Integer> sources;
  private final boolean towardSources;
  private final Map<Integer, BitSet> losses = new HashMap<>();

  /**
   * Takes the gateways, which nodes must reach, or else the first terminal, which must reach them.
   */
  public StageTruth(Network network, List<Integer> sources, boolean towardSources) {
    this.network = network;
    this.sources = sources;
    this.towardSources = towardSources;
  }

  /** Returns what is left when each component is in a stage. */
  public EventTruth state(int[] stages) {
    BitSet up = new BitSet();
    IntStream.range(0, network.size())
        .forEach(id -> up.set(id, !network.component(id).isCandidate()));
    for (int id = 0; id < stages.length; id++) {
      if (stages[id] != UP) {
        up.andNot(losses.computeIfAbsent(3 * id + stages[id], key -> lost(key / 3, key % 3)));
      }
    }
    return new EventTruth(network, up);
  }

  private BitSet lost(int id, int stage) {
    BitSet lost = zone(id, stage == FAULTED);
    if (network.component(id) instanceof Component.Risk risk) {
      risk.members().forEach(member -> lost.or(zone(member, false)));
    } else if (stage == FAULTED) {
      BitSet unsupplied = supplied(new BitSet());
      unsupplied.andNot(supplied(lost));
      lost.or(unsupplied);
    }
    return lost;
  }

  /** Returns the long-run mean of a function of the state. */
  public double mean(ToDoubleFunction<EventTruth> function) {
    return sum(new int[network.size()], 0, stages -> function.applyAsDouble(state(stages)));
  }

  /** Returns how often an event stops holding, by any change of one component's stage. */
  public double frequency(Event event) {
    return sum(
        new int[network.size()],
        0,
        stages -> {
          double rate = 0;
          boolean holds = state(stages).holds(event);
          for (int id = 0; holds && id < stages.length; id++) {
            double[] times = meanTimes(id);
            int[] next = stages.clone();
            do {
              next[id] = (next[id] + 1) % 3;
            } while (times[next[id]] == 0);
            rate += next[id] == stages[id] || state(next).holds(event) ? 0 : 1 / times[stages[id]];
          }
          return rate;
        });
  }

  private double sum(int[] stages, int id, ToDoubleFunction<int[]> function) {
    if (id == stages.length) {
      return function.applyAsDouble(stages);
    }
    double[] times = meanTimes(id);
    double sum = 0;
    for (int stage = UP; stage <= ISOLATED; stage++) {
      stages[id] = stage;
      sum += times[stage] == 0 ? 0 : times[stage] * sum(stages, id + 1, function);
    }
    return sum / Arrays.stream(times).sum();
  }

  /** For a law without rates, the times are only in proportion. */
  private double[] meanTimes(int id) {
    Failure law = network.component(id).failure();
    if (network.component(id).isCandidate() || law.mu() == 0) {
      double q = network.component(id).isCandidate() ? 0 : law.steadyState().orElseThrow().q();
      return new double[] {1 - q, 0, q};
    }
    double faulted = Math.min(law.switching(), 1 / law.mu());
    return new double[] {1 / law.lambda(), faulted, 1 / law.mu() - faulted};
  }

  private BitSet zone(int start, boolean protection) {
    BitSet zone = new BitSet();
    zone.set(start);
    for (int round = 0; round < network.size(); round++) {
      for (int id = network.linkId(0); id < network.riskId(0); id++) {
        Component.Link link = (Component.Link) network.component(id);
        for (int end : List.of(link.from(), link.to())) {
          if ((zone.get(id) || zone.get(end)) && isJoined(id, end, protection)) {
            zone.set(id);
            zone.set(end);
          }
        }
      }
    }
    return zone;
  }

  private boolean isJoined(int link, int end, boolean protection) {
    return !network.component(link).isCandidate()
        && !network.component(end).isCandidate()
        && !isTie(link)
        && network.devices().stream()
            .filter(device -> !device.isCandidate() && (device.kind().protects || !protection))
            .noneMatch(device -> device.link() == link && device.node() == end);
  }

  private boolean isTie(int link) {
    return network.devices().stream()
        .anyMatch(device -> device.link() == link && device.kind() == Component.Device.Kind.TIE);
  }

  /** Returns the nodes that are supplied with the ties open and without some components. */
  private BitSet supplied(BitSet without) {
    BitSet left = new BitSet();
    IntStream.range(0, network.size())
        .forEach(
            id ->
                left.set(
                    id, !without.get(id) && !isTie(id) && !network.component(id).isCandidate()));
    EventTruth open = new EventTruth(network, left);
    BitSet supplied = new BitSet();
    for (int node = 0; node < network.nodes().size(); node++) {
      for (int source : sources) {
        List<Integer> ends = towardSources ? List.of(node, source) : List.of(source, node);
        if (open.holds(new Event.Connected(ends, OptionalInt.empty()))) {
          supplied.set(node);
        }
      }
    }
    return supplied;
  }

  /**
   * Returns the text of a small meshed network on n0, n1 and so on, with devices, the set {@code
   * sources}, and at most five components that fail, all of them repaired.
   */
  public static String random(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    int nodes = random.nextInt(3, 7);
    int links = nodes + random.nextInt(0, 3);
    boolean oneWay = random.nextInt(5) == 0;
    Set<Integer> failing = random.ints(5, 0, nodes + links + 1).boxed().collect(Collectors.toSet());
    StringBuilder text = new StringBuilder();
    for (int v = 0; v < nodes; v++) {
      text.append("node n" + v + (failing.contains(v) ? law(random, true) : "") + "\n");
    }
    for (int e = 0; e < links; e++) {
      int to = e + 1 < nodes ? e + 1 : random.nextInt(1, nodes);
      int from = e + 1 < nodes ? random.nextInt(to) : (to + random.nextInt(1, nodes)) % nodes;
      text.append(
          "link l"
              + e
              + ": n"
              + from
              + (oneWay && random.nextInt(3) == 0 ? " -> n" : " -- n")
              + to);
      text.append(failing.contains(nodes + e) ? law(random, true) : "").append('\n');
      text.append(random.nextInt(10) < (e + 1 < nodes ? 1 : 7) ? "tie l" + e + "\n" : "");
      text.append(random.nextInt(25) == 0 ? "candidate l" + e + "\n" : "");
      for (String end : List.of("from", "to")) {
        int device = random.nextInt(e == 0 ? 3 : 8);
        text.append(
            device > 2
                ? ""
                : List.of("breaker", "fuse", "switch").get(device)
                    + " l"
                    + e
                    + " at "
                    + end
                    + "\n");
      }
    }
    if (failing.contains(nodes + links)) {
      text.append(
          "risk r"
              + law(random, false)
              + " = l"
              + random.nextInt(links)
              + ", n"
              + random.nextInt(nodes)
              + "\n");
    }
    return text
        + "terminals sources = n0"
        + (random.nextInt(3) == 0 ? ", n" + random.nextInt(nodes) : "")
        + "\n";
  }

  private static String law(SplittableRandom random, boolean switched) {
    return " [lambda = 0.0%d, mttr = %d%s]"
        .formatted(
            random.nextInt(1, 10),
            random.nextInt(2, 7),
            switched ? ", switching = " + random.nextInt(5) + " / 2" : "");
  }
}
