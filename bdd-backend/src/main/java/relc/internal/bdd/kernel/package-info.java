/** First stage: a block, reduced to what a search has to solve. */
@NullMarked
package relc.internal.bdd.kernel;

import org.jspecify.annotations.NullMarked;
