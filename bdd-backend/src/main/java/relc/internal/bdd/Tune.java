package relc.internal.bdd;

final class Tune {
  static final double PAST = Double.parseDouble(System.getProperty("past", "0.1"));
  static final double CUT = Double.parseDouble(System.getProperty("cut", "0.05"));
  static final double OUTER = Double.parseDouble(System.getProperty("outer", "0.05"));
  static final double EFFORT = Double.parseDouble(System.getProperty("effort", "1"));
  static final boolean LOG = Boolean.getBoolean("log");
  static final int MODE = Integer.getInteger("mode", 0);
  static final int HOPS = Integer.getInteger("hops", 0);
  static final int START = Integer.getInteger("start", 0);

  private Tune() {}
}
