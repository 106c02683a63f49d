/** The choice among the strategies that can solve a part, by their estimated costs. */
@NullMarked
package relc.internal.bdd.race;

import org.jspecify.annotations.NullMarked;
