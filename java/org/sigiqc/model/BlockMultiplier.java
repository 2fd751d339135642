package org.sigiqc.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** One block's share of a {@link Dissipation}. */
public final class BlockMultiplier {
  private final String name;
  private final StateSpace psi;
  private final int[] z;
  private final List<Matrix> m;
  private final Matrix mEnd;
  private final double budget;

  /** Collects the parts. Positions count from 0. */
  public BlockMultiplier(
      String name, StateSpace psi, int[] z, List<Matrix> m, Matrix mEnd, double budget) {
    this.name = name;
    this.psi = psi;
    this.z = z.clone();
    this.m = Collections.unmodifiableList(new ArrayList<>(m));
    this.mEnd = mEnd;
    this.budget = budget;
  }

  /** Its field in the problem, such as {@code uncertainties{1}}. */
  public String name() {
    return name;
  }

  /** Its filter, from [its free inputs; the outputs v that it reads; 1] to its z. */
  public StateSpace psi() {
    return psi;
  }

  /** The positions of its z among the outputs of the extended plant. */
  public int[] z() {
    return z.clone();
  }

  /** M at each of the storage's times. */
  public List<Matrix> m() {
    return m;
  }

  /** The M that is used once more at the last time. */
  public Matrix mEnd() {
    return mEnd;
  }

  /** What its energy and its initial states may add to the storage. */
  public double budget() {
    return budget;
  }
}
