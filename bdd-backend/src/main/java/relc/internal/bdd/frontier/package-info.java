/** Third stage: the states that a question has along an order. */
@NullMarked
package relc.internal.bdd.frontier;

import org.jspecify.annotations.NullMarked;
