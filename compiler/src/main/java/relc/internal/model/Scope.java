package relc.internal.model;

/** Over what a measure is taken. */
public sealed interface Scope {
  Scope ONE = new One();

  /** The event as it is written, which gives one value. */
  record One() implements Scope {}
}
