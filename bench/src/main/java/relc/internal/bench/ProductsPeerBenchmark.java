package relc.internal.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import relc.internal.model.Event;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.testkit.Models;

/**
 * Whole-process {@code relc eval --backend sdp} beside PyRBD3, with failing nodes. The first
 * argument is a program that takes an edge list of numbered nodes, the source, the sink and p, and
 * prints the paths, the terms and the reliability. Further arguments are graph files as FILE:A,B.
 */
public final class ProductsPeerBenchmark {
  private static final int MOST_SECONDS = 90;

  private ProductsPeerBenchmark() {}

  public static void main(String[] args) {
    if (args.length == 0) {
      throw new IllegalArgumentException("usage: bench/run ProductsPeer PEER [FILE:A,B]...");
    }
    Map<String, String> cases =
        new LinkedHashMap<>(
            args.length > 1 ? Map.of() : FactoringBenchmark.families("reliability"));
    for (String file : Arrays.copyOfRange(args, 1, args.length)) {
      String model = "default node [p = 0.9]\n" + Topologies.imported(file, "reliability");
      cases.put(file.replaceAll(".*/", ""), model);
    }
    Table.head("case | paths | relc: terms | peer: terms | relc | peer | times slower");
    cases.forEach((name, text) -> compare(name, text, args[0]));
  }

  private static void compare(String name, String text, String program) {
    Model model = Models.parse(Quantities.ALL, text);
    Event.Connected ends = model.measure("M").ends();
    Stream<String> lines =
        model.network().links().stream().map(link -> (link.from() + 1) + " " + (link.to() + 1));
    Path links =
        Timed.scratch(lines.distinct().collect(Collectors.joining("\n", "", "\n")), ".edges");
    Timed own = Timed.eval(MOST_SECONDS, text, "--measure", "M", "--backend", "sdp", "--json");
    Timed peer = Timed.run(MOST_SECONDS, program, links, ends.source() + 1, ends.sink() + 1, 0.9);
    String[] answer = peer.output().strip().split("\\s+", -1);
    if (peer.finished()) {
      Timed.requireAgreement(name, own.number("\"value\""), Double.parseDouble(answer[2]));
    }
    String theirs =
        peer.finished() ? String.format(Locale.ROOT, "%,d", Long.parseLong(answer[1])) : "";
    Table.row(
        "%s | %,.0f | %,.0f | %s | %s | %s | %s",
        name, own.number("\"paths\""), own.number("\"terms\""), theirs, own, peer, peer.over(own));
  }
}
