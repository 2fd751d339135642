package org.sigiqc.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An immutable real matrix. Either dimension may be zero. */
public final class Matrix {
  private final int rows;
  private final int cols;
  private final double[] columnMajor;

  private Matrix(int rows, int cols, double[] columnMajor) {
    this.rows = rows;
    this.cols = cols;
    this.columnMajor = columnMajor;
  }

  /** The matrix with these rows. */
  public static Matrix of(double[]... rows) {
    return of(rows.length, rows.length == 0 ? 0 : rows[0].length, rows);
  }

  /** The matrix with these rows, whose shape is given since there may be none. */
  public static Matrix of(int rows, int cols, double[][] entries) {
    double[] data = new double[Math.multiplyExact(rows, cols)];
    for (int i = 0; i < rows; i++) {
      if (entries[i].length != cols) {
        throw new InputException("", "row " + (i + 1) + " must have " + cols + " entries.");
      }
      for (int j = 0; j < cols; j++) {
        data[i + j * rows] = entries[i][j];
      }
    }
    return new Matrix(rows, cols, data);
  }

  /** The matrix whose entries stand column by column in {@code data}, from {@code offset}. */
  public static Matrix columnMajor(int rows, int cols, double[] data, int offset) {
    if (offset + (long) rows * cols > data.length) {
      throw new InputException("", "too few entries for a " + rows + "x" + cols + " matrix.");
    }
    return new Matrix(rows, cols, Arrays.copyOfRange(data, offset, offset + rows * cols));
  }

  /** A column vector. */
  public static Matrix column(double... entries) {
    return new Matrix(entries.length, 1, entries.clone());
  }

  /** A matrix of zeros. */
  public static Matrix zeros(int rows, int cols) {
    return new Matrix(rows, cols, new double[Math.multiplyExact(rows, cols)]);
  }

  public int rows() {
    return rows;
  }

  public int cols() {
    return cols;
  }

  /** The entry at a 0-based row and column. */
  public double get(int row, int col) {
    return columnMajor[row + col * rows];
  }

  /** A copy of the entries, column by column. */
  public double[] toColumnMajor() {
    return columnMajor.clone();
  }

  /** The point at {@code share} of the way from this matrix to {@code other}. */
  Matrix toward(Matrix other, double share) {
    if (share == 1) {
      return other;
    }
    double[] data = new double[columnMajor.length];
    for (int k = 0; k < data.length; k++) {
      data[k] = columnMajor[k] + share * (other.columnMajor[k] - columnMajor[k]);
    }
    return new Matrix(rows, cols, data);
  }

  /** The shape as MATLAB prints it, such as {@code 2x3}. */
  public String shape() {
    return rows + "x" + cols;
  }

  /** Throws unless every entry is finite, and returns this matrix. */
  public Matrix requireFinite(String field) {
    for (int k = 0; k < columnMajor.length; k++) {
      if (!Double.isFinite(columnMajor[k])) {
        throw new InputException(
            field,
            "entry ("
                + (k % rows + 1)
                + ","
                + (k / rows + 1)
                + ") is "
                + (Double.isNaN(columnMajor[k]) ? "NaN" : "Inf")
                + ". Give finite numbers.");
      }
    }
    return this;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Matrix
        && ((Matrix) other).rows == rows
        && ((Matrix) other).cols == cols
        && Arrays.equals(((Matrix) other).columnMajor, columnMajor);
  }

  @Override
  public int hashCode() {
    return 31 * rows + Arrays.hashCode(columnMajor);
  }

  @Override
  public String toString() {
    return shape() + Arrays.toString(columnMajor);
  }
}
