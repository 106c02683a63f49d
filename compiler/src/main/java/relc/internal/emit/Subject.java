package relc.internal.emit;

import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import relc.internal.backend.Formula;
import relc.internal.backend.Role;
import relc.internal.backend.Total;
import relc.internal.expr.Expression;
import relc.internal.expr.Probabilities;
import relc.internal.job.Job;
import relc.internal.model.Family;
import relc.internal.model.Measure;
import relc.internal.model.Model;
import relc.internal.model.Network;
import relc.internal.output.Descriptions;

/**
 * A compiled measure, as the emitters see it.
 *
 * @param point the probabilities that the model gives its components for this measure
 * @param components the ids of the built components that can fail, which is the order of every
 *     emitted array
 */
public record Subject(
    Model model, Measure measure, Formula formula, Probabilities point, List<Integer> components) {

  /** Takes the formula of the network as it is built. */
  public static Subject of(Model model, Measure measure, Formula formula, Probabilities point) {
    Network network = model.network();
    List<Integer> failing =
        IntStream.range(0, network.size()).filter(id -> Role.fails(network, id)).boxed().toList();
    return new Subject(model, measure, formula, point, failing);
  }

  Expression expression() {
    return formula.expression();
  }

  /** Returns whether the formula's first outputs are all that a reader needs. */
  public boolean isPlain() {
    return !(formula instanceof Total total) || total.isMean();
  }

  /**
   * Returns the part whose rows are listed: the family itself, or the first that its arithmetic
   * uses.
   */
  public OptionalInt listedPart() {
    List<Total.Part> parts = formula instanceof Total total ? total.parts() : List.of();
    return IntStream.range(0, parts.size())
        .filter(part -> parts.get(part).measure().isTotal())
        .findFirst();
  }

  public List<String> rowKeys() {
    if (!(formula instanceof Total total) || listedPart().isEmpty()) {
      return List.of();
    }
    Family family = total.parts().get(listedPart().getAsInt()).measure().members().orElseThrow();
    return IntStream.range(0, family.size())
        .mapToObj(row -> family.key(model.network(), row))
        .toList();
  }

  public boolean isHopCount() {
    return formula instanceof Formula.HopCount;
  }

  /** Returns the place of a component in the emitted arrays. */
  int position(int id) {
    return Collections.binarySearch(components, id);
  }

  /** Returns this with a formula in the components alone, and not in zones. */
  public Subject withoutZones(Job job) {
    return model.network().hasDevices() ? StageInputs.of(this, job) : this;
  }

  /** Returns whether some inputs are stages of components. */
  public boolean hasStages() {
    return components.stream().anyMatch(id -> id >= model.network().size());
  }

  public String name(int id) {
    int size = model.network().size();
    return model.network().component(id % size).name()
        + (id >= size ? " not faulted" : position(size + id) >= 0 ? " not isolated" : "");
  }

  List<String> names() {
    return components.stream().map(this::name).toList();
  }

  List<String> defaults() {
    return components.stream().map(id -> Double.toString(point.p(id))).toList();
  }

  /** Returns "R = reliability(s, t) in bridge.rel". */
  String title() {
    return Descriptions.equation(model.network(), measure) + " in " + fileName(model);
  }

  /** Returns the name of a model's file, without its folder. */
  public static String fileName(Model model) {
    return model.source().name().replaceFirst("(?s).*[/\\\\]", "");
  }
}
