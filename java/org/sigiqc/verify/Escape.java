package org.sigiqc.verify;

/**
 * Sees an escape coming, which saves the many short steps up to it. It can only ever reject.
 *
 * <p>Near an escape 1/Yᵢᵢ falls to zero along a straight line. The escape is taken as certain once
 * the time that this predicts has stayed put while the distance to it shrank by a large factor.
 */
final class Escape {
  /** The prediction may drift by this share of the distance at which it was first made. */
  private static final double DRIFT = 0.1;

  /** The distance must be below this share of the rest of the piece, so that the data hold. */
  private static final double INSIDE = 0.25;

  private final double shrinking;
  private final double[] anchors;
  private final double[] distances;

  /** Watches an n×n matrix until the distance has shrunk by this factor. */
  Escape(int n, double shrinking) {
    this.shrinking = shrinking;
    anchors = new double[n];
    distances = new double[n];
  }

  /**
   * The time from the end of a step to a certain escape, or NaN.
   *
   * @param left the time from there to the end of the piece
   */
  double after(double step, double[] from, double[] to, double left) {
    double certain = Double.NaN;
    for (int i = 0; i < anchors.length; i++) {
      double before = from[Forms.index(i, i)];
      double rise = to[Forms.index(i, i)] - before;
      double distance = before > 0 && rise > 0 ? step * (before / rise) : Double.NaN;
      anchors[i] -= step;
      if (!(Math.abs(distance - anchors[i]) <= DRIFT * distances[i])) {
        anchors[i] = distance;
        distances[i] = distance;
      } else if (shrinking * distance < distances[i] && distance < INSIDE * left) {
        certain = distance;
      }
    }
    return certain;
  }
}
