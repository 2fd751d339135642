package org.sigiqc.sdp;

/** The term E'PₖH + H'PₖE of a {@link MatrixVariableBlock}, with H = bF + dE. */
public final class MatrixTerm {
  /** k, from 0. */
  final int matrix;

  final double b;
  final double d;

  public MatrixTerm(int matrix, double b, double d) {
    this.matrix = matrix;
    this.b = b;
    this.d = d;
  }
}
