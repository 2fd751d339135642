package org.sigiqc.bound.riccati;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.sigiqc.iqc.ExtendedSystem;
import org.sigiqc.iqc.Snapshot;
import org.sigiqc.linalg.Lu;
import org.sigiqc.linalg.Mat;
import org.sigiqc.model.Side;

/**
 * One link of the discretised system: its inputs u and the state x before it give the next state
 * and some outputs. For each of its nodes in turn the outputs are [z; e; the blocks' signals],
 * times the root of the node's quadrature weight.
 */
final class Stage {
  private static final double ROOT = Math.sqrt(15);

  /**
   * The nodes of 3-point Gauss collocation. It is A-stable, of order 6 and adds no damping, so a
   * resonance keeps its height on long steps.
   */
  static final double[] NODES = {0.5 - ROOT / 10, 0.5, 0.5 + ROOT / 10};

  static final double[] WEIGHTS = {5.0 / 18, 4.0 / 9, 5.0 / 18};

  private static final double[][] TABLEAU = {
    {5.0 / 36, 2.0 / 9 - ROOT / 15, 5.0 / 36 - ROOT / 30},
    {5.0 / 36 + ROOT / 24, 2.0 / 9, 5.0 / 36 - ROOT / 24},
    {5.0 / 36 + ROOT / 30, 2.0 / 9 + ROOT / 15, 5.0 / 36}
  };

  /** The next state is −x plus these multiples of the states at the nodes. */
  private static final double[] EXTRAPOLATION = {5.0 / 3, -4.0 / 3, 5.0 / 3};

  /** The next state, from [x; u]. */
  final Mat next;

  /** The outputs, from [x; u]. */
  final Mat outputs;

  final int states;
  final int inputs;
  final int nodes;

  /** The sizes of z and of e at each node. */
  final int zs;

  final int errors;

  private Stage(Mat next, Mat outputs, int states, int nodes, int zs, int errors) {
    this.next = next;
    this.outputs = outputs;
    this.states = states;
    this.inputs = next.cols - states;
    this.nodes = nodes;
    this.zs = zs;
    this.errors = errors;
  }

  /** The first link, whose input and z are the initial vector η. */
  static Stage start(ExtendedSystem system) {
    int size = system.initial().cols;
    return new Stage(system.initial(), Mat.identity(size), 0, 1, size, 0);
  }

  /** The last link, which reads the output at the goal's time. */
  static Stage end(ExtendedSystem system) {
    int n = system.states();
    int[] columns =
        IntStream.concat(IntStream.range(0, n), Arrays.stream(system.endInputs()).map(j -> n + j))
            .toArray();
    Snapshot at = system.at(system.goal().time(), Side.BEFORE);
    Mat signals = at.signals.copy().scale(Math.sqrt(system.span().length()));
    Mat outputs = stack(at.z, at.terminal, signals).columns(columns);
    return new Stage(new Mat(0, columns.length), outputs, n, 1, at.z.rows, at.terminal.rows);
  }

  /** The feedthrough at one instant, whose form is the R of the Riccati equation. */
  static Stage instant(ExtendedSystem system, double t, Side side) {
    Snapshot at = system.at(t, side);
    Mat rows = stack(at.z, at.running, at.signals);
    Mat outputs = rows.block(0, system.states(), rows.rows, system.inputs());
    return new Stage(new Mat(0, outputs.cols), outputs, 0, 1, at.z.rows, at.running.rows);
  }

  /** The time of a node of the step from {@code from} to {@code to}. */
  static double time(double from, double to, int node) {
    return from + NODES[node] * (to - from);
  }

  /** A step in time, whose inputs are the values of u at the nodes. */
  static Stage collocate(ExtendedSystem system, double from, double to) {
    int n = system.states();
    int m = system.inputs();
    int nodes = NODES.length;
    double h = to - from;
    Snapshot[] at = new Snapshot[nodes];
    Mat left = Mat.identity(nodes * n);
    Mat states = new Mat(nodes * n, n + nodes * m);
    for (int j = 0; j < nodes; j++) {
      at[j] = system.at(time(from, to, j), Side.BEFORE);
      Mat a = at[j].dynamics.block(0, 0, n, n);
      Mat b = at[j].dynamics.block(0, n, n, m);
      states.setBlock(j * n, 0, Mat.identity(n));
      for (int i = 0; i < nodes; i++) {
        left.addBlock(i * n, j * n, -h * TABLEAU[i][j], a);
        states.addBlock(i * n, n + j * m, h * TABLEAU[i][j], b);
      }
    }
    Lu lu = Lu.of(left);
    if (lu == null) {
      throw new Trouble("The plant's matrices are too large or too small for floating point.");
    }
    lu.solve(states);
    Mat[] outputs = new Mat[nodes];
    Mat next = new Mat(n, states.cols).addDiagonal(-1);
    for (int j = 0; j < nodes; j++) {
      next.add(EXTRAPOLATION[j], view(states, j * n, n));
      Mat rows = stack(at[j].z, at[j].running, at[j].signals);
      outputs[j] =
          rows.block(0, 0, rows.rows, n)
              .times(view(states, j * n, n))
              .addBlock(0, n + j * m, 1, rows.block(0, n, rows.rows, m))
              .scale(Math.sqrt(h * WEIGHTS[j]));
    }

    return new Stage(next, stack(outputs), n, nodes, at[0].z.rows, at[0].running.rows);
  }

  /** The first output of a node. */
  int row(int node) {
    return node * (outputs.rows / nodes);
  }

  /** The first of the blocks' signals at a node. */
  int signalRow(int node) {
    return row(node) + zs + errors;
  }

  /** Some rows of a matrix, shared with it. */
  static Mat view(Mat m, int first, int count) {
    return Mat.wrap(count, m.cols, Arrays.copyOfRange(m.a, first, first + count));
  }

  /** Matrices one below the other, with their rows shared. */
  static Mat stack(Mat... parts) {
    int rows = 0;
    for (Mat part : parts) {
      rows += part.rows;
    }
    double[][] all = new double[rows][];
    int row = 0;
    for (Mat part : parts) {
      System.arraycopy(part.a, 0, all, row, part.rows);
      row += part.rows;
    }
    return Mat.wrap(rows, parts[0].cols, all);
  }
}
