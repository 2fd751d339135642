package org.sigiqc.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/** A program that has run to its end, with JAVA_HOME unset as on most users' machines. */
record Command(int status, String out, String err) {
  /** Only a hang takes this long. */
  private static final int PATIENCE_MINUTES = 10;

  static Command run(Path directory, String... words) throws IOException, InterruptedException {
    Path out = Files.createTempFile("sigiqc", ".out");
    Path err = Files.createTempFile("sigiqc", ".err");
    ProcessBuilder builder =
        new ProcessBuilder(words)
            .directory(directory.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().remove("JAVA_HOME");
    // A JVM announces these on standard error.
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    Process process = builder.start();
    try {
      process.getOutputStream().close();
      assertTrue(process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES), words[0] + " hangs");
      return new Command(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }

  static Command octave(Path directory, String code) throws IOException, InterruptedException {
    return run(directory, "octave-cli", "--norc", "--no-history", "--eval", code);
  }

  static boolean exists(String program) throws InterruptedException {
    try {
      return run(Path.of("."), program, "--version").status() == 0;
    } catch (IOException absent) {
      return false;
    }
  }

  /** Standard output, of a run that must have succeeded. */
  String output() {
    assertEquals(0, status, out + err);
    return out;
  }
}
