package relc.internal.radio;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import relc.internal.job.Job;
import relc.internal.model.Radio;
import relc.internal.sampling.Draws;

/**
 * The field at the sites alone, from the Cholesky factor of their covariance. A sample takes n^2 /
 * 2 steps, and n^3 / 6 more if sites move. Hipparchus refuses the singular matrix of two nodes on
 * one spot and allocates for each factor, so the factor is made here.
 */
final class NodeField implements Field {
  private static final long serialVersionUID = 1;

  private static final long SHADOW = Draws.key("shadow");

  /** A site with less variance of its own than this stands on another. */
  private static final double LEAST_PIVOT = 1e-13;

  /** Products of smaller entries would be subnormal, and slow. */
  private static final double NEGLIGIBLE = 1e-100;

  /** The distance between two sites. */
  interface Metric {
    double between(int a, int b);
  }

  private final Sites sites;
  private final Radio.Shadowing radio;
  private final double @Nullable [][] fixedColumns;

  /** Takes sites of which some are scattered. */
  NodeField(Sites sites, Radio.Shadowing radio) {
    this.sites = sites;
    this.radio = radio;
    this.fixedColumns = null;
  }

  /** Takes sites that all stand still. */
  NodeField(Sites sites, Radio.Shadowing radio, Metric metric, Job job) {
    this.sites = sites;
    this.radio = radio;
    job.reserve(8L * sites.count * sites.count);
    fixedColumns = new double[sites.count][sites.count];
    for (int j = 0; j < sites.count; j++) {
      job.progress("factoring the covariance", (double) j / sites.count);
      factorColumn(fixedColumns, j, metric);
    }
  }

  /** Works by columns, so that the inner loops are ones that the JIT compiler vectorises. */
  private void factorColumn(double[][] columns, int j, Metric metric) {
    double[] column = columns[j];
    for (int i = j; i < column.length; i++) {
      column[i] = flush(radio.correlation(metric.between(i, j)));
    }
    for (int k = 0; k < j; k++) {
      addMultiple(column, columns[k], -columns[k][j], j);
    }
    double scale = column[j] < LEAST_PIVOT ? 0 : 1 / Math.sqrt(column[j]);
    for (int i = j; i < column.length; i++) {
      column[i] = flush(column[i] * scale);
    }
  }

  private static double flush(double entry) {
    return Math.abs(entry) < NEGLIGIBLE ? 0 : entry;
  }

  private static void addMultiple(double[] sum, double[] column, double factor, int from) {
    for (int i = from; i < sum.length; i++) {
      sum[i] += factor * column[i];
    }
  }

  @Override
  public Reader newReader() {
    return new NodeReader();
  }

  private final class NodeReader implements Reader, Metric {
    private final double[][] columns =
        fixedColumns != null ? fixedColumns : new double[sites.count][sites.count];
    private final double[] field = new double[sites.count];
    private final Draws draws = new Draws();
    private double[] xs = sites.x;
    private double[] ys = sites.y;

    @Override
    public double between(int a, int b) {
      return Math.sqrt(Sites.squaredDistance(xs, ys, a, b));
    }

    @Override
    public double[] read(long seed, long sample, double[] x, double[] y) {
      xs = x;
      ys = y;
      long stream = Draws.pair(Draws.stream(seed, sample), SHADOW);
      Arrays.fill(field, 0);
      for (int j = 0; j < field.length; j++) {
        if (fixedColumns == null) {
          factorColumn(columns, j, this);
        }
        draws.start(stream, sites.keys[j]);
        addMultiple(field, columns[j], radio.sigma() * draws.nextGaussian(), j);
      }
      return field;
    }
  }

  @Override
  public long steps() {
    long n = sites.count;
    return 20 * n + n * n / 4 + (fixedColumns == null ? 5 * n * n + n * n * n / 12 : 0);
  }

  @Override
  public long readerBytes() {
    return 8L * sites.count * (fixedColumns == null ? sites.count : 1);
  }
}
