package relc.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import relc.internal.arithmetic.ArithmeticText;
import relc.internal.syntax.Arithmetic;
import relc.internal.syntax.Name;

/** Over what a measure is taken. Unless it is a family, it has one row, of weight 1. */
public sealed interface Scope permits Scope.One, Family, Scope.Derived {
  @SuppressWarnings("ClassInitializationDeadlock") // No other code makes a One.
  Scope ONE = new One();

  /** Returns the number of rows. */
  default int size() {
    return 1;
  }

  default double weight(int row) {
    return 1;
  }

  default double totalWeight() {
    return 1;
  }

  /** Returns whether the value is that of the worst row, and not the mean. */
  default boolean isWorst() {
    return false;
  }

  default Scope withWorst(boolean worst) {
    return this;
  }

  /** The event as it is written, which gives one value. */
  record One() implements Scope {}

  /**
   * Arithmetic on other measures.
   *
   * @param term what is worked out; each name in it is the number of an operand
   * @param operands measures that are not derived
   * @param written the arithmetic as it was written, with params as their values
   * @param named the measures of the model that it names
   * @param inline the questions that are written out in it, by the names that stand for them
   */
  record Derived(
      Arithmetic term,
      List<Measure> operands,
      Arithmetic written,
      List<Measure> named,
      Map<String, Measure> inline)
      implements Scope {
    public String text() {
      return text(Measure::name);
    }

    /** Returns the arithmetic in the model language, given the text of each question in it. */
    public String text(Function<Measure, String> question) {
      return new ArithmeticText() {
        @Override
        protected String name(Name name) {
          Measure own = inline.get(name.text());
          return own == null
              ? super.name(name)
              : own.isTotal() ? "(" + question.apply(own) + ")" : question.apply(own);
        }

        @Override
        protected Optional<String> special(Arithmetic part) {
          return part instanceof Arithmetic.Call call
                  && call.arguments().size() == 1
                  && call.arguments().get(0) instanceof Arithmetic.Variable only
              ? Optional.ofNullable(inline.get(only.name().text()))
                  .map(own -> call(call.function().key(), List.of(question.apply(own))))
              : Optional.empty();
        }
      }.of(written);
    }

    /** Returns the place among the operands of the one that a name in the term stands for. */
    public int operand(Name name) {
      return Integer.parseInt(name.text());
    }
  }
}
