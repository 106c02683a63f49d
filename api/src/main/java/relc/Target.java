package relc;

/** What a {@link CompiledExpression} can be written as. */
public enum Target {
  /** A class that needs only the JDK. */
  JAVA,
  /** A function for MATLAB or Octave. */
  MATLAB,
  /** A Python module. */
  PYTHON,
  /** Equations in LaTeX. */
  LATEX,
  /** Equations in plain text. */
  TEXT
}
