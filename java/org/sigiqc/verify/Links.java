package org.sigiqc.verify;

import java.util.Arrays;
import org.sigiqc.linalg.Mat;

/** The graph of a matrix F: state j feeds state i at the rate |Fᵢⱼ|. */
final class Links {
  private final int n;
  private final int[] to;
  private final int[] from;
  private final double[] rates;

  Links(Mat f) {
    n = f.rows;
    int count = 0;
    for (double[] row : f.a) {
      for (double entry : row) {
        count += entry != 0 ? 1 : 0;
      }
    }
    to = new int[count];
    from = new int[count];
    rates = new double[count];
    count = 0;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        if (f.a[i][j] != 0) {
          to[count] = i;
          from[count] = j;
          rates[count++] = Math.abs(f.a[i][j]);
        }
      }
    }
  }

  /**
   * The largest geometric mean of the rates round a cycle, by Karp's method; zero with no cycle.
   * Like the spectral radius, it does not depend on the units of the states.
   */
  double fastestCycle() {
    double[] logs = new double[rates.length];
    for (int e = 0; e < logs.length; e++) {
      logs[e] = StrictMath.log(rates[e]);
    }
    double[][] walks = new double[n + 1][n];
    for (int k = 1; k <= n; k++) {
      extend(walks[k - 1], logs, walks[k]);
    }
    double best = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < n; i++) {
      double least = walks[n][i] > Double.NEGATIVE_INFINITY ? Double.POSITIVE_INFINITY : best;
      for (int k = 0; k < n && least > best; k++) {
        least = Math.min(least, (walks[n][i] - walks[k][i]) / (n - k));
      }
      best = Math.max(best, least);
    }
    return StrictMath.exp(best);
  }

  private void extend(double[] walks, double[] logs, double[] longer) {
    Arrays.fill(longer, Double.NEGATIVE_INFINITY);
    for (int e = 0; e < logs.length; e++) {
      double length = walks[from[e]] + logs[e];
      if (length > longer[to[e]]) {
        longer[to[e]] = length;
      }
    }
  }

  /** Raises d until dᵢ ≥ time·|Fᵢⱼ|·dⱼ. In this time no cycle may gain. */
  void spread(double[] d, double time) {
    boolean raised = true;
    for (int pass = 0; raised && pass < n; pass++) {
      raised = false;
      for (int k = 0; k < rates.length; k++) {
        int e = pass % 2 == 0 ? k : rates.length - 1 - k;
        double fed = time * rates[e] * d[from[e]];
        if (fed > d[to[e]]) {
          d[to[e]] = fed;
          raised = true;
        }
      }
    }
  }
}
