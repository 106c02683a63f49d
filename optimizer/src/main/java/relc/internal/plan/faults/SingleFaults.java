package relc.internal.plan.faults;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import relc.internal.definition.Definition;
import relc.internal.definition.Laws;
import relc.internal.graph.DisjointSets;
import relc.internal.graph.IntList;
import relc.internal.job.Job;
import relc.internal.model.Component;
import relc.internal.model.Event;
import relc.internal.model.Failure;
import relc.internal.model.Measure;
import relc.internal.model.Network;
import relc.internal.model.Regime;
import relc.internal.model.Unit;
import relc.internal.plan.cutsets.Unreliability;
import relc.internal.plan.problem.Tuning;
import relc.internal.total.RowGroups;
import relc.internal.zone.Supply;
import relc.internal.zone.Zones;

/**
 * A measure's {@link Unreliability} in a network with devices, if each fault is counted alone: the
 * sum over components and stages of the stage's probability, or of the failure rate, times the
 * weight that it cuts off (Billinton and Allan, 1996). A new device changes only the zone that it
 * stands in, and a new tie the loop that it closes. So the sum falls into <em>regions</em>, each
 * with purchases of its own, whose part takes time linear in their size. It is immutable.
 */
public final class SingleFaults {
  /** Rows with one supply. One that needs several nodes loses no more than its cap. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Term(
      Measure operand,
      Regime regime,
      double cap,
      Wiring isolated,
      Wiring faulted,
      double[] tripped) {
    Failure.Fixed chance(Failure law) {
      return law.at(regime, operand.time().orElse(0)).orElse(new Failure.Fixed(1, 0));
    }

    double faultedShare(Failure law) {
      return regime == Regime.LONG_RUN ? law.faultedShare() : 0;
    }
  }

  /**
   * A term within a region. Only a region that can change the protection zones has their wiring.
   */
  private record Share(Term term, Wiring isolated, @Nullable Wiring faulted) {}

  public final Unreliability unreliability;
  private final Network network;
  private final Zones zones;
  private final List<Term> terms;
  private final List<List<Share>> regions = new ArrayList<>();
  private final int[] regionOf;
  private final Map<Integer, List<Integer>> risksOver = new HashMap<>();

  /** The protection zones that a candidate may change. */
  private final BitSet changing = new BitSet();

  /** Whether a candidate may join zones, so that building it can do harm. */
  public final boolean joinsZones;

  /** Returns the sum for a measure, unless that has no such form or too many different supplies. */
  public static Optional<SingleFaults> of(Network network, Measure measure, Job job) {
    Unreliability unreliability =
        network.hasDevices() ? Unreliability.of(measure).orElse(null) : null;
    if (unreliability == null) {
      return Optional.empty();
    }
    Zones zones = Zones.of(network);
    List<Supplier<Term>> terms = new ArrayList<>();
    for (int k = 0; k < measure.operands().size(); k++) {
      Measure operand = measure.operands().get(k);
      double factor = unreliability.factor(k);
      RowGroups rows = RowGroups.of(network, operand, job);
      for (RowGroups.Group group : rows.groups()) {
        terms.add(
            () ->
                term(
                    zones,
                    operand,
                    group.sources(),
                    group.targets(),
                    i -> factor * operand.share(group.rows().get(i)),
                    Double.POSITIVE_INFINITY));
      }
      for (int row : rows.others()) {
        Event event = operand.row(row).event();
        double weight = factor * operand.share(row);
        terms.add(
            () ->
                term(
                    zones, operand, Supply.sources(event), event.terminals(), i -> weight, weight));
      }
    }
    return (long) terms.size() * network.size() > Tuning.MAX_FAULT_TERMS
        ? Optional.empty()
        : Optional.of(
            new SingleFaults(zones, unreliability, terms.stream().map(Supplier::get).toList()));
  }

  private static Term term(
      Zones zones,
      Measure operand,
      List<Integer> sources,
      List<Integer> targets,
      IntToDoubleFunction weight,
      double cap) {
    double[] weights = new double[1 + zones.members()];
    IntStream.range(0, targets.size())
        .forEach(i -> weights[1 + targets.get(i)] += weight.applyAsDouble(i));
    Wiring faulted = Wiring.of(zones, sources, weights, false);
    Wiring.Tree asBuilt =
        faulted.new Tree(faulted.zones(id -> !zones.network().component(id).isCandidate()));
    return new Term(
        operand,
        Definition.of(operand).regime(operand),
        cap,
        Wiring.of(zones, sources, weights, true),
        faulted,
        IntStream.range(0, weights.length).mapToDouble(asBuilt::lost).toArray());
  }

