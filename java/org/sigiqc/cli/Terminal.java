package org.sigiqc.cli;

import java.io.PrintStream;
import java.util.regex.Pattern;

/** Standard output for answers, and standard error for progress and faults. */
final class Terminal {
  /** Messages quote files, whose text must not steer the terminal. */
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}&&[^\n]]");

  private final PrintStream out;
  private final PrintStream err;

  Terminal(PrintStream out, PrintStream err) {
    this.out = out;
    this.err = err;
  }

  void print(String text) {
    out.println(CONTROL.matcher(text).replaceAll("?"));
  }

  void note(String text) {
    err.println("sigiqc: " + CONTROL.matcher(text).replaceAll("?"));
  }
}
