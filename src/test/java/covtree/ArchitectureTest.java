package covtree;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("covtree");

  private static final String ALGORITHMS =
      "task geometry tree search link resample density segment sample table sky";

  private static final Map<String, String> MAY_USE =
      Map.ofEntries(
          Map.entry("task", ""),
          Map.entry("geometry", "task"),
          Map.entry("tree", "task geometry"),
          Map.entry("search", "task geometry tree"),
          Map.entry("link", "task geometry tree search"),
          Map.entry("resample", "task geometry"),
          Map.entry("density", "task geometry tree search"),
          Map.entry("segment", "task geometry"),
          Map.entry("sample", "task geometry"),
          Map.entry("table", "task geometry"),
          Map.entry("sky", "task geometry table"),
          Map.entry("imagej", ALGORITHMS),
          Map.entry("command", ALGORITHMS + " imagej"),
          Map.entry("demo", ALGORITHMS + " imagej command"),
          Map.entry("menu", ALGORITHMS + " imagej command demo"),
          Map.entry("cli", ALGORITHMS + " imagej command demo menu"));

  @Test
  void everyPackageHasItsPlace() {
    classes().should().resideInAnyPackage(packages(String.join(" ", MAY_USE.keySet()))).check(MAIN);
  }

  @Test
  void arrowsPointOneWay() {
    MAY_USE.forEach(
        (name, allowed) -> {
          String[] forbidden =
              MAY_USE.keySet().stream()
                  .filter(other -> !(" " + name + " " + allowed + " ").contains(" " + other + " "))
                  .map(other -> "covtree." + other + "..")
                  .toArray(String[]::new);
          noClasses()
              .that()
              .resideInAPackage("covtree." + name + "..")
              .should()
              .dependOnClassesThat()
              .resideInAnyPackage(forbidden)
              .check(MAIN);
        });
  }

  @Test
  void theTablePackagesFormNoCycle() {
    slices().matching("covtree.table.(*)..").should().beFreeOfCycles().check(MAIN);
    noClasses()
        .that()
        .resideInAPackage("covtree.table")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("covtree.table.*..")
        .check(MAIN);
  }

  @Test
  void theMenuPackagesFormNoCycle() {
    slices().matching("covtree.menu.(*)..").should().beFreeOfCycles().check(MAIN);
    noClasses()
        .that()
        .resideInAPackage("covtree.menu.*..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("covtree.menu")
        .check(MAIN);
  }

  @ParameterizedTest
  @CsvSource({
    "segment, outline refine merge cut noise features",
    "density, method render tuning fit kernel points"
  })
  void eachStepUsesOnlyEarlierOnes(String job, String lastToFirst) {
    List<String> later = new ArrayList<>(List.of("covtree." + job));
    for (String step : lastToFirst.split(" ")) {
      String name = "covtree." + job + "." + step;
      noClasses()
          .that()
          .resideInAPackage(name)
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later.toArray(String[]::new))
          .check(MAIN);
      later.add(name);
    }
  }

  @Test
  void drawingKnowsNothingOfFitting() {
    noClasses()
        .that()
        .resideInAPackage("covtree.density.render")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("covtree.density.fit", "covtree.density.tuning")
        .check(MAIN);
  }

  @Test
  void noTwoClassesShareAName() {
    Set<String> names = new HashSet<>();
    assertEquals(
        List.of(),
        MAIN.stream()
            .filter(type -> type.isTopLevelClass() && !type.getName().endsWith("package-info"))
            .map(type -> type.getSimpleName())
            .filter(name -> !names.add(name))
            .toList());
  }

  @Test
  void theAlgorithmsKnowNoImageJ() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(ALGORITHMS))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ij..", "org.scijava..", "java.awt..", "javax.swing..")
        .check(MAIN);
  }

  private static String[] packages(String names) {
    return Arrays.stream(names.split(" "))
        .map(name -> "covtree." + name + "..")
        .toArray(String[]::new);
  }
}
