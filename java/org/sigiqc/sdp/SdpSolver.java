package org.sigiqc.sdp;

import org.jspecify.annotations.Nullable;
import org.sigiqc.linalg.Workers;

/** The settings of a solve, and the way to start one. Each setter returns this object. */
public final class SdpSolver {
  /** Hears of each iteration. It may throw to cancel the solve. */
  @FunctionalInterface
  public interface Listener {
    void iteration(int number, double primalObjective, double dualObjective, double error);
  }

  /** The matrices of a block's size that its data, its cone and the solution hold. */
  private static final double MATRICES_PER_BLOCK = 32;

  /** What Java adds to an array, in doubles. */
  private static final double HEADERS = 6;

  double tolerance = 1e-7;
  double reach = 100;
  int maxIterations = 150;
  Workers workers = new Workers(1);
  @Nullable Listener listener;
  @Nullable Runnable checkpoint;
  double @Nullable [] start;
  double startGap;

  /** The largest relative gap and residuals that count as optimal. The default is 1e-7. */
  public SdpSolver tolerance(double value) {
    tolerance = value;
    return this;
  }

  /**
   * How many times larger than the scaled data the first S and Y are. The default of 100 suits a
   * solution of unknown size, and less saves iterations on a problem that is well scaled.
   */
  public SdpSolver reach(double value) {
    reach = value;
    return this;
  }

  /** The default is 150. */
  public SdpSolver maxIterations(int value) {
    maxIterations = value;
    return this;
  }

  /** Threads for large Schur complements. The default is the caller's alone. */
  public SdpSolver workers(Workers value) {
    workers = value;
    return this;
  }

  /** Runs this often within an iteration, which may take minutes. It may throw to cancel. */
  public SdpSolver checkpoint(Runnable value) {
    checkpoint = value;
    return this;
  }

  public SdpSolver listener(Listener value) {
    listener = value;
    return this;
  }

  /**
   * Starts from this x if it is strictly feasible, and then all iterates are. It should lie well
   * inside the constraints.
   *
   * @param gap a generous guess of how far its objective lies above the optimum
   */
  public SdpSolver start(double[] x, double gap) {
    start = x.clone();
    startGap = gap;
    return this;
  }

  /**
   * About how much memory a solve takes beside the Fᵢ.
   *
   * @param sizes of the blocks, negative for linear ones
   */
  public static double bytesNeeded(double variables, int[] sizes) {
    double doubles = variables * variables;
    for (int n : sizes) {
      doubles += MATRICES_PER_BLOCK * (n < 0 ? HEADERS - n : (double) n * (n + HEADERS));
    }
    return Double.BYTES * doubles;
  }

  /** Solves the problem. Numerical trouble shows in the status, and is never thrown. */
  public SdpSolution solve(Sdp sdp) {
    return new InteriorPoint(sdp, this).run();
  }
}
