package org.sigiqc.iqc;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.sigiqc.linalg.Lu;
import org.sigiqc.linalg.Mat;
import org.sigiqc.model.Filter;
import org.sigiqc.model.Side;

class DelayOperatorTest {
  /** |φ(jω)| from the block's own equations: the first z of an order-0 filter, driven by v. */
  private static double cover(Part part, double omega) {
    Part.Rows rows = part.equations.at(0, Side.AFTER);
    int v = part.frame.states + part.frame.inputs;
    Mat system = new Mat(4, 4);
    Mat a = rows.rates.block(0, 0, 2, 2);
    system.addBlock(0, 0, -1, a).addBlock(2, 2, -1, a);
    system.addBlock(0, 2, -omega, Mat.identity(2)).addBlock(2, 0, omega, Mat.identity(2));
    double[] x = Lu.of(system).solve(new double[] {rows.rates.a[0][v], rows.rates.a[1][v], 0, 0});
    double[] c = rows.z.a[0];
    return Math.hypot(c[0] * x[0] + c[1] * x[1] + c[v], c[0] * x[2] + c[1] * x[3]);
  }

  @Test
  void theFilterCoversEveryShorterDelayAndLittleMore() {
    double bound = 0.3;
    Part part = new DelayOperator(bound).part(1, 1, Filter.of());
    for (double omega = 1e-2; omega < 1e5; omega *= 1.01) {
      double worst = 2 * Math.sin(Math.min(Math.PI, omega * bound) / 2);
      double ratio = cover(part, omega) / worst;
      assertTrue(ratio >= 1 && ratio < 1.1, ratio + " at " + omega);
    }
  }
}
