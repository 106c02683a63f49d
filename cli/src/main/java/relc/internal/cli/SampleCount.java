package relc.internal.cli;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;
import relc.internal.syntax.Decimals;

/** Reads a number of samples, which may be written as 1e6. */
final class SampleCount implements ITypeConverter<Long> {
  @Override
  public Long convert(String text) {
    try {
      return Decimals.parse(text).orElseThrow(ArithmeticException::new).longValueExact();
    } catch (ArithmeticException e) {
      throw new TypeConversionException(
          "'" + text + "' is not a whole number such as 100000 or 1e6");
    }
  }
}
