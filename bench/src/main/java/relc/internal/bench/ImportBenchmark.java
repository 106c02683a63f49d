package relc.internal.bench;

import java.io.IOException;
import java.io.Writer;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import relc.internal.engine.Engine;
import relc.internal.job.Job;
import relc.internal.resolve.GraphModel;
import relc.internal.resolve.ModelSource;

/** Times reading a grid in each format, from the file to the resolved model, at two sizes. */
public final class ImportBenchmark {
  private static final int WIDTH = 500;
  private static final int MOST_SECONDS = 120;

  /** A format as templates, in which A and B stand for the numbers of nodes. */
  private record Form(
      String name, String head, String node, String middle, String link, String tail) {}

  /** Seconds in all, and in the garbage collector, which only the larger size wakes. */
  private record Time(double all, double collecting) {}

  private static final List<Form> FORMS =
      List.of(
          new Form("edges", "", "", "", "nA nB 0.999\n", ""),
          new Form("csv", "from,to,p\n", "", "", "nA,nB,0.999\n", ""),
          new Form(
              "gml",
              "graph [\n",
              "node [ id A label \"nA\" ]\n",
              "",
              "edge [ source A target B p 0.999 ]\n",
              "]\n"),
          new Form("dot", "graph {\n", "", "", "nA -- nB [p=0.999];\n", "}\n"),
          new Form(
              "json",
              "{\"nodes\": [\n",
              "{\"id\": \"nA\"},\n",
              "], \"links\": [\n",
              "{\"source\": \"nA\", \"target\": \"nB\", \"p\": 0.999},\n",
              "]}\n"),
          new Form(
              "graphml",
              "<graphml><key id=\"p\" for=\"edge\"/><graph>\n",
              "<node id=\"nA\"/>\n",
              "",
              "<edge source=\"nA\" target=\"nB\"><data key=\"p\">0.999</data></edge>\n",
              "</graph></graphml>\n"),
          new Form(
              "sndlib", "NODES (\n", "nA\n", ")\nLINKS (\n", "L ( nA nB ) 0 0 0 0 ( )\n", ")\n"),
          new Form("rel", "", "", "", "link nA -- nB [p = 0.999]\n", ""));

  private ImportBenchmark() {}

  /** Takes the names of the formats to time, or none for all. */
  public static void main(String[] args) throws IOException {
    Path file = Files.createTempFile("relc-import", ".txt");
    file.toFile().deleteOnExit();
    Table.head(
        "format | `check`: 100,000 links | 1,000,000 | ratio | in a warm JVM: 100,000 | 1,000,000 | ratio | without GC");
    for (Form form : FORMS) {
      if (args.length == 0 || List.of(args).contains(form.name())) {
        write(form, 100_000, file);
        double few = Timed.run(MOST_SECONDS, Timed.RELC, "check", file).seconds();
        time(100_000, file);
        Time small = time(100_000, file);
        write(form, 1_000_000, file);
        double many = Timed.run(MOST_SECONDS, Timed.RELC, "check", file).seconds();
        Time large = time(1_000_000, file);
        Table.row(
            "%s | %.1f s | %.1f s | %.1f | %.2f s | %.1f s | %.0f | %.0f",
            form.name(),
            few,
            many,
            many / few,
            small.all(),
            large.all(),
            large.all() / small.all(),
            (large.all() - large.collecting()) / (small.all() - small.collecting()));
      }
    }
  }

  private static double collecting() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
            .mapToLong(GarbageCollectorMXBean::getCollectionTime)
            .sum()
        / 1e3;
  }

  private static void write(Form form, int links, Path file) throws IOException {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write(form.head());
      for (int node = 0; node < links / 2 + WIDTH; node++) {
        out.write(form.node().replace("A", Integer.toString(node)));
      }
      out.write(form.middle());
      for (int link = 0; link < links; link++) {
        out.write(
            form.link()
                .replace("A", Integer.toString(link / 2))
                .replace("B", Integer.toString(link / 2 + (link % 2 == 0 ? 1 : WIDTH))));
      }
      out.write(form.tail());
    }
  }

  private static Time time(int links, Path file) {
    System.gc();
    double collected = collecting();
    long start = System.nanoTime();
    int read =
        ModelSource.read(file, GraphModel.PLAIN, Engine.DIALECT, Job.unlimited())
            .resolve(Map.of())
            .network()
            .links()
            .size();
    double seconds = (System.nanoTime() - start) / 1e9;
    if (read != links) {
      throw new IllegalStateException("reading gave " + read + " links");
    }
    return new Time(seconds, collecting() - collected);
  }
}
