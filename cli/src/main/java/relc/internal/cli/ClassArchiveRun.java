package relc.internal.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs the common commands once, so that the launcher can archive the classes that they load. */
public final class ClassArchiveRun {
  private static final String MODEL =
      """
      param up = 0.9
      default link [p = up]
      node a, b [mttf = 1000 * 2, mttr = 4]
      link s -- a -- t -- c -- s -- b -- t
      link a -- b -- c
      measure R = reliability(s, t)
      measure All = reliability(all)
      measure H = ehc(s, t)
      measure Near = reliability(s, t) [hops = 2]
      measure Fed = served(n, s) for n in nodes
      measure Pairs = availability(x, y) for x, y in pairs
      measure Down = 8760 * (1 - Fed)
      plan more {
        maximize R
        upgrade links [cost = 1]
        budget 0.1
      }
      """;
  private static final String GRAPH =
      "graph [ node [ id 0 label \"s\" ] node [ id 1 label \"t\" ] edge [ source 0 target 1 ] ]";
  private static final List<String> COMMANDS =
      List.of(
          "eval",
          "eval --json",
          "eval --backend sdp",
          "check",
          "optimize",
          "importance",
          "emit --lang java");

  private ClassArchiveRun() {}

  public static void main(String[] args) throws IOException {
    Main.prepare();
    Path model = Files.createTempFile("relc", ".rel");
    Path graph = Files.createTempFile("relc", ".gml");
    try {
      Files.writeString(model, MODEL);
      Files.writeString(graph, GRAPH);
      for (String command : COMMANDS) {
        run(command, model);
      }
      run("eval --link-p 0.9 --terminals s,t", graph);
    } finally {
      Files.delete(model);
      Files.delete(graph);
    }
  }

  private static void run(String command, Path file) {
    Relc.run(
        Main.console(),
        Stream.concat(Stream.of(command.split(" ", -1)), Stream.of(file.toString()))
            .toArray(String[]::new));
  }
}
