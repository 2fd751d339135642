package org.sigiqc.mat;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Runs other programs for the tests. */
final class Programs {
  private Programs() {}

  /** Runs Octave code with the control package, or skips the test if either is missing. */
  static String octave(Path folder, String code) throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("script.m"),
        "1;\ntry, pkg load control; catch, disp('no control'); return; end\n" + code);
    String output = run(folder, "octave-cli", "--norc", "--quiet", "--no-history", "script.m");
    assumeTrue(!output.contains("no control"), "Octave's control package is not installed");
    return output;
  }

  /** Runs Python code with SciPy, or skips the test if either is missing. */
  static String scipy(Path folder, String code) throws IOException, InterruptedException {
    Files.writeString(
        folder.resolve("script.py"),
        "try:\n import scipy.io\nexcept ImportError:\n print('no scipy'); quit()\n" + code);
    String output = run(folder, "python3", "script.py");
    assumeTrue(!output.contains("no scipy"), "SciPy is not installed");
    return output;
  }

  /** Runs a class of the tests in a JVM of its own. */
  static String java(Path folder, List<String> options, Class<?> main, String... arguments)
      throws IOException, InterruptedException {
    List<String> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      classPath.add(Path.of(entry).toAbsolutePath().toString());
    }
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(options);
    command.addAll(List.of("-cp", String.join(File.pathSeparator, classPath), main.getName()));
    command.addAll(List.of(arguments));
    return run(folder, command.toArray(String[]::new));
  }

  /** Both output streams of a command that must succeed. */
  private static String run(Path folder, String... command)
      throws IOException, InterruptedException {
    Process process;
    try {
      process =
          new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    } catch (IOException e) {
      return abort(command[0] + " is not installed");
    }
    process.getOutputStream().close();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertEquals(0, process.waitFor(), output);
    return output;
  }
}
