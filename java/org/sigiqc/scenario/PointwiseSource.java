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
    int from = channels * firstNode;
    double[] g = Arrays.copyOfRange(gradient, from, channels * (lastNode + 1));
    double[] best;
    if (Double.isInfinite(family.rate())) {
      best = corridor.furthest(g);
    } else if (channels == 1) {
      best = ScalarPath.furthest(corridor, g);
    } else {
      int memory = last == null ? 0 : last.length - gradient.length;
      double[] before = new double[last == null ? 0 : g.length + memory];
      if (last != null) {
        System.arraycopy(last, from, before, 0, g.length);
        System.arraycopy(last, gradient.length, before, g.length, memory);
      }
      best = new VectorPath(corridor).further(g, before);
    }
    double[] values = new double[gradient.length + best.length - g.length];
    System.arraycopy(best, 0, values, from, g.length);
    System.arraycopy(best, g.length, values, gradient.length, best.length - g.length);
    return values;
  }

  @Override
  void addGains(double[] values, double[][] table, double[] gains) {
    grid.addSwitchGains(onNodes(values), pull(table), gains);
  }
}
