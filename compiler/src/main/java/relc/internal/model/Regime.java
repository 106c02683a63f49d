package relc.internal.model;

/** When a measure looks at a component, and whether it may have been repaired by then. */
public enum Regime {
  LONG_RUN,
  WITHOUT_REPAIR,
  WITH_REPAIR
}
