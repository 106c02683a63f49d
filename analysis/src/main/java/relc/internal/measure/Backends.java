package relc.internal.measure;

import relc.internal.backend.Backend;
import relc.internal.bdd.BddBackend;
import relc.internal.sdp.SdpBackend;

/** The back ends that a user can ask for. */
public enum Backends {
  AUTO,
  BDD,
  SDP;

  public Backend create() {
    return switch (this) {
      case AUTO -> new AutoBackend();
      case BDD -> new BddBackend();
      case SDP -> new SdpBackend();
    };
  }
}
