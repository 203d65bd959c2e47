package io.github.ulpsat.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** The command line knows no engine: it enters the solver through the API and a few doors. */
class DoorsTest {
  private static final String INTERNAL = "io.github.ulpsat.internal.";

  /** Packages, and single classes. Formats and floats are what the doors take and give. */
  private static final List<String> DOORS =
      List.of(
          "script",
          "smtlib.Source",
          "smtlib.ScriptError",
          "smtlib.Position",
          "export",
          "explain",
          "ieee");

  @Test
  void theCommandLineUsesOnlyTheDoors() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    String tests = DoorsTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    Set<String> trespasses = new TreeSet<>();
    for (JavaClass type :
        new ClassFileImporter()
            .withImportOption(location -> !location.contains(tests))
            .importPackagesOf(Main.class)) {
      for (Dependency use : type.getDirectDependenciesFromSelf()) {
        JavaClass target = use.getTargetClass().getBaseComponentType();
        if (target.getName().startsWith(INTERNAL)
            && !DOORS.contains(target.getPackageName().substring(INTERNAL.length()))
            && !DOORS.contains(target.getName().substring(INTERNAL.length()))) {
          trespasses.add(type.getSimpleName() + " uses " + target.getName());
        }
      }
    }
    assertEquals(Set.of(), trespasses);
  }
}
