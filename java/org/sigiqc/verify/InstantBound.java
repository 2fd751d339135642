package org.sigiqc.verify;

import java.util.ArrayList;
import java.util.List;
import org.sigiqc.iqc.Constraint;
import org.sigiqc.iqc.Rule;
import org.sigiqc.linalg.Mat;
import org.sigiqc.linalg.Vectors;
import org.sigiqc.model.Side;

/**
 * The largest |e| at one instant, for x = c + Σ^½ ξ with |ξ|² ≤ ρ + |Fx|², and for inputs and
 * states that meet the END constraints.
 *
 * <p>Only the rows e, Fx and the END constraints' z matter, so ξ needs one entry for each of them.
 * The END multipliers keep their shape, and the {@link Dual} chooses their sizes anew.
 */
final class InstantBound {
  private final Mat shift;
  private final Scales scales;
  private final int n;
  private final List<Constraint> ends = new ArrayList<>();
  private final List<Mat> forms = new ArrayList<>();
  private final Dual dual;
  private double doubt;

  InstantBound(Multipliers multipliers, Mat shift, Scales scales, double excess) {
    this.shift = shift;
    this.scales = scales;
    n = multipliers.system.states();
    List<Constraint> constraints = multipliers.system.constraints();
    for (int k = 0; k < constraints.size(); k++) {
      if (constraints.get(k).rule() == Rule.END) {
        ends.add(constraints.get(k));
        forms.add(multipliers.matrix(k, 0, Side.AFTER));
      }
    }
    dual = new Dual(1 + ends.size(), excess);
  }

  /** The bound at σ of a piece, for a packed Y = [Σ c; c' ρ]. Infinite if there is none. */
  double at(Piece piece, double sigma, double[] y) {
    Mat output = piece.dynamics.terminal.at(sigma);
    Mat rows = rows(piece, sigma, output);
    Mat covariance = covariance(rows, y, output.rows);
    double rho = y[y.length - 1];
    if (!covariance.isFinite() || !Double.isFinite(rho)) {
      return Double.POSITIVE_INFINITY;
    }
    if (rows.rows == 1 && Vectors.maxAbs(rows.block(0, n, 1, rows.cols - n).a[0]) == 0) {
      return Math.abs(center(rows.a[0], y))
          + Math.sqrt(Math.max(0, rho) * Math.max(0, covariance.a[0][0]));
    }
    // The root is triangular and Fx comes last, so the other rows need only the first entries of ξ.
    int read = rows.rows - shift.rows;
    Mat map = map(rows, covariance, y);
    Mat shifted = map.block(read, 0, shift.rows, map.cols);
    Mat ellipsoid = shifted.transposeTimes(shifted);
    ellipsoid.a[0][0] += shift.rows > 0 ? rho : Math.max(0, rho);
    for (int i = map.cols - rows.rows; i < map.cols; i++) {
      ellipsoid.a[i][i] -= 1;
    }
    int kept = map.cols - shift.rows;
    Mat reduced = Forms.maximum(ellipsoid, kept);
    if (reduced == null) {
      return Double.POSITIVE_INFINITY;
    }
    Mat[] constraints = new Mat[1 + ends.size()];
    constraints[0] = reduced;
    for (int k = 0, row = output.rows; k < forms.size(); row += forms.get(k++).rows) {
      Mat m = forms.get(k);
      constraints[k + 1] = Forms.pullBack(m, map.block(row, 0, m.rows, kept));
    }
    Mat e = map.block(0, 0, output.rows, kept);
    return Math.sqrt(dual.bound(e.transposeTimes(e), constraints));
  }

  /** What the errors of terms that cancel added to the square of the last bound, about. */
  double doubt() {
    return doubt;
  }

  /** e, the END constraints' z and Fx, on [X; u]. */
  private Mat rows(Piece piece, double sigma, Mat output) {
    Mat rows = output;
    for (Constraint end : ends) {
      Mat zx = piece.dynamics.zx.at(sigma).block(end.firstRow(), 0, end.cone().size(), n);
      Mat zu = piece.dynamics.zu.at(sigma).block(end.firstRow(), 0, zx.rows, output.cols - n);
      rows = Mat.stack(rows, new Mat(zx.rows, output.cols).setBlock(0, 0, zx).setBlock(0, n, zu));
    }
    return Mat.stack(rows, new Mat(shift.rows, output.cols).setBlock(0, 0, shift));
  }

  /** The rows' covariance, raised by the error that Σ may have. */
  private Mat covariance(Mat rows, double[] y, int outputs) {
    int[] read = Forms.used(rows.block(0, 0, rows.rows, n - 1).transpose(), 0);
    Mat sigma = new Mat(read.length, read.length);
    for (int i = 0; i < read.length; i++) {
      for (int j = 0; j <= i; j++) {
        sigma.a[i][j] = y[Forms.index(read[i], read[j])];
        sigma.a[j][i] = sigma.a[i][j];
      }
    }
    Mat z = rows.columns(read).transpose();
    Mat covariance = Forms.pullBack(sigma, z);
    doubt = 0;
    for (int j = 0; j < rows.rows; j++) {
      double error = scales.accuracy() * Forms.uncancelled(sigma, z, j);
      covariance.a[j][j] += error;
      doubt += j < outputs ? error * Math.abs(y[y.length - 1]) : 0;
    }
    return covariance;
  }

  private double center(double[] row, double[] y) {
    double center = row[n - 1];
    for (int i = 0; i < n - 1; i++) {
      center += row[i] * y[Forms.index(n - 1, i)];
    }
    return center;
  }

  /** The rows on [1; u; ξ], with those inputs on which they depend. */
  private Mat map(Mat rows, Mat covariance, double[] y) {
    int[] inputs = Forms.used(rows.transpose(), n);
    Mat map = new Mat(rows.rows, 1 + rows.rows + inputs.length);
    for (int i = 0; i < rows.rows; i++) {
      map.a[i][0] = center(rows.a[i], y);
    }
    return map.setBlock(0, 1, rows.columns(inputs))
        .setBlock(0, 1 + inputs.length, Forms.root(covariance));
  }
}
