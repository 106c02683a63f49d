package relc.internal.resolve;

import relc.internal.model.Wireless;
import relc.internal.source.InputException;
import relc.internal.syntax.Statement;

/** Resolves the {@code radio} and {@code scatter} lines. */
final class WirelessResolver {
  private final Context context;

  WirelessResolver(Context context) {
    this.context = context;
  }

  /** Declares the scattered nodes, before any statement can mention them. */
  void declareNodes() {
    context.each(
        Statement.ScatterLine.class,
        line -> {
          throw new InputException(line.prefix().span(), "scatter cannot be used", null);
        });
  }

  /** Declares the radio links, once the nodes have their positions. */
  Wireless declareLinks() {
    context.each(
        Statement.RadioLine.class,
        line -> {
          throw new InputException(line.kind().span(), "radio cannot be used", null);
        });
    return new Wireless();
  }
}
