package relc.internal.backend;

import java.util.function.IntFunction;
import relc.internal.expr.Probabilities;
import relc.internal.model.Network;

/** What a component is to one compilation. */
public enum Role {
  /** Always up. */
  UP,
  /** Always down, as a candidate that is not built. */
  DOWN,
  /** An input of the expression. */
  VARIABLE;

  /** Returns the roles in the network as it stands: what can fail varies, candidates are absent. */
  public static IntFunction<Role> asBuilt(Network network) {
    return id ->
        network.component(id).isCandidate()
            ? DOWN
            : network.component(id).canFail() ? VARIABLE : UP;
  }

  /** Returns whether a component is built and can fail. */
  public static boolean fails(Network network, int id) {
    return asBuilt(network).apply(id) == VARIABLE;
  }

  /** Returns the roles for a plan, which may build a candidate by raising its p from 0. */
  public static IntFunction<Role> withCandidates(Network network) {
    return id ->
        network.component(id).isCandidate() || network.component(id).canFail() ? VARIABLE : UP;
  }

  /** Returns the roles for one evaluation, where a p of 0 or 1 needs no variable. */
  public static IntFunction<Role> at(Probabilities point) {
    return id -> point.p(id) == 0 ? DOWN : point.q(id) == 0 ? UP : VARIABLE;
  }
}
