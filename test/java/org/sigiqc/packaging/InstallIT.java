package org.sigiqc.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Installs sigiqc outside the checkout, in each way that the manual gives, and runs the UAV. */
class InstallIT {
  private static final Path PROJECT = Path.of("").toAbsolutePath();

  /** What a known scenario reaches, and 1% above the best known bound. */
  private static final double REACHED = 5.636;

  private static final double LOOSEST = 6.31;

  private Path folder;

  @BeforeEach
  void needsOctave(@TempDir Path temporary) throws Exception {
    assumeTrue(Command.exists("octave-cli"), "Octave is not installed");
    folder = Files.createDirectory(temporary.resolve("my tools"));
  }

  @Test
  void theZipWorksOnceItIsOnThePath() throws Exception {
    Command.run(folder, "unzip", "-q", PROJECT + "/target/sigiqc-matlab.zip").output();
    assertTrue(Files.exists(folder.resolve("sigiqc/+sigiqc/load.m")));
    // Octave takes that file, which is where MATLAB needs it, for a rival of its own load.
    assertRunsTheUav(
        "warning off Octave:shadowed-function; addpath sigiqc sigiqc/examples",
        "my tools/sigiqc/sigiqc.jar");
  }

  @Test
  void theTarballInstallsAsAnOctavePackage() throws Exception {
    Files.copy(PROJECT.resolve("target/sigiqc-octave.tar.gz"), folder.resolve("sigiqc.tar.gz"));
    String list = "pkg('local_list', [pwd '/list']); ";
    String install = "pkg('prefix', [pwd '/pkg'], [pwd '/pkg']); pkg install -local sigiqc.tar.gz";
    assertEquals("", Command.octave(folder, list + install).output());
    assertRunsTheUav(
        list + "pkg load sigiqc; addpath(glob('pkg/*/examples'){1})", "my tools/pkg/sigiqc-");
  }

  /** A clone has what is committed, so this does not see changes that are not. */
  @Test
  void aCloneSaysHowToBuildAndThenWorks() throws Exception {
    assumeTrue(Files.exists(PROJECT.resolve(".git")), "this is not a git checkout");
    Command.run(folder, "git", "clone", "-q", "file://" + PROJECT, "clone").output();
    Command unbuilt = Command.octave(folder, "addpath clone/matlab; sigiqc.doctor");
    assertEquals(1, unbuilt.status());
    assertTrue(unbuilt.err().contains("mvn -q package -DskipTests"), unbuilt.err());

    assertBound(Command.run(folder, "bash", "clone/examples/run").output());
    assertRunsTheUav("addpath clone/matlab clone/examples", "my tools/clone/target/sigiqc.jar");
  }

  private void assertRunsTheUav(String setUp, String jar) throws Exception {
    Command run = Command.octave(folder, setUp + "; sigiqc.doctor; uav");
    assertTrue(run.output().contains(jar), run.out());
    assertBound(run.out().substring(run.out().lastIndexOf("gamma = ")));
    assertEquals("", run.err());
  }

  private static void assertBound(String output) {
    Matcher printed = Pattern.compile("gamma\\D*([\\d.]+\\d)").matcher(output);
    assertTrue(printed.find(), output);
    double gamma = Double.parseDouble(printed.group(1));
    assertTrue(REACHED < gamma && gamma < LOOSEST, output);
  }
}
