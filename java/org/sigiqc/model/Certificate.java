package org.sigiqc.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** What proves a bound. */
public final class Certificate {
  private final List<Proof> proofs;

  /** Collects the parts. */
  public Certificate(List<Proof> proofs) {
    this.proofs = Collections.unmodifiableList(new ArrayList<>(proofs));
  }

  /** One proof for the l2 and terminal terms together, and one or more for each peak term. */
  public List<Proof> proofs() {
    return proofs;
  }
}
