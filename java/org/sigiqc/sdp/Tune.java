package org.sigiqc.sdp;

public final class Tune {
  static int lost;
  static int cg;
  public static final boolean LOG = Boolean.getBoolean("log");

  public static double get(String name, double value) {
    return Double.parseDouble(System.getProperty(name, Double.toString(value)));
  }
}
