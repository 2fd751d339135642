package org.sigiqc.verify;

/** Integrates a Riccati equation piece by piece. */
final class Sweep {
  /** After a jump the first step is this share of the system's shortest time. */
  private static final double FIRST_STEP = 0.1;

  private final Course course;
  private final Explicit explicit;

  Sweep(Course course) {
    this.course = course;
    explicit = new Explicit(course);
  }

  /** Takes Y from the entry of a piece to its exit, or throws a {@link Rejection}. */
  void cross(Piece piece) {
    course.enter(piece);
    if (piece.abrupt) {
      explicit.restart(FIRST_STEP * course.scales.shortestTime());
    }
    while (course.left() > 0) {
      explicit.advance(Integer.MAX_VALUE);
    }
  }
}
