package relc.internal.radio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.hipparchus.util.FastMath;
import relc.internal.graph.DisjointSets;
import relc.internal.job.Job;
import relc.internal.model.Model;
import relc.internal.model.Radio;
import relc.internal.sampling.Draws;
import relc.internal.sampling.Interval;
import relc.internal.sampling.Sampler;
import relc.internal.sampling.Tally;

/** Samples a {@link Deployment}. */
public final class DeploymentSampler implements Sampler {
  private static final long serialVersionUID = 1;

  private static final int MOST_K = 3;
  private static final int CONNECTED = 0;
  private static final long PICK = Draws.key("pick");

  private final Radio radio;
  private final int nodes;
  private final Sites sites;
  private final double area;
  private final RadioLinks links;
  private final long seed;

  /** Takes a model that scatters nodes. */
  public DeploymentSampler(Model model, long seed, Job job) {
    this.seed = seed;
    radio = Objects.requireNonNull(model.wireless().radio());
    nodes = model.network().nodes().size();
    sites = Sites.of(model, id -> !model.network().component(id).isCandidate());
    Sites.Box field =
        model.wireless().scatters().stream()
            .map(Sites.Box::of)
            .reduce(Sites.Box::around)
            .orElseThrow();
    area = field.width() * field.height();
    links = new ScatteredRadioLinks(sites, radio, new LinkedPairs(List.of()), true, job);
  }

  public Deployment read(Tally tally) {
    List<Deployment.Degree> degrees = new ArrayList<>();
    double neighbours = sites.count / area * Math.PI * radio.range() * radio.range();
    double term = FastMath.exp(-neighbours);
    double fewer = 0;
    for (int k = 1; k <= MOST_K; k++) {
      fewer += term;
      term *= neighbours / k;
      double formula =
          area == 0 ? Double.NaN : FastMath.exp(sites.count * FastMath.log1p(-Math.min(1, fewer)));
      degrees.add(
          new Deployment.Degree(
              k, formula, Interval.ofShare((long) tally.cell(k), tally.samples())));
    }
    return new Deployment(
        tally.samples(),
        Interval.ofShare((long) tally.cell(CONNECTED), tally.samples()),
        List.copyOf(degrees),
        tally.count() == 0 ? null : Interval.ofMean(tally, 0, 1));
  }

  @Override
  public Worker newWorker() {
    return new Surveyor();
  }

  private final class Surveyor implements Worker, RadioLinks.Sink {
    private final RadioLinks.Receiver receiver = links.newReceiver();
    private final DisjointSets parts = new DisjointSets();
    private final int[] degree = new int[nodes];
    private int merges;
    private long pairStream;
    private double bestTicket;
    private double pickedDistance;

    @Override
    public void sample(long index, Tally tally) {
      parts.reset(nodes);
      Arrays.fill(degree, 0);
      merges = 0;
      pairStream = Draws.pair(Draws.stream(seed, index), PICK);
      bestTicket = -1;
      receiver.listen(seed, index, this);
      tally.add(CONNECTED, merges >= sites.count - 1 ? 1 : 0);
      int least = MOST_K;
      for (int id : sites.ids) {
        least = Math.min(least, degree[id]);
      }
      for (int k = 1; k <= least; k++) {
        tally.add(k, 1);
      }
      if (bestTicket >= 0 && !(radio instanceof Radio.Disk)) {
        tally.observe(radio.chance(pickedDistance).q());
      }
    }

    /** One link picked at random stands for the mean over all, which would cost an erf for each. */
    @Override
    public void link(int from, int to, long key, double distance) {
      degree[from]++;
      degree[to]++;
      merges += parts.union(from, to) ? 1 : 0;
      double ticket = Draws.uniform(pairStream, key);
      if (ticket > bestTicket) {
        bestTicket = ticket;
        pickedDistance = distance;
      }
    }
  }

  @Override
  public int cells() {
    return MOST_K + 1;
  }

  @Override
  public long steps() {
    return links.steps();
  }

  @Override
  public long workerBytes() {
    return links.receiverBytes() + 8L * nodes;
  }
}
