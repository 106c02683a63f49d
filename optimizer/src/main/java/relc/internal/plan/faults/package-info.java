/** What single faults cost in a network with devices, as a guide and a bound for its plans. */
@NullMarked
package relc.internal.plan.faults;

import org.jspecify.annotations.NullMarked;
