package org.sigiqc.verify;

import org.sigiqc.iqc.Constraint;
import org.sigiqc.iqc.ExtendedSystem;
import org.sigiqc.iqc.Rule;
import org.sigiqc.linalg.Cholesky;
import org.sigiqc.linalg.Mat;
import org.sigiqc.model.Interval;

/**
 * Bounds a peak term at every time, with the multipliers of one proof.
 *
 * <p>Let V(x, t) be the least of Σ_INITIAL λ|z|² − ∫Σ z'Mz over all ways to reach x at t. Every
 * admissible trajectory has V ≤ Σ budget·λ. That set is the ellipsoid of the forward {@link
 * Riccati} equation, for as long as V is convex.
 *
 * <p>V can lose convexity for a while, in the states of the blocks, although the proof holds for a
 * later time. The sweep is then repeated for V + |Fx|², with an F of low rank. Since V lies above
 * the proof's P, an F that outweighs P carries the sweep to the proof's time.
 */
final class Forward {
  /** The multiples of F that are tried. The first acts on the blocks' states alone. */
  private static final double[] SHIFTS = {1, 1, 4};

  /** Up to this many states an F on all of them costs little, and the first is left out. */
  private static final int MANY_STATES = 40;

  /** A multiplier that bounds initial states is raised by this share of γ², lest it be zero. */
  private static final double LEAST_SHARE = 1e-9;

  /** A sample's own excess is this share of the lift, so that it does not pass for a bend. */
  private static final double SMOOTH = 0.01;

  private final Verdict verdict;
  private final Multipliers multipliers;
  private final ExtendedSystem system;
  private final Interval horizon;
  private final Sampler.Fineness fineness;
  private final Runnable checkpoint;

  Forward(Verdict verdict, Sampler.Fineness fineness, Runnable checkpoint) {
    this.verdict = verdict;
    system = verdict.storage().system;
    this.fineness = fineness;
    this.checkpoint = checkpoint;
    multipliers = new Multipliers(system, verdict.proof());
    horizon = system.problem().horizon();
  }

  Envelope envelope() {
    double goal = system.goal().time();
    Sampler sampler = sweep(new Mat(0, system.states()));
    Envelope envelope = sampler.envelope(horizon);
    for (int k = system.states() > MANY_STATES ? 0 : 1;
        k < SHIFTS.length && sampler.reached() < goal;
        k++) {
      int first = k == 0 ? system.problem().plant().states() : 0;
      Mat shift = Shifts.outweighing(verdict.storage(), first).scale(SHIFTS[k]);
      if (shift.rows > 0) {
        sampler = sweep(shift);
        envelope = envelope.min(sampler.envelope(horizon));
      }
    }
    return system.isDelayable() ? envelope.delayed(verdict) : envelope;
  }

  private Sampler sweep(Mat shift) {
    Sampler sampler = sweep(shift, Margins.STEP_ERROR);
    return sampler.isDoubtful() ? sweep(shift, Margins.FINE_STEP_ERROR) : sampler;
  }

  private Sampler sweep(Mat shift, double stepError) {
    Scales scales = new Scales(system.states(), horizon.length(), multipliers.budget(), stepError);
    Sampler sampler =
        new Sampler(
            verdict,
            new InstantBound(multipliers, shift, scales, SMOOTH * fineness.lift),
            fineness);
    try {
      double[] y = Forms.pack(start(shift));

      Pieces pieces = new Pieces(multipliers, horizon, new double[0], true, shift);
      Piece first = pieces.next();
      Sweep sweep = new Sweep(new Course(first, scales, y, sampler, checkpoint));
      sweep.cross(first);
      pieces.forEachRemaining(sweep::cross);
      return sampler;
    } catch (Rejection escape) {
      // The bound holds up to here, and there is none beyond.
      return sampler;
    }
  }

  /** Y = [Σ c; c' ρ] at t0, where V + |Fx|² is a form on η = [1; ξ]. */
  private Mat start(Mat shift) {
    Mat map = system.initial();
    int n = map.rows;
    int size = map.cols - 1;
    Mat cost = multipliers.atStart().scale(-1);
    double budget = multipliers.budget();
    double least = LEAST_SHARE * verdict.gamma() * verdict.gamma() + Math.sqrt(Double.MIN_NORMAL);
    for (Constraint c : system.constraints()) {
      if (c.rule() == Rule.INITIAL && c.block() != Constraint.ARTIFICIAL) {
        cost.addBlock(
            c.firstRow(), c.firstRow(), least / c.budget(), Mat.identity(c.cone().size()));
        budget += least;
      }
    }
    Mat shifted = shift.times(map);
    cost.addTransposeProduct(1, shifted, shifted);
    Cholesky factor = Cholesky.of(cost.block(1, 1, size, size));
    if (factor == null) {
      throw new Rejection("The initial states have no bound.");
    }
    Mat spread = factor.solveLower(map.block(0, 1, n, size).transpose());
    Mat slope = factor.solveLower(cost.block(1, 0, size, 1));
    Mat center = map.block(0, 0, n, 1).addTransposeProduct(-1, spread, slope);
    center.a[n - 1][0] = budget - cost.a[0][0] + slope.dot(slope);
    return spread
        .transposeTimes(spread)
        .setBlock(0, n - 1, center)
        .setBlock(n - 1, 0, center.transpose());
  }
}
