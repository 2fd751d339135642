package org.sigiqc.iqc;

import org.sigiqc.linalg.Mat;
import org.sigiqc.model.Filter;
import org.sigiqc.model.Interval;
import org.sigiqc.model.Profile;

/** δ is exactly a given profile, which the artificial state drives. It needs no constraint. */
public final class KnownSignal extends SignalKind {
  private final Profile value;

  /** The set that holds the column signal {@code value} alone. */
  public KnownSignal(Profile value) {
    this.value = value.requireFinite("value");
  }

  public Profile value() {
    return value;
  }

  @Override
  public String type() {
    return "known";
  }

  @Override
  public void check(int channels, Interval span) {
    Profiles.check("value", value, channels, span);
  }

  @Override
  Part part(int channels, Interval active, Filter filter) {
    return Part.fixed(value, channels, 0);
  }

  @Override
  public SignalFamily family(int channels) {
    return SignalFamily.span(channels, value, 0, 0, t -> new Mat(channels, 0));
  }
}
