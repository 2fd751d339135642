package org.sigiqc.iqc;

import org.sigiqc.linalg.Mat;

/**
 * The variables of one block: its own states, its free inputs, the plant outputs v that it reads,
 * and the artificial state, which is 1. A signal is a matrix with one column for each of them.
 */
final class Frame {
  final int states;
  final int inputs;
  final int reads;

  Frame(int states, int inputs, int reads) {
    this.states = states;
    this.inputs = inputs;
    this.reads = reads;
  }

  int width() {
    return states + inputs + reads + 1;
  }

  Mat state(int first, int count) {
    return select(first, count, width());
  }

  Mat input() {
    return select(states, inputs, width());
  }

  Mat v() {
    return select(states + inputs, reads, width());
  }

  Mat one() {
    return select(width() - 1, 1, width());
  }

  Mat zero(int rows) {
    return new Mat(rows, width());
  }

  /** The signal with this known value. */
  Mat known(Mat column) {
    return column.times(one());
  }

  /** The rows that pick {@code count} of {@code width} variables. */
  static Mat select(int first, int count, int width) {
    Mat rows = new Mat(count, width);
    for (int i = 0; i < count; i++) {
      rows.a[i][first + i] = 1;
    }
    return rows;
  }
}
