package org.sigiqc.iqc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sigiqc.model.Interval;
import org.sigiqc.model.Problem;

/** The times at which the plant or a block is not smooth. */
final class Knots {
  /** Rising, with both ends of the horizon. */
  final double[] all;

  final double[] jumps;
  final boolean constant;

  Knots(Problem problem, List<Block> blocks, double[] further) {
    List<double[]> lists = new ArrayList<>();
    lists.add(problem.plant().times());
    lists.add(further);
    blocks.forEach(block -> lists.add(block.part.times));
    constant = lists.stream().allMatch(times -> times.length == 0);
    jumps =
        lists.stream()
            .flatMapToDouble(
                t ->
                    IntStream.range(1, t.length)
                        .filter(k -> t[k] == t[k - 1])
                        .mapToDouble(k -> t[k]))
            .sorted()
            .distinct()
            .toArray();
    Interval horizon = problem.horizon();
    lists.add(new double[] {horizon.start(), horizon.end()});
    // Adding 0.0 turns −0.0 into 0.0, which distinct() would tell apart.
    all =
        lists.stream()
            .flatMapToDouble(Arrays::stream)
            .map(t -> horizon.clamp(t) + 0.0)
            .sorted()
            .distinct()
            .toArray();
  }

  static double[] inside(double[] times, Interval span) {
    return Arrays.stream(times).filter(t -> t > span.start() && t < span.end()).toArray();
  }
}
