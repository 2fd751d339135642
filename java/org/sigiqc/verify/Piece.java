package org.sigiqc.verify;

/** A stretch of time on which system and multipliers are smooth. σ runs from entry to exit. */
final class Piece {
  final double entry;
  final double exit;
  final Dynamics dynamics;

  /** The form on z: the multipliers, and the weight of the running outputs. */
  final Curve supply;

  /** Whether the data may jump at the entry, or the sweep starts there. */
  final boolean abrupt;

  Piece(double entry, double exit, Dynamics dynamics, Curve supply, boolean abrupt) {
    this.entry = entry;
    this.exit = exit;
    this.dynamics = dynamics;
    this.supply = supply;
    this.abrupt = abrupt;
  }

  boolean isForward() {
    return exit > entry;
  }

  double length() {
    return Math.abs(exit - entry);
  }

  /** The time at σ, which rounding never takes outside the piece. */
  double time(double sigma) {
    double t = sigma < 1 ? entry + sigma * (exit - entry) : exit;
    return Math.max(Math.min(entry, exit), Math.min(Math.max(entry, exit), t));
  }
}
