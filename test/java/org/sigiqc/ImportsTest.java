package org.sigiqc;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Imports run one way, so that the checks owe nothing to what they check. */
class ImportsTest {
  private static final Path SOURCES = Path.of("java/org/sigiqc");
  private static final String ROOT = "root";
  private static final Pattern REFERENCE = Pattern.compile("org\\.sigiqc\\.([A-Za-z]\\w*)");
  private static final Pattern PROSE =
      Pattern.compile("/\\*.*?\\*/|//[^\n]*|\"[^\"\n]*\"", Pattern.DOTALL);

  /** What each package may use, besides all that those may use. */
  private static final Map<String, List<String>> BELOW =
      Map.ofEntries(
          Map.entry("model", List.of()),
          Map.entry("linalg", List.of("model")),
          Map.entry("sdp", List.of("linalg")),
          Map.entry("iqc", List.of("linalg")),
          Map.entry("verify", List.of("iqc")),
          Map.entry("scenario", List.of("iqc")),
          Map.entry("bound", List.of("sdp", "verify")),
          Map.entry("analysis", List.of("bound", "scenario")),
          Map.entry("data", List.of("iqc")),
          Map.entry("mat", List.of("data")),
          Map.entry("work", List.of("analysis", "mat")),
          Map.entry(ROOT, List.of("work")),
          Map.entry("bridge", List.of(ROOT)),
          Map.entry("cli", List.of(ROOT)));

  private static boolean mayUse(String user, String used) {
    return user.equals(used) || BELOW.get(user).stream().anyMatch(next -> mayUse(next, used));
  }

  private static String code(Path file) throws IOException {
    return PROSE.matcher(Files.readString(file)).replaceAll("").replaceFirst("package .*;", "");
  }

  private static List<Path> sources(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }

  @Test
  void eachPackageUsesOnlyThoseBelowIt() throws IOException {
    List<String> faults = new ArrayList<>();
    Set<String> seen = new TreeSet<>();
    for (Path file : sources(SOURCES)) {
      Path inside = SOURCES.relativize(file);
      String user = inside.getNameCount() == 1 ? ROOT : inside.getName(0).toString();
      assertTrue(BELOW.containsKey(user), "give the package " + user + " its place");
      seen.add(user);
      for (Matcher use = REFERENCE.matcher(code(file)); use.find(); ) {
        if (!mayUse(user, Character.isUpperCase(use.group(1).charAt(0)) ? ROOT : use.group(1))) {
          faults.add(inside + " uses " + use.group());
        }
      }
    }
    assertEquals(List.of(), faults);
    assertTrue(seen.containsAll(List.of("verify", "bound", ROOT)));
  }

  @Test
  void theSolverKnowsNothingOfControl() throws IOException {
    Pattern control = Pattern.compile("org\\.sigiqc\\.model\\.(?!InputException;|Matrix;)");
    for (Path file : sources(SOURCES.resolve("sdp"))) {
      assertFalse(control.matcher(code(file)).find(), file.toString());
    }
  }

  @Test
  void thePublicApiShowsNoInternalType() {
    Pattern internal = Pattern.compile("org\\.sigiqc\\.(?!model\\.)[a-z]");
    for (Class<?> type : List.of(Sigiqc.class, Signals.class, Operators.class)) {
      for (Method method : type.getDeclaredMethods()) {
        String signature = method.toGenericString();
        assertFalse(
            Modifier.isPublic(method.getModifiers()) && internal.matcher(signature).find(),
            signature);
      }
    }
  }
}
