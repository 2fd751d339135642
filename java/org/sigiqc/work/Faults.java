package org.sigiqc.work;

import org.sigiqc.model.InputException;

/** One line for the user in place of a stack trace. */
public final class Faults {
  private Faults() {}

  /** The cause and the cure. */
  public static String explain(Throwable fault) {
    if (fault instanceof InputException) {
      return String.valueOf(fault.getMessage());
    }
    if (fault instanceof OutOfMemoryError) {
      return "Java's heap of "
          + (Runtime.getRuntime().maxMemory() >> 20)
          + " MB is too small. Raise it: java -Xmx4g -jar sigiqc.jar on the command line;"
          + " Preferences > General > Java Heap Memory in MATLAB; start Octave with JAVA_TOOL_OPTIONS=-Xmx4g set.";
    }
    StackTraceElement[] trace = fault.getStackTrace();
    return "Internal error ("
        + fault
        + (trace.length == 0
            ? ""
            : ", " + trace[0].getFileName() + " line " + trace[0].getLineNumber())
        + "). Please report it, with the problem.";
  }
}
