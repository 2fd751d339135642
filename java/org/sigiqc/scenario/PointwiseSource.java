package org.sigiqc.scenario;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.sigiqc.model.Disturbance;
import org.sigiqc.model.Interval;
import org.sigiqc.model.Side;

/** The signals that stay in a ball at each node, and keep to a rate if there is one. */
final class PointwiseSource extends NodalSource {
  private final Corridor corridor;

  PointwiseSource(Disturbance block, Interval horizon, Grid grid, int column) {
    super(block, horizon, grid, column);
    corridor = new Corridor(channels, lastNode - firstNode + 1);
    for (int j = firstNode; j <= lastNode; j++) {
      double t = grid.nodes[j];
      Side side = Times.side(grid.nodes, j);
      double reach = j < lastNode ? family.rate() * (grid.nodes[j + 1] - t) : 0;
      corridor.set(j - firstNode, family.center(t, side), family.radius(t, side), reach);
    }
  }

  @Override
  double[] maximise(double[] gradient, double @Nullable [] last) {
    double[] g = inWindow(gradient);
    double[] best;
    if (Double.isInfinite(family.rate())) {
      best = corridor.furthest(g);
    } else if (channels == 1) {
      best = ScalarPath.furthest(corridor, g);
    } else {
      best = new VectorPath(corridor).further(g, last == null ? null : inWindow(last));
    }
    double[] values = new double[gradient.length];
    System.arraycopy(best, 0, values, channels * firstNode, best.length);
    return values;
  }

  private double[] inWindow(double[] values) {
    return Arrays.copyOfRange(values, channels * firstNode, channels * (lastNode + 1));
  }

  @Override
  void addGains(double[] values, double[][] table, double[] gains) {
    grid.addSwitchGains(values, pull(table), gains);
  }
}