  private SingleFaults(Zones zones, Unreliability unreliability, List<Term> terms) {
    this.zones = zones;
    this.unreliability = unreliability;
    this.terms = terms;
    network = zones.network();
    for (int i = 0; i < network.risks().size(); i++) {
      for (int member : network.risks().get(i).members()) {
        risksOver.computeIfAbsent(member, any -> new ArrayList<>()).add(network.riskId(i));
      }
    }
    joinsZones = joinsZones(zones);
    network.devices().stream()
        .filter(device -> device.isCandidate() && device.kind().protects)
        .forEach(device -> changing.set(zones.protection(device.link())));
    changing.set(0, joinsZones ? zones.variables() : 0);
    int[] joined = joinRegions();
    Map<Integer, IntList> members = new TreeMap<>();
    IntStream.range(0, zones.members())
        .forEach(id -> members.computeIfAbsent(joined[1 + id], any -> new IntList()).add(id));
    List<Wiring.Tree> isolated =
        terms.stream().map(term -> term.isolated.new Tree(joined)).toList();
    List<Wiring.Tree> faulted = terms.stream().map(term -> term.faulted.new Tree(joined)).toList();
    regionOf = new int[zones.members()];
    for (IntList own : members.values()) {
      int[] ids = own.toArray();
      IntStream.of(ids).forEach(id -> regionOf[id] = regions.size());
      boolean protects = IntStream.of(ids).map(zones::protection).anyMatch(changing::get);
      regions.add(
          IntStream.range(0, terms.size())
              .mapToObj(
                  k ->
                      new Share(
                          terms.get(k),
                          isolated.get(k).around(ids),
                          protects ? faulted.get(k).around(ids) : null))
              .toList());
    }
  }

  /** Returns whether some candidate is a node, or a link that is no tie. */
  public static boolean joinsZones(Zones zones) {
    return IntStream.range(0, zones.members()).anyMatch(zones::isReshapedBy);
  }

  /** Returns the region of each vertex, by its least. */
  private int[] joinRegions() {
    DisjointSets joined = new DisjointSets();
    joined.reset(1 + zones.members());
    Map<Integer, Integer> firsts = new HashMap<>();
    for (int id = 0; id < zones.members(); id++) {
      int vertex = 1 + id;
      int zone =
          joinsZones
              ? 0
              : changing.get(zones.protection(id)) ? zones.protection(id) : zones.isolation(id);
      joined.union(vertex, firsts.computeIfAbsent(zone, any -> vertex));
    }
    for (Term term : terms) {
      int[] withTies =
          term.isolated.zones(id -> id < zones.members() || !network.component(id).isCandidate());
      term.isolated.new Tree(withTies).joinLoops(id -> network.component(id).isCandidate(), joined);
    }
    return IntStream.rangeClosed(0, zones.members()).map(joined::find).toArray();
  }

  public int regions() {
    return regions.size();
  }

  /** Returns the regions whose loss depends on a component. Only a risk can have several. */
  public int[] regionsOf(int id) {
    Component part = network.component(id);
    return part instanceof Component.Risk risk
        ? risk.members().stream().mapToInt(member -> regionOf[member]).distinct().toArray()
        : new int[] {regionOf[part instanceof Component.Device device ? device.link() : id]};
  }

  /** Returns the work of a region's {@link #loss}. */
  public long size(int region) {
    return regions.get(region).stream()
        .mapToLong(
            share ->
                (share.faulted == null ? 1 : 2)
                    * (Tuning.REGION_WORK + Tuning.FAULT_WORK * share.isolated.weights().length))
        .sum();
  }

