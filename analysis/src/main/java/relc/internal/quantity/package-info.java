/** All that can be asked of an event, each defined in one class. */
@NullMarked
package relc.internal.quantity;

import org.jspecify.annotations.NullMarked;
