package relc.internal.model;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import relc.internal.source.Suggestions;

/**
 * What a model says of how sure its numbers are.
 *
 * @param params those that have a distribution
 * @param errorFactors by the id of a component that can fail; each is above 1
 */
public record Uncertain(List<String> params, SortedMap<Integer, Double> errorFactors) {
  public static final Uncertain NOTHING = new Uncertain(List.of(), Collections.emptySortedMap());

  /** Returns what is lost when the params are written as their values, if anything is. */
  public Optional<String> lossInWriting() {
    return params.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "params are written as their values, which loses the uncertainty of "
                + Suggestions.list(params));
  }
}
