package org.sigiqc.iqc;

import org.sigiqc.model.EnergyBall;
import org.sigiqc.model.Filter;
import org.sigiqc.model.InputException;
import org.sigiqc.model.Interval;
import org.sigiqc.model.SignalSet;

/** A kind of disturbance: how it is proved, and how the worst-case search may choose it. */
public abstract class SignalKind implements SignalSet {
  SignalKind() {}

  /** The kind behind a set. */
  public static SignalKind of(SignalSet set) {
    if (set instanceof EnergyBall) {
      return new EnergySignal((EnergyBall) set);
    }
    if (set instanceof SignalKind) {
      return (SignalKind) set;
    }
    throw new InputException("type", "is not one of ours. Take it from org.sigiqc.Signals.");
  }

  /** The block's equations. They need to hold in {@code active} alone, where δ is not cut off. */
  abstract Part part(int channels, Interval active, Filter filter);

  /** Exactly the signals of this set, before window and weight. */
  public abstract SignalFamily family(int channels);
}
