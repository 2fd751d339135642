package org.sigiqc.model;

/**
 * The signals that a disturbance admits. Get one from {@code org.sigiqc.Signals}; other
 * implementations are not supported, and methods may be added.
 */
public interface SignalSet {
  /** The name of this kind in a problem's {@code type} field. */
  String type();

  /** Whether a multiplier's {@code order} and {@code pole} mean anything for this kind. */
  default boolean takesFilter() {
    return false;
  }

  /** Throws unless this set suits that many channels and has data for the span. */
  void check(int channels, Interval span);
}
