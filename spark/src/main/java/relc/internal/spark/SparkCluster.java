package relc.internal.spark;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.serializer.JavaSerializer;
import relc.internal.job.Job;
import relc.internal.job.TooLargeException;
import relc.internal.sampling.Cluster;
import relc.internal.sampling.Runner;
import relc.internal.source.InputException;
import relc.internal.source.Setting;

/** Starts a Spark application, or says in good time why it cannot. */
public final class SparkCluster implements Cluster {
  private static final String STANDALONE = "spark://";
  private static final String LOOPBACK = "127.0.0.1";
  private static final String LOGGING = "log4j2.configurationFile";
  private static final double CONNECT_SECONDS = 5;

  /** Spark itself tries for a minute, and then ends the process. */
  private static final double REGISTER_SECONDS = 30;

  @Override
  public Runner connect(String master, Job job) {
    boolean standalone = master.startsWith(STANDALONE);
    boolean onThisMachine =
        standalone
            ? reach(master, job).getAddress().isLoopbackAddress()
            : master.startsWith("local");
    if (System.getProperty(LOGGING) == null) {
      System.setProperty(LOGGING, "classpath:relc/internal/spark/log4j2.properties");
    }
    FutureTask<JavaSparkContext> start =
        new FutureTask<>(() -> new JavaSparkContext(configuration(master, onThisMachine)));
    Thread starter = new Thread(start, "relc-spark-start");
    starter.setDaemon(true);
    starter.start();
    try {
      return new SparkRunner(
          Waiting.until(
              start,
              job,
              standalone ? REGISTER_SECONDS : Double.POSITIVE_INFINITY,
              "starting Spark"),
          master);
    } catch (ExecutionException e) {
      throw new InputException(
          null,
          "Spark cannot start on '" + master + "': " + Waiting.cause(e),
          "a master is written as local[2] or spark://HOST:7077; for yarn or k8s, start relc with spark-submit\n"
              + "the driver needs a heap of 500 MB");
    } catch (TimeoutException | TooLargeException e) {
      starter.interrupt();
      if (!standalone && e instanceof TooLargeException timeout) {
        throw timeout;
      }
      throw unreachable(master, "it took no application in the time allowed");
    }
  }

  /** Returns the first of a standalone cluster's masters that takes a connection. */
  private static InetSocketAddress reach(String master, Job job) {
    String fault = "";
    for (String one : master.substring(STANDALONE.length()).split(",", -1)) {
      InetSocketAddress address = address(one, master);
      try (Socket socket = new Socket()) {
        socket.connect(
            address, (int) Math.max(1, 1000 * Math.min(CONNECT_SECONDS, job.secondsLeft())));
        return address;
      } catch (IOException e) {
        fault =
            address.isUnresolved()
                ? "its host is unknown"
                : String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT);
      }
    }
    throw unreachable(master, fault);
  }

  private static InetSocketAddress address(String hostAndPort, String master) {
    try {
      URI uri = URI.create(STANDALONE + hostAndPort);
      return new InetSocketAddress(uri.getHost(), uri.getPort());
    } catch (IllegalArgumentException e) {
      throw new InputException(
          null, "'" + master + "' is not the address of a Spark master", "write spark://HOST:7077");
    }
  }

  private static InputException unreachable(String master, String fault) {
    return new InputException(
        null,
        "cannot reach the Spark master " + master + ": " + fault,
        "check its host and port, and that it runs Spark 4; or leave "
            + Setting.SPARK
            + " out to sample on this machine");
  }

  /**
   * Whatever spark-submit or a -Dspark.* property sets stands, but for the serializer. Many
   * clusters choose Kryo, whose version in Spark cannot write records, and only relc's own objects
   * travel in this application.
   */
  private static SparkConf configuration(String master, boolean onThisMachine) {
    SparkConf conf =
        new SparkConf()
            .setMaster(master)
            .set("spark.serializer", JavaSerializer.class.getName())
            .setIfMissing("spark.app.name", "relc")
            .setIfMissing("spark.ui.enabled", "false")
            .setIfMissing("spark.ui.showConsoleProgress", "false");
    if (onThisMachine) {
      conf.setIfMissing("spark.driver.host", LOOPBACK)
          .setIfMissing("spark.driver.bindAddress", LOOPBACK);
    }
    String[] jars = JavaSparkContext.jarOfClass(SparkCluster.class);
    return master.startsWith("local") || jars.length == 0
        ? conf
        : conf.setIfMissing("spark.jars", jars[0]);
  }
}
