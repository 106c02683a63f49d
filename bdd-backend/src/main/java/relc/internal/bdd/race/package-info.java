/** The choice between the ways to solve a part, by their forecasts. */
@NullMarked
package relc.internal.bdd.race;

import org.jspecify.annotations.NullMarked;
