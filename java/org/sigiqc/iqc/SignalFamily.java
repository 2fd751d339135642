package org.sigiqc.iqc;

import java.util.function.DoubleFunction;
import org.sigiqc.linalg.Mat;
import org.sigiqc.model.Profile;
import org.sigiqc.model.Side;

/** The signals δ(t) = center(t) + r(t), with r from one of three shapes of set. */
public final class SignalFamily {
  /** The shapes. */
  public enum Shape {
    /** The L2 norm of r is at most the (constant) radius. */
    ENERGY,
    /** |r(t)| ≤ radius(t) at every t, and |dδ/dt| ≤ rate. */
    POINTWISE,
    /** r(t) = basis(t) ξ with |ξ| at most the (constant) radius. ξ may have no entries. */
    SPAN
  }

  private final Shape shape;
  private final int channels;
  private final Profile center;
  private final Profile radius;
  private final double rate;
  private final double frequency;
  private final DoubleFunction<Mat> basis;

  private SignalFamily(
      Shape shape,
      int channels,
      Profile center,
      Profile radius,
      double rate,
      double frequency,
      DoubleFunction<Mat> basis) {
    this.shape = shape;
    this.channels = channels;
    this.center = center;
    this.radius = radius;
    this.rate = rate;
    this.frequency = frequency;
    this.basis = basis;
  }

  static SignalFamily energy(int channels, double bound) {
    return new SignalFamily(
        Shape.ENERGY,
        channels,
        Profiles.ZERO,
        Profile.constant(bound),
        Double.POSITIVE_INFINITY,
        0,
        t -> new Mat(channels, 0));
  }

  static SignalFamily pointwise(int channels, Profile center, Profile bound, double rate) {
    return new SignalFamily(
        Shape.POINTWISE, channels, center, bound, rate, 0, t -> new Mat(channels, 0));
  }

  static SignalFamily span(
      int channels, Profile center, double bound, double frequency, DoubleFunction<Mat> basis) {
    return new SignalFamily(
        Shape.SPAN,
        channels,
        center,
        Profile.constant(bound),
        Double.POSITIVE_INFINITY,
        frequency,
        basis);
  }

  public Shape shape() {
    return shape;
  }

  /** The center at one time, with one entry for each channel. */
  public double[] center(double t, Side side) {
    return Profiles.column(center, channels, t, side).transpose().a[0];
  }

  public double radius(double t, Side side) {
    return radius.at(t, side).get(0, 0);
  }

  /** The limit on |dδ/dt| inside the window; infinite when there is none. */
  public double rate() {
    return rate;
  }

  /** For SPAN: the basis at one time, with one row for each channel. */
  public Mat basis(double t) {
    return basis.apply(t);
  }

  /** For SPAN: the highest frequency in the basis, in rad/s. */
  public double frequency() {
    return frequency;
  }

  /** The times, in no order, at which the center or the radius may have a kink or a jump. */
  public double[] times() {
    return Profiles.join(center.times(), radius.times());
  }
}
