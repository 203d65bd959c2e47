package io.github.ulpsat;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Holds the direction of dependencies between packages. */
class ArchitectureTest {
  private static final String API = "io.github.ulpsat";
  private static final String INTERNAL = API + ".internal.";

  /** A strategy, with the packages that are its alone. Steps of preprocessing count too. */
  private static final List<String> ENGINES =
      List.of(
          "exact",
          "search",
          "interval",
          "lemma",
          "refine smallfloat fixedpoint reals",
          "lazy linear polynomial",
          "rewrite",
          "functions");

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
    return List.of(names.split(" ")).stream().map(name -> INTERNAL + name).toArray(String[]::new);
  }

  private static void mayNotUse(String users, String used) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(users))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(used))
        .allowEmptyShould(true)
        .check(product);
  }

  @Test
  void packagesFormNoCycles() {
    slices().matching("io.github.(**)").should().beFreeOfCycles().check(product);
  }

  @Test
  void noEngineNamesASibling() {
    for (String engine : ENGINES) {
      List<String> siblings = new ArrayList<>(ENGINES);
      siblings.remove(engine);
      mayNotUse(engine, String.join(" ", siblings));
    }
  }

  @Test
  void enginesKnowNeitherTextNorWhoRunsThem() {
    mayNotUse(String.join(" ", ENGINES), "smtlib script session portfolio");
  }

  @Test
  void theFrontEndReachesEnginesOnlyThroughThePortfolio() {
    mayNotUse("smtlib script session", String.join(" ", ENGINES));
  }

  /** Exact values judge the circuits and the engines, so they share no code with them. */
  @Test
  void theReferenceSemanticsStandsAlone() {
    classes()
        .that()
        .resideInAnyPackage(packages("ieee term eval"))
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            INTERNAL + "ieee",
            INTERNAL + "term",
            INTERNAL + "eval",
            INTERNAL + "budget",
            "java..",
            "it.unimi.dsi.fastutil..",
            "org.jspecify..")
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
