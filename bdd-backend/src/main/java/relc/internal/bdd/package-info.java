/** The decision-diagram back end. */
@NullMarked
package relc.internal.bdd;

import org.jspecify.annotations.NullMarked;
