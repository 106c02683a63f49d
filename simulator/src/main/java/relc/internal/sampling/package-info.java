/** Seeded samples in blocks, which any runner can schedule without changing a digit. */
@NullMarked
package relc.internal.sampling;

import org.jspecify.annotations.NullMarked;
