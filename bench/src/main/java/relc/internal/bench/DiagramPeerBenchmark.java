package relc.internal.bench;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import relc.internal.backend.Problem;
import relc.internal.bdd.BddBackend;
import relc.internal.graph.Graph;
import relc.internal.job.Job;
import relc.internal.model.Model;
import relc.internal.output.Numbers;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Answers;
import relc.internal.testkit.Models;

/**
 * Whole-process {@code relc eval} beside reliability_tdzdd, once in row or breadth-first order and
 * once in relc's. The arguments are the peer's program, and then any graph files as FILE or
 * FILE:A,B.
 */
public final class DiagramPeerBenchmark {
  private static final int MOST_SECONDS = 90;
  private static final String LINKS = "default link [p = 0.9]\n";

  /** A model; its lines are in row order if it is regular. */
  private record Case(String name, String text, boolean regular) {
    static Case of(String name, String links, String terminals, boolean regular) {
      return new Case(name, links + "measure M = reliability(" + terminals + ")\n", regular);
    }

    static Case of(String file) {
      return new Case(file.replaceAll(".*/", ""), Topologies.imported(file, "reliability"), false);
    }
  }

  private DiagramPeerBenchmark() {}

  public static void main(String[] args) {
    if (args.length == 0) {
      throw new IllegalArgumentException("usage: bench/run DiagramPeer PEER [FILE[:A,B]]...");
    }
    List<Case> cases = args.length > 1 ? Stream.of(args).skip(1).map(Case::of).toList() : usual();
    Table.head(
        "case | relc | peer, plain order | times slower | times the memory | peer, relc's order | times slower");
    for (Case each : cases) {
      compare(each, args[0]);
    }
  }

  private static List<Case> usual() {
    String six = "1, 30, 70, 100, 140, 170";
    String failing = Topologies.gabriel(140, 2) + "default node [p = 0.9]\n";
    return List.of(
        Case.of("10x10 grid, corners", Models.grid(10, 10), "1, 100", true),
        Case.of("7x1000 grid, corners", Models.grid(1000, 7), "1, 7000", true),
        Case.of("12x12 grid, all", Models.grid(12, 12), "all", true),
        Case.of("13x13 grid, all", Models.grid(13, 13), "all", true),
        Case.of("K14, all", Models.complete(14), "all", true),
        Case.of("Gabriel graph of 170, 6 terminals", Topologies.gabriel(170, 1), six, false),
        Case.of("Gabriel graph of 140, nodes fail too", failing, "1, 140", false),
        Case.of("random cubic graph of 76, all", Topologies.cubic(76, 1), "all", false));
  }

  private static void compare(Case each, String peer) {
    Model model = Models.parse(Quantities.ALL, LINKS + each.text());
    Problem problem = Answers.problem(model, model.measure("M"));
    Graph graph = problem.graph();
    int[] hops = graph.hopsAround(problem.root());
    Comparator<Integer> outward =
        Comparator.comparingInt(e -> hops[graph.from(e)] + hops[graph.to(e)]);
    Timed own = Timed.eval(MOST_SECONDS, LINKS + each.text(), "--json");
    Stream<Integer> edges = IntStream.range(0, graph.edges()).boxed();
    Timed plain = runPeer(peer, problem, each.regular() ? edges : edges.sorted(outward));
    int[] order = BddBackend.edgeOrder(problem, Job.unlimited());
    Timed ordered = runPeer(peer, problem, IntStream.of(order).boxed());
    for (Timed run : List.of(plain, ordered)) {
      if (run.finished()) {
        Timed.requireAgreement(each.name(), own.number("\"value\""), run.number("prob"));
      }
    }
    Table.row(
        "%s | %s | %s | %s | %s | %s | %s",
        each.name(),
        own,
        plain,
        ratio(plain, plain.seconds() / own.seconds()),
        ratio(plain, plain.megabytes() / own.megabytes()),
        ordered,
        ratio(ordered, ordered.seconds() / own.seconds()));
  }

  private static String ratio(Timed peer, double ratio) {
    return (peer.finished() ? "" : "over ") + Numbers.significant(ratio, ratio < 100 ? 2 : 3);
  }

  /** The peer silently drops parallel links, so it gets each bundle as one link. */
  private static Timed runPeer(String peer, Problem problem, Stream<Integer> order) {
    Graph graph = problem.graph();
    Map<String, Double> down = new LinkedHashMap<>();
    for (int e : order.toList()) {
      int from = graph.from(e) + 1;
      int to = graph.to(e) + 1;
      down.merge(Math.min(from, to) + " " + Math.max(from, to), 0.1, (a, b) -> a * b);
    }
    Path links =
        data(
            down.entrySet().stream().map(link -> link.getKey() + " " + (1 - link.getValue())),
            "\n");
    IntStream ends =
        IntStream.concat(IntStream.of(problem.root()), IntStream.of(problem.targets()));
    Path terminals = data(ends.mapToObj(v -> Integer.toString(v + 1)), " ");
    if (!problem.vertexFails(problem.root())) {
      return Timed.run(MOST_SECONDS, peer, links, terminals);
    }
    Path nodes = data(IntStream.rangeClosed(1, graph.vertices()).mapToObj(v -> v + " 0.9"), "\n");
    return Timed.run(MOST_SECONDS, peer, "-vertex", "--vertexfile=" + nodes, links, terminals);
  }

  private static Path data(Stream<String> items, String separator) {
    return Timed.scratch(items.collect(Collectors.joining(separator, "", "\n")), ".dat");
  }
}
