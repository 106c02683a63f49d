package relc.internal.quantity;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import relc.internal.backend.Formula;
import relc.internal.backend.Role;
import relc.internal.backend.Value;
import relc.internal.definition.CompiledMeasure;
import relc.internal.definition.FormulaMeasure;
import relc.internal.definition.LawReader;
import relc.internal.definition.Laws;
import relc.internal.definition.MeasureSolver;
import relc.internal.definition.Request;
import relc.internal.definition.Tuning;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.routing.Delivery;
import relc.internal.routing.Forwarding;
import relc.internal.routing.RoutingDag;
import relc.internal.routing.Unicast;
import relc.internal.routing.UrfBounds;

/** URF and RRURF: the chance that a packet arrives when each node hands its one copy onward. */
public final class UnicastDelivery extends RoutingMetric {
  public static final UnicastDelivery URF = new UnicastDelivery(Forwarding.URF, Form.CLOSED);

  /** Its formula holds wherever the neighbours rank as they did. */
  public static final UnicastDelivery RRURF = new UnicastDelivery(Forwarding.RRURF, Form.PIECEWISE);

  public final Forwarding forwarding;

  private UnicastDelivery(Forwarding forwarding, Form form) {
    super(
        forwarding.name().toLowerCase(Locale.ROOT),
        new Traits(form, Basis.NONE, Experiment.PACKET, 1));
    this.forwarding = forwarding;
  }

  /** In random order, a better link to a poor neighbour draws packets away from a good one. */
  @Override
  public boolean isMonotone() {
    return this == RRURF;
  }

  @Override
  public String direction() {
    return "from";
  }

  /** The measures to one sink share one pass. */
  @Override
  public List<Value> evaluate(MeasureSolver solver, Model model, List<Measure> asked) {
    return inGroups(
        asked,
        measure -> measure.ends().sink(),
        group -> {
          List<Integer> sources = group.stream().map(measure -> measure.ends().source()).toList();
          Unicast unicast = unicast(model.network(), group.get(0), sources, solver.job());
          List<Delivery> values =
              unicast.values(point(model.network(), group.get(0), unicast.variables()));
          return sources.stream()
              .map(values::get)
              .map(value -> Value.probability(value.value(), value.complement(), unicast.effort()))
              .toList();
        });
  }

  @Override
  public Optional<List<Value>> evaluateRows(MeasureSolver solver, Model model, Measure family) {
    return Optional.of(evaluate(solver, model, family.rows().toList()));
  }

  @Override
  List<Delivery> perNode(Network network, Measure measure, Job job) {
    Unicast unicast =
        unicast(network, measure, IntStream.range(0, network.nodes().size()).boxed().toList(), job);
    return unicast.values(point(network, measure, unicast.variables()));
  }

  @Override
  List<Value.Bounds> between(
      Network low, Network high, Measure measure, List<Integer> nodes, Job job) {
    if (isMonotone()) {
      return super.between(low, high, measure, nodes, job);
    }
    Unicast unicast = unicast(low, measure, nodes, job);
    return UrfBounds.of(
        unicast,
        point(low, measure, unicast.variables()),
        point(high, measure, unicast.variables()),
        job);
  }

  /** Returns the links, those of one sender in the order in which it tries them if it has one. */
  public IntStream attempts(Network network, Measure measure, Job job) {
    return this == URF
        ? IntStream.range(network.linkId(0), network.riskId(0))
        : Arrays.stream(
                unicast(network, measure, List.of(measure.ends().source()), job)
                    .attempts(Laws.probabilities(network, measure)))
            .flatMapToInt(Arrays::stream);
  }

  private Unicast unicast(Network network, Measure measure, List<Integer> sources, Job job) {
    return new Unicast(
        RoutingDag.of(network, measure, Role.asBuilt(network)), measure, forwarding, sources, job);
  }

  @Override
  public CompiledMeasure compile(MeasureSolver solver, Request request) {
    Network network = request.network();
    Measure measure = request.measure();
    RoutingDag dag = RoutingDag.of(network, measure, request.roles());
    Unicast unicast =
        new Unicast(dag, measure, forwarding, List.of(measure.ends().source()), solver.job());
    unicast.requireIndependent(id -> network.component(id).canFail());
    CompiledMeasure compiled =
        new Compiled(new LawReader(network, measure, unicast.variables()::get), unicast);
    solver.job().reserve(Tuning.BYTES_A_SLOT * compiled.formula().expression().slots());
    return compiled;
  }

  /** Where a point changes the order in which links are tried, the formula is built anew. */
  private static final class Compiled implements CompiledMeasure {
    private final Unicast unicast;
    private final FormulaMeasure first;
    private int[][] attempts;
    private FormulaMeasure current;

    Compiled(LawReader reader, Unicast unicast) {
      Probabilities point = reader.point(Laws.of(reader.network()));
      this.unicast = unicast;
      attempts = unicast.attempts(point);
      first = new FormulaMeasure(reader, unicast.formula(point));
      current = first;
    }

    @Override
    public LawReader reader() {
      return first.reader();
    }

    @Override
    public Formula formula() {
      return first.formula();
    }

    @Override
    public Value evaluate(Probabilities point) {
      return at(point).evaluate(point);
    }

    @Override
    public Value differentiate(Probabilities point, double[] gradient) {
      return at(point).differentiate(point, gradient);
    }

    private FormulaMeasure at(Probabilities point) {
      int[][] wanted = unicast.attempts(point);
      if (!Arrays.deepEquals(wanted, attempts)) {
        current = new FormulaMeasure(reader(), unicast.formula(point));
        attempts = wanted;
      }
      return current;
    }
  }
}
