/** Monte Carlo estimates of a model's measures. */
@NullMarked
package relc.internal.simulate;

import org.jspecify.annotations.NullMarked;
