package relc.internal.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import relc.internal.output.Numbers;

/** One whole process: its wall time, its peak memory and what it printed. It needs GNU time. */
record Timed(boolean finished, double seconds, double megabytes, String output) {
  static final Path RELC = Path.of(System.getProperty("relc.root", "."), "relc");

  private static final double REPEATED_UP_TO = 3;

  /** Returns the median of five runs, or the one run of a command that takes long. */
  static Timed run(int mostSeconds, Object... command) {
    List<Timed> runs = new ArrayList<>(List.of(once(mostSeconds, command)));
    while (runs.size() < 5 && runs.get(0).finished && runs.get(0).seconds < REPEATED_UP_TO) {
      runs.add(once(mostSeconds, command));
    }
    runs.sort(Comparator.comparingDouble(Timed::seconds));
    return runs.get(runs.size() / 2);
  }

  /** Returns the best time of some work in this process, of at least so many runs and seconds. */
  static double best(int runs, double seconds, Supplier<?> work) {
    double least = Double.POSITIVE_INFINITY;
    long first = System.nanoTime();
    for (int run = 0; run < runs || (double) (System.nanoTime() - first) < 1e9 * seconds; run++) {
      long start = System.nanoTime();
      Objects.requireNonNull(work.get());
      least = Math.min(least, (double) (System.nanoTime() - start) / 1e9);
    }
    return least;
  }

  /** As {@link #run}, of {@code relc eval} on a model's text. */
  static Timed eval(int mostSeconds, String model, String... flags) {
    Stream<Object> command = Stream.of(RELC, "eval", scratch(model, ".rel"));
    return run(mostSeconds, Stream.concat(command, Stream.of(flags)).toArray());
  }

  static Timed once(int mostSeconds, Object... command) {
    Path output = scratch("", ".out");
    Path memory = scratch("", ".rss");
    List<String> line =
        Stream.concat(Stream.of("/usr/bin/time", "-f", "%M", "-o", memory), Stream.of(command))
            .map(Object::toString)
            .toList();
    try {
      long start = System.nanoTime();
      Process process =
          new ProcessBuilder(line)
              .redirectErrorStream(true)
              .redirectOutput(output.toFile())
              .start();
      boolean ended = process.waitFor(mostSeconds, TimeUnit.SECONDS);
      double seconds = (System.nanoTime() - start) / 1e9;
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.waitFor();
      List<String> report = Files.readAllLines(memory);
      return new Timed(
          ended && process.exitValue() == 0,
          seconds,
          Double.parseDouble(report.get(report.size() - 1)) / 1024,
          Files.readString(output));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  /** Returns a file with a text, which lasts as long as this process. */
  static Path scratch(String text, String suffix) {
    try {
      Path file = Files.createTempFile("relc-bench", suffix);
      file.toFile().deleteOnExit();
      return Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns how many times as long this took as another, to two digits. */
  String over(Timed other) {
    return Numbers.significant(seconds / other.seconds, 2);
  }

  /** Returns the last number that follows a label in the output. */
  double number(String label) {
    return Pattern.compile(Pattern.quote(label) + "[\" :=]*([0-9][-+0-9.eE]*)")
        .matcher(output)
        .results()
        .reduce((first, second) -> second)
        .map(match -> Double.parseDouble(match.group(1)))
        .orElseThrow(() -> new IllegalStateException("no " + label + " in: " + output));
  }

  /** Ends the benchmark if two programs disagree: their times would mean nothing. */
  static void requireAgreement(String what, double one, double other) {
    if (!(Math.abs(one - other) <= 1e-9)) {
      throw new IllegalStateException(what + ": the values differ, " + one + " and " + other);
    }
  }

  @Override
  public String toString() {
    return finished
        ? Numbers.significant(seconds, 3) + " s, " + Math.round(megabytes) + " MB"
        : "none in " + Math.round(seconds) + " s";
  }
}
