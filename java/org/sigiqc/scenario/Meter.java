package org.sigiqc.scenario;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.sigiqc.model.Performance;
import org.sigiqc.model.Problem;

/** Adds up a problem's measure of the output over the steps of a simulation. */
final class Meter {
  /** A step is searched for a peak if one of its stages reaches this share of the largest yet. */
  private static final double NEAR = 0.9;

  private static final int PROBES = 8;

  private final List<Performance> terms;
  private final int[][] places;
  private final double[] squares;

  Meter(Problem problem, Wiring wiring) {
    terms = problem.performance();
    places = terms.stream().map(term -> wiring.outputs(term.outputs())).toArray(int[][]::new);
    squares = new double[terms.size()];
  }

  /**
   * Takes in a step of length h. With no {@code start}, it holds a jump and is not interpolated.
   */
  void add(double h, double @Nullable [] start, double[] stages) {
    for (int k = 0; k < squares.length; k++) {
      double mean = 0;
      double largest = 0;
      double square = 0;
      for (int s = 0; s < Radau.STAGES; s++) {
        square = 0;
        for (int i : places[k]) {
          square += stages[Radau.STAGES * i + s] * stages[Radau.STAGES * i + s];
        }
        mean += Radau.weight(s) * square;
        largest = Math.max(largest, square);
      }
      Performance.Type type = terms.get(k).type();
      if (type == Performance.Type.L2) {
        squares[k] += h * mean;
      } else if (type == Performance.Type.TERMINAL) {
        squares[k] = square;
      } else if (start == null) {
        squares[k] = Math.max(squares[k], square);
      } else if (largest >= NEAR * squares[k]) {
        squares[k] = Math.max(squares[k], peak(places[k], start, stages));
      }
    }
  }

  /** The largest |e|² on a step's cubic: the best of a few points, or the top of their parabola. */
  private static double peak(int[] e, double[] start, double[] stages) {
    double[] probes = new double[PROBES + 1];
    int best = 0;
    for (int j = 0; j <= PROBES; j++) {
      probes[j] = square(e, start, stages, (double) j / PROBES);
      best = probes[j] > probes[best] ? j : best;
    }
    int j = Math.max(1, Math.min(PROBES - 1, best));
    double bend = 2 * probes[j] - probes[j - 1] - probes[j + 1];
    double top = (j + (probes[j + 1] - probes[j - 1]) / (2 * bend)) / PROBES;
    return top > 0 && top < 1
        ? Math.max(probes[best], square(e, start, stages, top))
        : probes[best];
  }

  private static double square(int[] e, double[] start, double[] stages, double share) {
    double[] weights = Radau.cubic(share);
    double sum = 0;
    for (int i : e) {
      double value = Radau.interpolate(weights, start, stages, i);
      sum += value * value;
    }
    return sum;
  }

  /** The measure. If the simulation stopped early, a terminal term counts only if it overflowed. */
  double value(boolean complete) {
    double sum = 0;
    for (int k = 0; k < squares.length; k++) {
      boolean unknown = !complete && terms.get(k).type() == Performance.Type.TERMINAL;
      sum += unknown && Double.isFinite(squares[k]) ? 0 : squares[k];
    }
    return Math.sqrt(sum);
  }
}
