package org.sigiqc.packaging;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The jar as it ships. */
class JarIT {
  private static final String JAR = Path.of("target/sigiqc.jar").toAbsolutePath().toString();
  private static final String NOTICES = "META-INF/THIRD-PARTY-NOTICES.txt";
  private static final int JAVA_8 = 52;

  @TempDir Path folder;

  @Test
  void holdsOnlyJava8ClassesOfItsOwnPackage() throws IOException {
    Set<String> others = new TreeSet<>();
    try (ZipFile jar = new ZipFile(JAR)) {
      assertTrue(jar.getEntry("org/sigiqc/bridge/Job.class") != null);
      for (ZipEntry entry : Collections.list(jar.entries())) {
        String name = entry.getName();
        if (name.endsWith(".class")) {
          assertTrue(name.startsWith("org/sigiqc/"), name);
          int version = ByteBuffer.wrap(jar.getInputStream(entry).readAllBytes()).getShort(6);
          assertTrue(version <= JAVA_8, name + " has version " + version);
        } else if (!entry.isDirectory()) {
          others.add(name);
        }
      }
    }
    assertEquals(Set.of("META-INF/MANIFEST.MF", NOTICES), others);
  }

  @Test
  void carriesTheNoticeOfEveryLibraryInIt() throws IOException {
    try (ZipFile jar = new ZipFile(JAR)) {
      byte[] text = jar.getInputStream(jar.getEntry(NOTICES)).readAllBytes();
      String notices = new String(text, StandardCharsets.UTF_8);
      List<String> libraries =
          jar.stream()
              .map(ZipEntry::getName)
              .filter(name -> name.startsWith("org/sigiqc/shaded/") && name.endsWith(".class"))
              .map(name -> name.split("/")[3])
              .distinct()
              .toList();
      assertFalse(libraries.isEmpty());
      for (String library : libraries) {
        assertTrue(notices.contains("(" + library + ")"), library);
      }
      assertTrue(notices.contains("TERMS AND CONDITIONS FOR USE, REPRODUCTION, AND DISTRIBUTION"));
    }
  }

  @Test
  void bringsNoDependencyToThoseWhoDependOnIt() throws IOException {
    String installed = Files.readString(Path.of(".reduced-pom.xml"));
    assertTrue(installed.contains("<artifactId>sigiqc</artifactId>"));
    assertFalse(installed.matches("(?s).*<scope>(compile|runtime)</scope>.*"), installed);
  }

  @ParameterizedTest(name = "JDK {0}")
  @ValueSource(ints = {17, 25})
  void runsWithNothingOnStandardError(int release) throws Exception {
    Optional<Path> home = findJdk(release);
    assumeTrue(home.isPresent(), "JDK " + release + " is not installed");
    String java = home.get().resolve("bin/java").toString();
    String uav = Path.of("examples/uav.mat").toAbsolutePath().toString();
    assertQuiet("certified", java, "analyze", uav, "-o", "r.mat", "--set", "options.display=0");
    assertQuiet("verified", java, "verify", "r.mat");

    // HDF5 is read by a library that logs, and that reflection could break when it is renamed.
    assumeTrue(Command.exists("octave-cli"), "Octave is not installed");
    Command.octave(folder, "model.A = magic(7); save -hdf5 model.h5 model").output();
    assertQuiet("model", java, "inspect", "model.h5");
  }

  private void assertQuiet(String expected, String java, String... arguments) throws Exception {
    Command run =
        Command.run(
            folder,
            Stream.concat(Stream.of(java, "-jar", JAR), Stream.of(arguments))
                .toArray(String[]::new));
    assertTrue(run.output().contains(expected), run.out());
    assertEquals("", run.err());
  }

  /** Looks beside the JDK that runs the tests. */
  private static Optional<Path> findJdk(int release) throws IOException {
    try (Stream<Path> homes = Files.list(Path.of(System.getProperty("java.home")).getParent())) {
      for (Path home : homes.sorted().toList()) {
        Path facts = home.resolve("release");
        if (Files.exists(facts) && Files.readString(facts).contains("JAVA_VERSION=\"" + release)) {
          return Optional.of(home);
        }
      }
    }
    return Optional.empty();
  }
}
