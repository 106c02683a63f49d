package relc.internal.syntax;

import java.util.List;

/** A line of a plan, as written. */
public sealed interface PlanLine {
  /** {@code maximize EXPR} or {@code minimize EXPR}. */
  record Goal(boolean maximize, Argument target) implements PlanLine {}

  /** {@code upgrade a, a -- b [OPTIONS]}. */
  record Upgrade(List<Reference> targets, List<Attribute> options) implements PlanLine {}

  /** {@code option a -- b [ATTRS]}. */
  record Option(List<Reference> targets, List<Attribute> attributes) implements PlanLine {}

  /** {@code budget EXPR}. */
  record Budget(Arithmetic amount) implements PlanLine {}

  /** {@code require M >= EXPR} or {@code require M <= EXPR}. */
  record Require(Argument measure, boolean atLeast, Arithmetic bound) implements PlanLine {}

  /** {@code limit N}. */
  record Limit(Arithmetic count) implements PlanLine {}

  /** {@code limit N of a, b}. */
  record LimitOf(Arithmetic count, List<Reference> targets) implements PlanLine {}

  /** {@code together a, b}. */
  record Together(List<Reference> targets) implements PlanLine {}

  /** {@code buy a only with b}. */
  record OnlyWith(List<Reference> targets, List<Reference> needed) implements PlanLine {}
}
