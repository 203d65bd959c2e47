package io.github.ulpsat;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertNull;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the direction of dependencies between packages. */
class ArchitectureTest {
  private static final String API = "io.github.ulpsat";
  private static final String INTERNAL = API + ".internal.";

  /** The families of engines, which are alike in what they may use. */
  private static final String ENGINES = "prepare bits floats approximation arithmetic";

  /** Each family of solver-core, and the others that it may use. */
  private static final Map<String, String> FAMILIES = families();

  private static Map<String, String> families() {
    Map<String, String> uses = new TreeMap<>();
    uses.put("term", "term");
    uses.put("smtlib", "term");
    uses.put("engine", "term");
    for (String family : ENGINES.split(" ")) {
      uses.put(family, "term engine");
    }
    uses.put("portfolio", "term engine " + ENGINES);
    uses.put("session", "term smtlib engine");
    uses.put("script", "term smtlib engine session portfolio optimise certificate certify");
    uses.put("export", "term smtlib bits certificate certify");
    uses.put("optimise", "term engine session arithmetic");
    uses.put("certificate", "term smtlib bits");
    uses.put("certify", "term smtlib engine certificate portfolio " + ENGINES);
    uses.put("explain", "term smtlib engine session portfolio script prepare bits approximation");
    return uses;
  }

  private static JavaClasses product;

  @BeforeAll
  static void importClasses() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    String tests =
        ArchitectureTest.class.getProtectionDomain().getCodeSource().getLocation().getPath();
    product =
        new ClassFileImporter()
            .withImportOption(location -> !location.contains(tests))
            .withImportOption(location -> !location.contains("ulpsat/cli/"))
            .withImportOption(location -> !location.contains("ulpsat/benchmarks/"))
            .importPackages(API);
  }

  @AfterAll
  static void releaseClasses() {
    product = null;
  }

  private static String[] packages(String names) {
    return Stream.of(names.split(" ")).map(name -> INTERNAL + name + "..").toArray(String[]::new);
  }

  @Test
  void packagesFormNoCycles() {
    slices().matching("io.github.(**)").should().beFreeOfCycles().check(product);
  }

  @Test
  void eachFamilyUsesOnlyWhatItMay() {
    FAMILIES.forEach(
        (family, allowed) -> {
          List<String> others = new ArrayList<>(FAMILIES.keySet());
          others.remove(family);
          others.removeAll(List.of(allowed.split(" ")));
          noClasses()
              .that()
              .resideInAnyPackage(packages(family))
              .should()
              .dependOnClassesThat()
              .resideInAnyPackage(packages(String.join(" ", others)))
              .allowEmptyShould(true)
              .check(product);
        });
  }

  @Test
  void everyClassOfSolverCoreIsInAFamily() {
    String below = "budget circuit cnf sat sat4j simplify proof number outward ieee fpcircuit ";
    classes()
        .that()
        .resideInAPackage(INTERNAL + ".")
        .should()
        .resideInAnyPackage(packages(below + String.join(" ", FAMILIES.keySet())))
        .check(product);
  }

  @Test
  void noTwoInternalClassesShareAName() {
    Map<String, String> seen = new TreeMap<>();
    for (JavaClass type : product) {
      if (type.isTopLevelClass()
          && type.getName().startsWith(INTERNAL)
          && !type.getSimpleName().equals("package-info")) {
        assertNull(seen.put(type.getSimpleName(), type.getName()), type.getName());
      }
    }
  }

  /** Exact values judge the circuits and the engines, so they share no code with them. */
  @Test
  void theReferenceSemanticsStandsAlone() {
    classes()
        .that()
        .resideInAnyPackage(packages("number ieee term"))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            INTERNAL + "ieee",
            INTERNAL + "term..",
            INTERNAL + "number",
            INTERNAL + "budget",
            "java..",
            "it.unimi.dsi.fastutil..",
            "org.jspecify..")
        .check(product);
  }

  /** A checker that calls the code it checks shows nothing. Of the bit level it has the encoder. */
  @Test
  void theCheckerOfCertificatesReachesNoSearch() {
    String trusted = "certificate term smtlib number ieee budget bits.blast fpcircuit circuit cnf";
    classes()
        .that()
        .resideInAnyPackage(packages(trusted))
        .should()
        .onlyDependOnClassesThat(
            JavaClass.Predicates.resideInAnyPackage(packages(trusted))
                .or(JavaClass.Predicates.resideOutsideOfPackage(INTERNAL + ".")))
        .check(product);
  }

  @Test
  void internalsDoNotUseTheApi() {
    noClasses()
        .that()
        .resideInAPackage(INTERNAL + ".")
        .should()
        .dependOnClassesThat()
        .resideInAPackage(API)
        .check(product);
  }

  @Test
  void sat4jIsBoundInOnePackage() {
    noClasses()
        .that()
        .resideOutsideOfPackage(INTERNAL + "sat4j")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.sat4j..")
        .check(product);
  }

  @Test
  void theLibraryHasNoGlobalStateAndLeavesTheProcessAlone() {
    noFields().that().areStatic().should().notBeFinal().check(product);
    noClasses()
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(product);
  }
}
