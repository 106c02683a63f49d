package relc.internal.syntax;

/** One {@code key = value} between square brackets. */
public record Attribute(Name key, Arithmetic value) {}
