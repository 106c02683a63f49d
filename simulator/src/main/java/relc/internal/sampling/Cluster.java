package relc.internal.sampling;

import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;
import relc.internal.job.Job;
import relc.internal.source.InputException;

/** A way to run blocks on other machines. The optional spark module provides it. */
public interface Cluster {
  /** Returns a runner, which its caller closes. */
  Runner connect(String master, Job job);

  /** Returns a runner on a Spark master, or the local one for null. */
  static Runner runner(@Nullable String master, Job job) {
    if (master == null) {
      return Runner.local();
    }
    Optional<Cluster> cluster = ServiceLoader.load(Cluster.class).findFirst();
    if (cluster.isPresent()) {
      return cluster.get().connect(master, job);
    }
    throw new InputException(
        null,
        "this package of relc comes without Spark",
        "in a checkout, ./relc builds the module on first use\n"
            + "for a package, run 'mvn -Pspark package' in a checkout, and copy spark/target/spark into the package's folder");
  }
}
