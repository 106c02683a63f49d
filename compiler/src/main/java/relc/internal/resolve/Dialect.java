package relc.internal.resolve;

import java.util.List;
import relc.internal.model.Quantity;

/** What the modules above the compiler lend it to read a model with. */
public record Dialect(List<? extends Quantity> quantities, GraphReader files) {}
