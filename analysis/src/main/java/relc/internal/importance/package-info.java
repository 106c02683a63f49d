/** Weak points: how much each component matters, and the minimal cuts. */
@NullMarked
package relc.internal.importance;

import org.jspecify.annotations.NullMarked;
