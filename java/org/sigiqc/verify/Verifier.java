package org.sigiqc.verify;

import org.sigiqc.iqc.Constraint;
import org.sigiqc.iqc.ExtendedSystem;
import org.sigiqc.iqc.Rule;
import org.sigiqc.iqc.Snapshot;
import org.sigiqc.linalg.Mat;
import org.sigiqc.model.Interval;
import org.sigiqc.model.Proof;
import org.sigiqc.model.Side;

/** The entry points of verification. */
public final class Verifier {
  private Verifier() {}

  /**
   * Checks a proof by the backward Riccati equation. Its first multiplier is recomputed.
   *
   * @param checkpoint is called at every step, and may throw to stop the check
   */
  public static Verdict check(ExtendedSystem system, Proof proof, Runnable checkpoint) {
    try {
      Multipliers multipliers = new Multipliers(system, proof);
      Interval span = system.span();
      int n = system.states();
      Snapshot end = system.at(span.end(), Side.BEFORE);
      Mat supply =
          multipliers.supply(
              false, span.end(), Side.BEFORE, end.z.rows, end.terminal.rows, 1 + Margins.INFLATION);
      Mat p = Forms.maximum(Forms.pullBack(supply, Forms.stack(end.z, end.terminal)), n);
      if (p == null) {
        throw Rejection.at(
            span.end(), "The multipliers do not outweigh the feedthrough to the output");
      }
      double[] y = Forms.pack(p);
      Pieces pieces = new Pieces(multipliers, span, new double[0], false);
      if (pieces.hasNext()) {
        Piece first = pieces.next();
        Sweep sweep =
            new Sweep(
                new Course(
                    new Riccati(first, false),
                    new Scales(n, span.length(), multipliers.budget()),
                    first,
                    y,
                    Margins.STEP_ERROR,
                    (a, b, c, d) -> {},
                    checkpoint));
        sweep.cross(first);
        pieces.forEachRemaining(sweep::cross);
      }
      Mat start = Forms.pullBack(Forms.unpack(y, p), system.initial());
      for (int k = 1; k < system.constraints().size(); k++) {
        Constraint c = system.constraints().get(k);
        if (c.rule() == Rule.INITIAL) {
          start.addBlock(
              c.firstRow(), c.firstRow(), 1, multipliers.matrix(k, span.start(), Side.AFTER));
        }
      }
      Mat least = Forms.maximum(start, 1);
      if (least == null) {
        throw Rejection.at(span.start(), "The multipliers do not outweigh the initial states");
      }
      double lambda = Math.max(0, least.a[0][0]);
      double gamma = (1 + Margins.ALLOWANCE) * Math.sqrt(lambda + multipliers.budget());
      if (!Double.isFinite(gamma)) {
        throw new Rejection("The bound is too large for floating point.");
      }
      return new Verdict(multipliers.withArtificial(lambda), gamma);
    } catch (Rejection rejection) {
      return new Verdict(proof, rejection);
    }
  }
}
