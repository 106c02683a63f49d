/** What uncertain params and rates do to the measures and to the plans. */
@NullMarked
package relc.internal.uncertainty;

import org.jspecify.annotations.NullMarked;
