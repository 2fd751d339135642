package org.sigiqc.iqc;

import org.sigiqc.model.Filter;
import org.sigiqc.model.InputException;
import org.sigiqc.model.OperatorSet;

/** A kind of uncertainty: how it is proved, and how the worst-case search may choose it. */
public abstract class OperatorKind implements OperatorSet {
  OperatorKind() {}

  /** The kind behind a set. */
  public static OperatorKind of(OperatorSet set) {
    if (set instanceof OperatorKind) {
      return (OperatorKind) set;
    }
    throw new InputException("type", "is not one of ours. Take it from org.sigiqc.Operators.");
  }

  abstract Part part(int reads, int drives, Filter filter);

  /** Concrete operators of this set. */
  public abstract OperatorFamily family();

  final void requireSquare(int reads, int drives) {
    if (reads != drives) {
      throw new InputException(
          "inputs",
          "names "
              + drives
              + " channels and outputs names "
              + reads
              + ". A '"
              + type()
              + "' block needs as many of one as of the other.");
    }
  }
}
