package relc.internal.backend;

import java.util.Map;

/** Which back end ran, and counts such as the nodes, terms and paths that it made. */
public record Effort(String backend, Map<String, Long> counts) {
  public static Effort nodes(String backend, long nodes) {
    return new Effort(backend, Map.of("nodes", nodes));
  }
}
