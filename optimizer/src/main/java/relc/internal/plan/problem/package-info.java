/**
 * A plan as an optimisation problem. An <em>item</em> is a component that may change, and has a
 * list of <em>choices</em>. A solution gives each item a <em>pick</em>, the index of its choice,
 * and a <em>level</em> for that choice's continuous upgrade. Every search minimises a
 * <em>loss</em>: the cost, or a measure on the scale of {@link
 * relc.internal.plan.problem.Objective}.
 */
@NullMarked
package relc.internal.plan.problem;

import org.jspecify.annotations.NullMarked;
