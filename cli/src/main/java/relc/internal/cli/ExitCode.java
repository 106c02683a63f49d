package relc.internal.cli;

/** The exit codes of every command. */
final class ExitCode {
  static final int DONE = 0;
  static final int BUG = 1;
  static final int BAD_INPUT = 2;
  static final int TOO_LARGE = 3;
  static final int INFEASIBLE = 4;

  private ExitCode() {}
}
