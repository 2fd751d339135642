package org.sigiqc.model;

/** The initial states x(t0) = center + shape ξ with |ξ| ≤ 1. */
public final class InitialSet {
  private final Matrix center;
  private final Matrix shape;

  /** An ellipsoid: {@code center} is n×1 and {@code shape} is n×k, with k = 0 for one point. */
  public InitialSet(Matrix center, Matrix shape) {
    this.center = center.requireFinite("center");
    this.shape = shape.requireFinite("shape");
  }

  public Matrix center() {
    return center;
  }

  public Matrix shape() {
    return shape;
  }

  InitialSet resolve(StateSpace plant) {
    int n = plant.states();
    if (shape.rows() != n) {
      throw new InputException(
          "shape", "is " + shape.shape() + ". Give it one row for each of the " + n + " states.");
    }
    if (center.rows() != n || center.cols() != 1) {
      throw new InputException(
          "center", "is " + center.shape() + ". Give one entry for each of the " + n + " states.");
    }
    return this;
  }
}
