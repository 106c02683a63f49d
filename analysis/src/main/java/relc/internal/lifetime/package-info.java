/** What failure and repair rates give: chances at a time, mean lives and failure frequencies. */
@NullMarked
package relc.internal.lifetime;

import org.jspecify.annotations.NullMarked;
