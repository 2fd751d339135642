package org.sigiqc.verify;

import org.jspecify.annotations.Nullable;

/**
 * Integrates a Riccati equation piece by piece. It starts with the explicit method, which follows
 * every transient. From time to time it tries a stiff step that is long enough to pay, and stays
 * with that method while it does.
 */
final class Sweep {
  /** After a jump the first step is this share of the system's shortest time. */
  private static final double FIRST_STEP = 0.1;

  /** The explicit steps before the first try. Each failure doubles the wait. */
  private static final int PATIENCE = 24;

  /** The wait grows to no more than this many times what the last try cost. */
  private static final int LONGEST_WAIT = 32;

  private final Course course;
  private final Explicit explicit;
  private @Nullable Stiff stiff;
  private int patience = PATIENCE;
  private int wait = PATIENCE;

  /** The length of the next stiff step; zero while the explicit method runs. */
  private double stiffStep;

  Sweep(Course course) {
    this.course = course;
    explicit = new Explicit(course);
  }

  /** Takes Y from the entry of a piece to its exit, or throws a {@link Rejection}. */
  void cross(Piece piece) {
    course.enter(piece);
    if (piece.abrupt) {
      explicit.restart(FIRST_STEP * course.scales.shortestTime());
      stiffStep = 0;
    }
    while (course.left() > 0) {
      if (stiffStep > 0) {
        stepStiffly();
      } else if (wait > 0) {
        wait -= explicit.advance(wait);
      } else {
        tryStiff();
      }
    }
  }

  private void tryStiff() {
    double h = explicit.step();
    FastPart fast = Stiff.fastPart(course, h);
    double cost = cost(fast);
    // With nothing fast at the explicit step's own length, accuracy limits it and not stability.
    if (fast.rank() > 0 && cost * h < course.left()) {
      stiffStep = cost * h;
    }
    patience = (int) Math.min(2.0 * patience, LONGEST_WAIT * cost);
    wait = patience;
  }

  private void stepStiffly() {
    double left = course.left();
    double h = left / Math.max(1, Math.ceil(left / stiffStep));
    FastPart fast = Stiff.fastPart(course, h);
    double breakEven = 0.5 * cost(fast) * explicit.step();
    if (stiffStep < breakEven) {
      stiffStep = 0;
      return;
    }
    if (stiff == null) {
      stiff = new Stiff(course);
    }
    double next = stiff.attempt(fast, h);
    stiffStep = next > h ? Math.max(stiffStep, next) : next;
    if (next > h) {
      patience = PATIENCE;
      wait = PATIENCE;
    }
  }

  private double cost(FastPart fast) {
    return Stiff.cost(fast, course.equation.size());
  }
}
