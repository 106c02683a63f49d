/** Boolean work in JavaBDD. */
@NullMarked
package relc.internal.bdd.logic;

import org.jspecify.annotations.NullMarked;
