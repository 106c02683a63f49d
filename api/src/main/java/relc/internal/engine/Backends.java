package relc.internal.engine;

import relc.internal.backend.Backend;
import relc.internal.bdd.BddBackend;

/** The back ends that a user can ask for. */
public enum Backends {
  AUTO,
  BDD,
  SDP;

  public Backend create() {
    return new BddBackend();
  }
}