  /** Returns the part of the sum that comes from a region's faults. */
  public double loss(int region, IntFunction<Failure> laws) {
    IntPredicate present =
        id -> !network.component(id).isCandidate() || !laws.apply(id).equals(Laws.ABSENT);
    double sum = 0;
    for (Share share : regions.get(region)) {
      Term term = share.term;
      Wiring.Tree isolated = share.isolated.new Tree(share.isolated.zones(present));
      Wiring.Tree faulted =
          share.faulted == null ? null : share.faulted.new Tree(share.faulted.zones(present));
      boolean frequency = term.operand.unit() == Unit.RATE;
      sum += frequency ? 0 : Math.min(term.cap, isolated.unsupplied());
      for (int v = 1; v <= share.isolated.parts().length; v++) {
        int id = share.isolated.parts()[v - 1];
        double late = Math.min(term.cap, isolated.lost(v));
        double early =
            Math.min(
                term.cap,
                faulted != null && changing.get(zones.protection(id))
                    ? faulted.lost(v)
                    : term.tripped[1 + id]);
        sum += loss(term, laws.apply(id), early, late);
        // A risk cuts off at least the mean of what its members do.
        for (int risk : risksOver.getOrDefault(id, List.of())) {
          sum +=
              loss(term, laws.apply(risk), late, late)
                  / ((Component.Risk) network.component(risk)).members().size();
        }
      }
    }
    return sum;
  }

  /** Takes the weight that is lost before the fault is isolated, and after. */
  private static double loss(Term term, Failure law, double early, double late) {
    if (law instanceof Failure.Perfect) {
      return 0;
    }
    double share = term.faultedShare(law);
    return term.operand.unit() == Unit.RATE
        ? law.lambda() * term.chance(law).p() * (share > 0 ? early : late)
        : term.chance(law).q() * (share * early + (1 - share) * late);
  }

  /**
   * Returns a factor, which may be 0, that makes the sum a lower bound in every plan. A fault
   * counts in full while the zones on one path to its row are up.
   *
   * @param laws those that each component can have
   */
  public double lowerFactor(IntFunction<Stream<Failure>> laws) {
    boolean oneWay = !network.isTwoWay();
    double most = 0;
    for (Term term : terms) {
      boolean frequency = term.operand.unit() == Unit.RATE;
      Event event = term.operand.event();
      if (!event.isConnection()
          || (oneWay && (frequency || zones.hasTies()))
          || (frequency && term.operand.rows().anyMatch(row -> row.event().hops().isPresent()))) {
        return 0;
      }
      double[] down = new double[zones.variables()];
      double all = 0;
      double risks = 0;
      for (int id = 0; id < network.deviceId(0); id++) {
        List<Failure> own = laws.apply(id).toList();
        double q = own.stream().mapToDouble(law -> term.chance(law).q()).max().orElse(0);
        all += q;
        if (id < zones.members()) {
          down[zones.isolation(id)] += q;
          down[zones.protection(id)] +=
              q * own.stream().mapToDouble(term::faultedShare).max().orElse(0);
        } else {
          risks += q;
        }
      }
      double path = worstPath(term.faulted, down);
      most =
          Math.max(
              most, joinsZones || Double.isFinite(term.cap) ? Math.max(all, path) : risks + path);
    }
    return Math.max(0, 1 - most);
  }

  /** Returns the largest sum over the zones on a row's shortest path, with the ties open. */
  private double worstPath(Wiring wiring, double[] down) {
    double[] sums = new double[wiring.weights().length];
    Arrays.fill(sums, 1, sums.length, Double.POSITIVE_INFINITY);
    for (Queue<Integer> queue = new ArrayDeque<>(List.of(0)); !queue.isEmpty(); ) {
      int u = queue.remove();
      for (int i = 0; i < wiring.graph().degree(u); i++) {
        int v = wiring.graph().neighbour(u, i);
        if (Double.isInfinite(sums[v]) && !network.component(v - 1).isCandidate()) {
          sums[v] = sums[u];
          for (IntUnaryOperator zone :
              List.<IntUnaryOperator>of(zones::isolation, zones::protection)) {
            sums[v] +=
                u > 0 && zone.applyAsInt(u - 1) == zone.applyAsInt(v - 1)
                    ? 0
                    : down[zone.applyAsInt(v - 1)];
          }
          queue.add(v);
        }
      }
    }
    return IntStream.range(0, sums.length)
        .filter(v -> wiring.weights()[v] > 0)
        .mapToDouble(v -> sums[v])
        .max()
        .orElse(0);
  }
}
