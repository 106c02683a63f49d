package relc.internal.model;

/**
 * The operations in which a failure law is written once, to be worked out here or written down for
 * the report's script. NaN stands for no value.
 */
public interface Algebra<T> {
  Algebra<Double> NUMBERS =
      new Algebra<>() {
        @Override
        public Double number(double value) {
          return value;
        }

        @Override
        public Double apply(Double a, char operator, Double b) {
          return operator == '+'
              ? a + b
              : operator == '*' ? a * b : operator == '/' ? a / b : Math.pow(a, b);
        }

        @Override
        public Double decay(Double x, boolean complement) {
          return complement ? -Math.expm1(-x) : Math.exp(-x);
        }

        @Override
        public Double ifZero(Double x, Double then, Double otherwise) {
          return x == 0 ? then : otherwise;
        }
      };

  T number(double value);

  /** Returns the law's parameter of this name, which has this value in the model as resolved. */
  default T parameter(String name, double value) {
    return number(value);
  }

  /** Takes one of {@code + * / ^}. */
  T apply(T a, char operator, T b);

  /** Returns exp(-x), or its complement to full precision. */
  T decay(T x, boolean complement);

  T ifZero(T x, T then, T otherwise);
}
