package org.sigiqc.verify;

import java.util.function.DoubleFunction;

/** Where a sweep stands: the piece, the time since its entry, and Y. The integrators move it. */
final class Course {
  /** Sees each accepted step. */
  interface Watcher {
    /** A step between two σ of a piece. {@code dense} gives Y at a share of the step. */
    void step(Piece piece, double from, double to, DoubleFunction<double[]> dense);

    /** Whether the sweep should go on from one time, even if it escapes before another. */
    default boolean needs(double now, double later) {
      return false;
    }
  }

  /** Steps below this share of the time since the entry no longer move the clock reliably. */
  private static final double RESOLUTION = 1e-13;

  /** How closely an escape is approached. Only a forward sweep has any use for the way there. */
  private static final double BACKWARD_APPROACH = 30;

  private static final double FORWARD_APPROACH = 1000;

  final Riccati equation;
  final Scales scales;
  final double[] y;
  private final Escape escape;

  private final Watcher watcher;
  private final Runnable checkpoint;
  private Piece piece;
  private double elapsed;

  Course(Piece first, Scales scales, double[] y, Watcher watcher, Runnable checkpoint) {

    equation = new Riccati(first);
    escape = new Escape(equation.size(), first.isForward() ? FORWARD_APPROACH : BACKWARD_APPROACH);
    this.scales = scales;
    this.piece = first;
    this.y = y;

    this.watcher = watcher;
    this.checkpoint = checkpoint;
  }

  void enter(Piece next) {
    equation.enter(next);
    scales.enter(equation, next);
    piece = next;
    elapsed = 0;
  }

  /** The time since the piece's entry. */
  double elapsed() {
    return elapsed;
  }

  /** The time to the piece's exit. */
  double left() {
    return piece.length() - elapsed;
  }

  /** Throws a {@link Rejection} if the next step is so short that Y must be leaving all bounds. */
  void expect(double step) {
    checkpoint.run();
    if (!(step > RESOLUTION * elapsed + Double.MIN_NORMAL)) {
      throw escapes(elapsed);
    }
  }

  private double timeAt(double s) {
    return piece.time(s / piece.length());
  }

  private Rejection escapes(double s) {
    return Rejection.at(timeAt(s), "The Riccati equation's solution escapes");
  }

  /** Moves on by a step whose error was within the tolerances last asked for. */
  void accept(double step, double[] reached, DoubleFunction<double[]> dense) {
    double later = step >= left() ? piece.length() : elapsed + step;
    scales.accept();
    watcher.step(
        piece,
        elapsed / piece.length(),
        later / piece.length(),
        share -> share < 1 ? dense.apply(share) : reached);
    elapsed = later;
    double distance = escape.after(step, y, reached, left());
    // Twice the distance allows for the error of the prediction.
    if (distance >= 0 && !watcher.needs(timeAt(elapsed), timeAt(elapsed + 2 * distance))) {
      throw escapes(elapsed + distance);
    }
    System.arraycopy(reached, 0, y, 0, y.length);
  }

  static boolean isFinite(double[] y) {
    double sum = 0;
    for (double entry : y) {
      sum += entry;
    }
    return Double.isFinite(sum);
  }
}
