package relc.internal.arithmetic;

import java.util.List;

/**
 * One operation in a list of them, whose operands are earlier ones.
 *
 * @param operator one of + - * / ^, a {@link MathFunction}, "ifzero", or one with a text
 * @param text the digits of a "number"; the name of a "param", whose operand defines it; what a
 *     "check" says unless its first operand is between the other two; or the model's own value of a
 *     "distance", whose operands are a place's two numbers and a component's id
 */
public record Term(String operator, String text, List<Integer> operands) {}
