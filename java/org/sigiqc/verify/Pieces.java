package org.sigiqc.verify;

import java.util.Arrays;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.sigiqc.iqc.ExtendedSystem;
import org.sigiqc.iqc.Snapshot;
import org.sigiqc.linalg.Mat;
import org.sigiqc.model.Interval;
import org.sigiqc.model.Profile;
import org.sigiqc.model.Side;

/** Cuts a span at the knots of the data and of the multipliers, in the order of a sweep. */
final class Pieces implements Iterator<Piece> {
  private final Multipliers multipliers;
  private final ExtendedSystem system;
  private final boolean forward;
  private final double[] cuts;
  private final double[] jumps;
  private final Mat shift;
  private final int zs;
  private final int outputs;
  private int done;
  private Dynamics.Cut reached;
  private Dynamics dynamics;
  private Mat supplyReached;

  /**
   * The pieces of {@code span}, which also end at the {@code stops}. With a shift F, the derivative
   * of |Fx|² is taken from the supply.
   */
  Pieces(Multipliers multipliers, Interval span, double[] stops, boolean forward, Mat shift) {
    this.shift = shift;
    this.multipliers = multipliers;
    this.forward = forward;
    system = multipliers.system;
    cuts = merge(knots(multipliers, span), stops, span);
    jumps = system.jumps(span);
    Snapshot first = system.at(cut(0), inward());
    zs = first.z.rows;
    outputs = first.running.rows;
    reached = new Dynamics.Cut(first, forward, shift);
    dynamics = new Dynamics(reached, reached, 0, reached);
    supplyReached = supply(cut(0), inward());
  }

  /** The ends of the span and, rising, all knots of data and multipliers between them. */
  static double[] knots(Multipliers multipliers, Interval span) {
    double[] knots = multipliers.system.knots(span);
    for (Profile multiplier : multipliers.proof.multipliers()) {
      knots = merge(knots, multiplier.times(), span);
    }
    return knots;
  }

  /** The different times of both lists that lie in the span, rising. */
  static double[] merge(double[] some, double[] more, Interval span) {
    double[] all = Arrays.copyOf(some, some.length + more.length);
    System.arraycopy(more, 0, all, some.length, more.length);
    Arrays.sort(all);
    int count = 0;
    for (double t : all) {
      if (t >= span.start() && t <= span.end() && (count == 0 || t > all[count - 1])) {
        all[count++] = t;
      }
    }
    return Arrays.copyOf(all, count);
  }

  /** A piece on which the data stay as they are at one time, for the backward equation there. */
  static Piece frozen(Multipliers multipliers, double t, Side side) {
    Mat none = new Mat(0, multipliers.system.states());
    Pieces pieces = new Pieces(multipliers, new Interval(t, t), new double[0], false, none);
    Dynamics.Cut cut = new Dynamics.Cut(multipliers.system.at(t, side), false, none);
    Mat supply = pieces.supply(t, side);
    return new Piece(1, 0, new Dynamics(cut, cut, 0, cut), Curve.line(supply, supply), true);
  }

  private double cut(int k) {
    return cuts[forward ? k : cuts.length - 1 - k];
  }

  private Side inward() {
    return forward ? Side.AFTER : Side.BEFORE;
  }

  private Mat supply(double t, Side side) {
    int first = zs + outputs;
    Mat m = multipliers.running(t, side, first + 2 * shift.rows);
    for (int i = zs; i < first; i++) {
      m.a[i][i] = 1 + Margins.INFLATION;
    }
    for (int i = first; i < first + shift.rows; i++) {
      m.a[i][i + shift.rows] = -1;
      m.a[i + shift.rows][i] = -1;
    }
    return m;
  }

  @Override
  public boolean hasNext() {
    return done + 1 < cuts.length;
  }

  @Override
  public Piece next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    double entry = cut(done);
    double exit = cut(done + 1);
    Side outward = forward ? Side.BEFORE : Side.AFTER;
    // The search tells −0.0 from 0.0, so both are tried.
    boolean jump =
        Arrays.binarySearch(jumps, entry) >= 0
            || (entry == 0 && Arrays.binarySearch(jumps, -entry) >= 0);
    if (!system.isConstant()) {
      Dynamics.Cut first =
          jump ? new Dynamics.Cut(system.at(entry, inward()), forward, shift) : reached;
      double middle = entry + 0.5 * (exit - entry);
      Dynamics.Cut inner = new Dynamics.Cut(system.at(middle, inward()), forward, shift);
      reached = new Dynamics.Cut(system.at(exit, outward), forward, shift);
      dynamics = new Dynamics(first, inner, (middle - entry) / (exit - entry), reached);
    }
    Mat first = supply(entry, inward());
    boolean abrupt = done == 0 || jump || !Arrays.deepEquals(first.a, supplyReached.a);
    supplyReached = supply(exit, outward);
    done++;
    return new Piece(entry, exit, dynamics, Curve.line(first, supplyReached), abrupt);
  }
}
