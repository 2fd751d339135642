package org.sigiqc.verify;

import org.sigiqc.iqc.Snapshot;
import org.sigiqc.linalg.Mat;

/**
 * The extended system X' = AX + Bu, z = Zx X + Zu u between two knots, where it is at most
 * quadratic in time. Here z ends with the running outputs.
 */
final class Dynamics {
  /** A going forward in time, and A' going backward. */
  final Curve drift;

  /** B'. */
  final Curve bt;

  final Curve zx;
  final Curve zu;

  /** The outputs that count at one instant, on [X; u]. */
  final Curve terminal;

  /** The matrices of one snapshot, cut as the curves need them. */
  static final class Cut {
    private final Mat drift;
    private final Mat bt;
    private final Mat zx;
    private final Mat zu;
    private final Mat terminal;

    /** Cuts a snapshot. A shift F adds Fx and its derivative to z. */
    Cut(Snapshot snapshot, boolean forward, Mat shift) {
      int n = snapshot.dynamics.rows;
      int m = snapshot.dynamics.cols - n;
      Mat a = snapshot.dynamics.block(0, 0, n, n);
      Mat z = Mat.stack(snapshot.z, snapshot.running);
      if (shift.rows > 0) {
        z = Mat.stack(z, new Mat(shift.rows, n + m).setBlock(0, 0, shift));
        z = Mat.stack(z, shift.times(snapshot.dynamics));
      }
      drift = forward ? a : a.transpose();
      bt = snapshot.dynamics.block(0, n, n, m).transpose();
      zx = z.block(0, 0, z.rows, n);
      zu = z.block(0, n, z.rows, m);
      terminal = snapshot.terminal;
    }
  }

  /** The system through three cuts, the inner one at σ = share. */
  Dynamics(Cut first, Cut inner, double share, Cut last) {
    drift = Curve.through(first.drift, inner.drift, share, last.drift);
    bt = Curve.through(first.bt, inner.bt, share, last.bt);
    zx = Curve.through(first.zx, inner.zx, share, last.zx);
    zu = Curve.through(first.zu, inner.zu, share, last.zu);
    terminal = Curve.through(first.terminal, inner.terminal, share, last.terminal);
  }
}
