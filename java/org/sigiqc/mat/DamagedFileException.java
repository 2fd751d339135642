package org.sigiqc.mat;

import java.io.IOException;

/** A file that breaks the rules of its format. */
final class DamagedFileException extends IOException {
  private static final long serialVersionUID = 1L;

  /** Reports a fault in a few words, such as {@code a negative dimension}. */
  DamagedFileException(String fault) {
    super(fault);
  }

  DamagedFileException(String fault, Throwable cause) {
    super(fault, cause);
  }

  static void check(boolean holds, String fault) throws DamagedFileException {
    if (!holds) {
      throw new DamagedFileException(fault);
    }
  }
}
