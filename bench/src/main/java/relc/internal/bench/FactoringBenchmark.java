package relc.internal.bench;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import relc.internal.backend.Value;
import relc.internal.graph.Graph;
import relc.internal.job.Job;
import relc.internal.measure.Measures;
import relc.internal.model.Event;
import relc.internal.model.Model;
import relc.internal.quantity.Quantities;
import relc.internal.sdp.SdpBackend;
import relc.internal.testkit.Models;

/**
 * Table 1 of the hop-count paper: factoring against disjoint products on six families of topology.
 */
public final class FactoringBenchmark {

  private static final List<String> NAMES =
      List.of(
          "arbitrary", "disjoint", "almost-disjoint", "interval", "almost-interval", "wireless");

  private FactoringBenchmark() {}

  /** Returns a model of each family, with the measure M of a function of its ends, by name. */
  static Map<String, String> families(String function) {
    Map<String, String> families = new LinkedHashMap<>();
    for (String name : NAMES) {
      Path file = Timed.RELC.resolveSibling("examples/papers/hop-count/" + name + ".rel");
      String model = Topologies.imported(file.toString(), function);
      families.put(name.replace('-', ' '), model.replace("(all)", "(1, {last})"));
    }
    return families;
  }

  public static void main(String[] args) {
    Table.head(
        "topology | paths | factoring: terms | products: terms | times fewer | times faster");
    families("ehc").forEach((name, text) -> compare(name, Models.parse(Quantities.ALL, text)));
  }

  private static void compare(String name, Model model) {
    Event.Connected ends = model.measure("M").ends();
    Supplier<Factoring> factoring =
        () -> new Factoring(Graph.of(model.network()), ends.source(), ends.sink(), 0.9);
    Supplier<Value> products =
        () ->
            new Measures(new SdpBackend(), new Job(1, null, null))
                .evaluate(model, model.measure("M"));
    Factoring slow = factoring.get();
    Value fast = products.get();
    Timed.requireAgreement(name, slow.hopCount(), fast.value());
    long terms = fast.effort().counts().getOrDefault("terms", 0L);
    Table.row(
        "%s | %,d | %,d | %,d | %,.1f | %,.1f",
        name,
        fast.effort().counts().getOrDefault("paths", 0L),
        slow.terms(),
        terms,
        (double) slow.terms() / (double) terms,
        Timed.best(1, 2, factoring) / Timed.best(1, 2, products));
  }
}
