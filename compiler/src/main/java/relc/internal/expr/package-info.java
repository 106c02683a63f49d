/** The expression: one DAG that every back end makes and every consumer reads. */
@NullMarked
package relc.internal.expr;

import org.jspecify.annotations.NullMarked;
