package relc.internal.resolve;

import java.util.BitSet;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import relc.internal.syntax.Arithmetic;

/**
 * How the failure laws of a model follow from its params, as arithmetic in which every attribute
 * has been put in, so that it can be worked out elsewhere. Numbers are indexes into {@code terms}.
 *
 * @param terms each after its operands
 * @param params the term of each param
 * @param structural the params that also shape the network or a hop limit, which terms do not show
 * @param laws by component id, the term of each failure attribute, such as p or mttf
 * @param times the term of each measure's time, by the measure's name
 */
public record ParamFormulas(
    List<Term> terms,
    Map<String, Integer> params,
    Set<String> structural,
    List<Map<String, Integer>> laws,
    Map<String, Integer> times) {
  /**
   * One operation.
   *
   * @param operator "number", "param", one of + - * / ^, or a function of the language
   * @param text the decimal digits of a number, or the name of a param, whose operand defines it
   */
  public record Term(String operator, String text, List<Integer> operands) {}

  public static ParamFormulas of(ModelSource source, Map<String, Arithmetic> overrides) {
    return source.resolve(
        overrides, (model, context) -> new ParamTracer(context, overrides).trace(model));
  }

  /** Returns the params on which some of these terms depend. */
  public Set<String> paramsOf(Collection<Integer> roots) {
    BitSet needed = new BitSet();
    roots.forEach(needed::set);
    Set<String> names = new HashSet<>();
    for (int i = needed.length() - 1; i >= 0; i = needed.previousSetBit(i - 1)) {
      terms.get(i).operands().forEach(needed::set);
      if (terms.get(i).operator().equals("param")) {
        names.add(terms.get(i).text());
      }
    }
    return names;
  }
}
