package org.sigiqc.verify;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigiqc.linalg.Lu;
import org.sigiqc.linalg.Mat;

/**
 * Solves AY + YA' + C = 0 for a small stable A by Smith's doubling: with G = √(2p) (pI − A)⁻¹ and Φ
 * = (pI − A)⁻¹(pI + A), Y is the sum of Φᵏ GCG' Φ'ᵏ over all k.
 */
final class Lyapunov {
  /** A power of Φ below this adds nothing to the sum, in which it enters squared. */
  private static final double NEGLIGIBLE = 1e-9;

  /** 2^40 terms reach modes that decay a million million times more slowly than they turn. */
  private static final int DOUBLINGS = 40;

  private final Mat gain;
  private final List<Mat> powers;

  private Lyapunov(Mat gain, List<Mat> powers) {
    this.gain = gain;
    this.powers = powers;
  }

  /** The solver, or null unless A is stable. */
  static @Nullable Lyapunov of(Mat a) {
    Mat inverse = inverse(a);
    if (inverse == null) {
      return null;
    }
    double p = Math.sqrt(a.maxAbs() / inverse.maxAbs());
    Mat resolvent = inverse(a.copy().scale(-1).addDiagonal(p));
    if (resolvent == null) {
      return null;
    }
    List<Mat> powers = new ArrayList<>();
    Mat power = resolvent.times(a.copy().addDiagonal(p));
    while (!(power.maxAbs() < NEGLIGIBLE)) {
      if (powers.size() == DOUBLINGS || !power.isFinite()) {
        return null;
      }
      powers.add(power);
      power = power.times(power);
    }
    return new Lyapunov(resolvent.scale(Math.sqrt(2 * p)), powers);
  }

  /** A⁻¹, or null if A is singular. */
  static @Nullable Mat inverse(Mat a) {
    Lu lu = Lu.of(a);
    return lu == null ? null : lu.solve(Mat.identity(a.rows));
  }

  /** Y for a symmetric C. */
  Mat solve(Mat c) {
    Mat y = gain.times(gain.times(c).transpose());
    for (Mat power : powers) {
      y.addProduct(1, power, power.times(y).transpose());
    }
    return y;
  }
}
