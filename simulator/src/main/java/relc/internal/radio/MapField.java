package relc.internal.radio;

import java.util.Arrays;
import java.util.Optional;
import org.hipparchus.transform.DftNormalization;
import org.hipparchus.transform.FastFourierTransformer;
import org.hipparchus.transform.TransformType;
import org.hipparchus.util.FastMath;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.model.Radio;
import relc.internal.output.Numbers;
import relc.internal.sampling.Draws;

/**
 * The field on a grid, by circulant embedding (Dietrich and Newsam 1997), read at the grid point
 * nearest to each site. The grid is laid on a torus of at least twice its size, where the FFT
 * diagonalises the covariance. One complex transform gives the maps of two samples, and along the
 * second axis it is only taken where a site reads it.
 */
final class MapField implements Field {
  private static final long serialVersionUID = 1;

  private static final long MAP = Draws.key("map");
  private static final long MOST_POINTS = 1 << 24;

  /** The share of the variance that rounding may put into negative eigenvalues. */
  private static final double ROUNDING = 1e-12;

  private final int sites;
  private final Sites.Box box;
  private final double resolution;

  /** The deviation of each Fourier coefficient, by row and column. */
  private final double[][] amplitudes;

  private final double[] cosines;
  private final double[] sines;

  MapField(Sites sites, Radio.Shadowing radio, Job job) {
    this.sites = sites.count;
    this.box = sites.bounds();
    this.resolution = radio.resolution();
    long rows = torusSide(box.height());
    long columns = torusSide(box.width());
    Optional<double[][]> found = Optional.empty();
    // A field that is still correlated half-way round the torus needs a larger one.
    for (long least = Math.max(2, Math.min(rows, columns)); found.isEmpty(); least *= 2) {
      rows = rows == 1 ? 1 : Math.max(rows, least);
      columns = columns == 1 ? 1 : Math.max(columns, least);
      if (rows * columns > MOST_POINTS) {
        throw new TooLargeException(
            "a shadowing map at a resolution of "
                + Numbers.exact(resolution)
                + " needs more than "
                + Numbers.count(MOST_POINTS, "point"),
            "raise 'resolution', or leave it out to sample the field exactly at the nodes");
      }
      job.reserve(24 * rows * columns);
      found = amplitudes((int) rows, (int) columns, radio, job);
    }
    amplitudes = found.get();
    cosines = new double[amplitudes.length];
    sines = new double[amplitudes.length];
    Arrays.setAll(cosines, k -> FastMath.cos(2 * Math.PI * k / cosines.length));
    Arrays.setAll(sines, k -> -FastMath.sin(2 * Math.PI * k / sines.length));
  }

  private long torusSide(double extent) {
    long gaps = Math.round(Math.min(extent / resolution, (double) MOST_POINTS));
    return gaps == 0 ? 1 : Long.highestOneBit(2 * gaps - 1) * 2;
  }

  /** Returns nothing if the covariance on this torus has negative eigenvalues. */
  private Optional<double[][]> amplitudes(int rows, int columns, Radio.Shadowing radio, Job job) {
    // The covariance is even along both axes, so each transform of it is real.
    double[][] spectrum = new double[rows][columns];
    for (int r = 0; r < rows; r++) {
      job.check();
      for (int c = 0; c < columns; c++) {
        spectrum[r][c] =
            radio.correlation(
                resolution * FastMath.hypot(Math.min(r, rows - r), Math.min(c, columns - c)));
      }
      transform(new double[][] {spectrum[r], new double[columns]});
    }
    double negative = 0;
    for (int c = 0; c < columns; c++) {
      job.check();
      double[][] column = new double[2][rows];
      for (int r = 0; r < rows; r++) {
        column[0][r] = spectrum[r][c];
      }
      transform(column);
      for (int r = 0; r < rows; r++) {
        double variance = column[0][r] / rows / columns;
        negative -= Math.min(0, variance);
        spectrum[r][c] = radio.sigma() * Math.sqrt(Math.max(0, variance));
      }
    }
    return negative > ROUNDING ? Optional.empty() : Optional.of(spectrum);
  }

  private static void transform(double[][] realAndImaginary) {
    FastFourierTransformer.transformInPlace(
        realAndImaginary, DftNormalization.STANDARD, TransformType.FORWARD);
  }

  @Override
  public Reader newReader() {
    return new MapReader();
  }

  private final class MapReader implements Reader {
    private final double[][][] rows = new double[amplitudes.length][2][amplitudes[0].length];
    private final double[] field = new double[sites];
    private final Draws draws = new Draws();
    private long heldStream;
    private boolean holding;

    @Override
    public double[] read(long seed, long sample, double[] x, double[] y) {
      long stream = Draws.stream(seed, sample >> 1);
      if (!holding || stream != heldStream) {
        drawRows(stream);
      }
      for (int i = 0; i < sites; i++) {
        int row = (int) Math.round((y[i] - box.y()) / resolution);
        int column = (int) Math.round((x[i] - box.x()) / resolution);
        field[i] = at(row, column, (sample & 1) == 0);
      }
      return field;
    }

    private void drawRows(long stream) {
      heldStream = stream;
      holding = true;
      draws.start(stream, MAP);
      for (int r = 0; r < rows.length; r++) {
        double[] amplitude = amplitudes[r];
        for (int c = 0; c < amplitude.length; c++) {
          rows[r][0][c] = amplitude[c] * draws.nextGaussian();
          rows[r][1][c] = amplitude[c] * draws.nextGaussian();
        }
        transform(rows[r]);
      }
    }

    private double at(int row, int column, boolean realPart) {
      double sum = 0;
      for (int r = 0; r < rows.length; r++) {
        int turn = (r * row) & (rows.length - 1);
        double real = rows[r][0][column];
        double imaginary = rows[r][1][column];
        sum +=
            realPart
                ? real * cosines[turn] - imaginary * sines[turn]
                : real * sines[turn] + imaginary * cosines[turn];
      }
      return sum;
    }
  }

  @Override
  public long steps() {
    return (15L * amplitudes[0].length + 2L * sites) * amplitudes.length;
  }

  @Override
  public long readerBytes() {
    return (16L * amplitudes[0].length + 64) * amplitudes.length;
  }
}
