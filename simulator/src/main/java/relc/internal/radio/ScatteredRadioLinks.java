package relc.internal.radio;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import relc.internal.job.Job;
import relc.internal.model.Radio;
import relc.internal.sampling.Draws;

/**
 * Links among nodes that are placed anew for each sample. Nodes are sorted into cells as wide as
 * the radio's reach, so a sample takes time in proportion to the pairs within reach.
 */
final class ScatteredRadioLinks implements RadioLinks {
  private static final long serialVersionUID = 1;

  private static final long HEAR = Draws.key("hear");
  private static final int TABLE_STEPS = 4096;

  private final Sites sites;
  private final Radio radio;
  private final LinkedPairs joined;
  private final boolean amongFixed;
  private final @Nullable Field field;
  private final Sites.Box box;
  private final double reach;
  private final int columns;
  private final int rows;

  /** The q at even steps of distance, which brackets it so that it seldom has to be worked out. */
  private final double[] table = new double[TABLE_STEPS + 2];

  /** Links fixed sites with each other only if {@code amongFixed}. */
  ScatteredRadioLinks(Sites sites, Radio radio, LinkedPairs joined, boolean amongFixed, Job job) {
    this.sites = sites;
    this.radio = radio;
    this.joined = joined;
    this.amongFixed = amongFixed;
    box = sites.bounds();
    reach = Math.max(Double.MIN_NORMAL, Math.min(radio.reach(), 2 * (box.width() + box.height())));
    columns = cellsAlong(box.width());
    rows = cellsAlong(box.height());
    if (radio instanceof Radio.Shadowing shadowing) {
      field =
          shadowing.resolution() > 0
              ? new MapField(sites, shadowing, job)
              : new NodeField(sites, shadowing);
    } else {
      field = null;
      Arrays.setAll(table, step -> radio.chance(reach * step / TABLE_STEPS).q());
    }
  }

  private int cellsAlong(double extent) {
    return (int) Math.max(1, Math.min(extent / reach, 2 * Math.sqrt(sites.count)));
  }

  @Override
  public Receiver newReceiver() {
    return new CellReceiver();
  }

  private final class CellReceiver implements Receiver {
    private final double[] x = sites.x.clone();
    private final double[] y = sites.y.clone();
    private final int[] lastInCell = new int[columns * rows];
    private final int[] earlier = new int[sites.count];
    private final Draws draws = new Draws();
    private final Field.@Nullable Reader reader = field == null ? null : field.newReader();
    private double[] shadows = new double[0];
    private long pairStream;

    @Override
    public void listen(long seed, long sample, Sink sink) {
      long stream = Draws.stream(seed, sample);
      pairStream = Draws.pair(stream, HEAR);
      sites.place(stream, draws, x, y);
      if (reader != null) {
        shadows = reader.read(seed, sample, x, y);
      }
      Arrays.fill(lastInCell, -1);
      for (int a = 0; a < sites.count; a++) {
        int column = cell(x[a] - box.x(), box.width(), columns);
        int row = cell(y[a] - box.y(), box.height(), rows);
        if (amongFixed || a >= sites.fixed) {
          for (int r = Math.max(0, row - 1); r < Math.min(rows, row + 2); r++) {
            for (int c = Math.max(0, column - 1); c < Math.min(columns, column + 2); c++) {
              linkWithCell(a, r * columns + c, sink);
            }
          }
        }
        earlier[a] = lastInCell[row * columns + column];
        lastInCell[row * columns + column] = a;
      }
    }

    private static int cell(double offset, double extent, int cells) {
      return cells == 1 ? 0 : Math.min(cells - 1, (int) (offset / extent * cells));
    }

    private void linkWithCell(int a, int cell, Sink sink) {
      for (int b = lastInCell[cell]; b >= 0; b = earlier[b]) {
        double squared = Sites.squaredDistance(x, y, a, b);
        if (squared <= reach * reach) {
          double distance = Math.sqrt(squared);
          long key = Draws.pair(sites.keys[a], sites.keys[b]);
          if (hears(a, b, key, distance) && !joined.has(sites.ids[a], sites.ids[b])) {
            sink.link(sites.ids[a], sites.ids[b], key, distance);
          }
        }
      }
    }

    private boolean hears(int a, int b, long key, double distance) {
      if (radio instanceof Radio.Shadowing shadowing) {
        return shadows[a] + shadows[b] <= shadowing.threshold(distance);
      }
      double u = Draws.uniform(pairStream, key);
      int step = Math.min(TABLE_STEPS, (int) (distance / reach * TABLE_STEPS));
      return u >= table[step + 1] || (u >= table[step] && u >= radio.chance(distance).q());
    }
  }

  @Override
  public long steps() {
    return 20L * sites.count
        + 5L * sites.count * sites.count / Math.max(1, columns * rows / 9)
        + (field == null ? 0 : field.steps());
  }

  @Override
  public long receiverBytes() {
    return 40L * sites.count + (field == null ? 0 : field.readerBytes());
  }

  @Override
  public long links() {
    double span = 2 * radio.range();
    double share =
        Math.min(1, span / (box.width() + Double.MIN_NORMAL))
            * Math.min(1, span / (box.height() + Double.MIN_NORMAL));
    return (long) (share * sites.count * sites.count / 2);
  }
}
