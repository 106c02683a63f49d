package relc.internal.definition;

import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import relc.internal.backend.AccuracyTarget;
import relc.internal.backend.Circuit;
import relc.internal.backend.Circuits;
import relc.internal.backend.Problem;
import relc.internal.backend.Role;
import relc.internal.model.Measure;
import relc.internal.model.Network;

/**
 * What is to be compiled.
 *
 * @param roles by component id
 * @param accuracy null for an exact formula
 */
public record Request(
    Network network, Measure measure, IntFunction<Role> roles, @Nullable AccuracyTarget accuracy) {
  /** Returns the same request for a row or an operand. */
  public Request of(Measure part) {
    return new Request(network, part, roles, accuracy);
  }

  public boolean countsHops() {
    return Definition.of(measure).basis() == Definition.Basis.HOP_COUNT;
  }

  /** Returns the question for a back end, if the event is a connection. */
  public Problem problem() {
    return countsHops()
        ? Problem.ofHops(network, measure.event(), roles)
        : Problem.of(network, measure.event(), roles);
  }

  public Circuit circuit() {
    return Circuits.of(network, measure.event(), roles);
  }
}
