package org.cdmcalc;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.analysis.explain.TreeLimits;
import org.cdmcalc.analysis.sensitivity.Request;
import org.cdmcalc.engine.Result;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.text.TextFiles;
import org.cdmcalc.workbook.fill.Filling;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.cdmcalc");

  private static final String API = "(the Java API)";

  /** A package may use those before it, as in the table in docs/development.md. */
  private static final List<String> FLOORS =
      List.of(
          "fault",
          "text",
          "xlsx",
          "render",
          "catalogue",
          "project",
          "engine",
          "workbook",
          "analysis",
          "jobs",
          "service",
          "cli",
          API);

  @Test
  void everyPackageUsesOnlyItsOwnFloorAndThoseBelow() {
    assertThat(CLASSES.stream().map(ArchitectureTest::floor).distinct())
        .containsExactlyInAnyOrderElementsOf(FLOORS);
    assertThat(
            CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith("org.cdmcalc"))
                .filter(
                    use ->
                        FLOORS.indexOf(floor(use.getTargetClass()))
                            > FLOORS.indexOf(floor(use.getOriginClass()))))
        .isEmpty();
  }

  @Test
  void packagesOnOneFloorHaveNoCycle() {
    slices().matching("org.cdmcalc.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theWaysInDoTheirWorkThroughJobs() {
    noClasses()
        .that()
        .resideInAnyPackage("org.cdmcalc", "org.cdmcalc.cli..", "org.cdmcalc.service..")
        .should()
        .dependOnClassesThat(
            resideInAnyPackage(
                    "org.cdmcalc.xlsx..",
                    "org.cdmcalc.project.files",
                    "org.cdmcalc.project.map",
                    "org.cdmcalc.project.meters..",
                    "org.cdmcalc.engine..",
                    "org.cdmcalc.workbook..",
                    "org.cdmcalc.analysis..")
                // These only say what is asked, or hold the answer.
                .and(
                    not(
                        belongToAnyOf(
                            Request.class, TreeLimits.class, Filling.Choices.class, Result.class))))
        .check(CLASSES);
  }

  @Test
  void noPackageHasOver25Files() throws IOException {
    Map<Path, Long> sizes =
        sources().stream().collect(Collectors.groupingBy(Path::getParent, Collectors.counting()));
    assertThat(sizes)
        .isNotEmpty()
        .allSatisfy((folder, files) -> assertThat(files).as("%s", folder).isLessThanOrEqualTo(25));
  }

  @ParameterizedTest
  @CsvSource({
    "net.objecthunter.., org.cdmcalc.engine..",
    "org.glassfish.., org.cdmcalc.service",
    "jakarta.ws.., org.cdmcalc.service",
    "com.hummeling.., org.cdmcalc.project.meters.measure",
    "org.apache.poi.. org.openxmlformats.. org.apache.xmlbeans.., org.cdmcalc.xlsx.."
        + " org.cdmcalc.render..",
    "picocli.., org.cdmcalc.cli..",
  })
  void aLibraryIsSeenOnlyBy(String library, String owners) {
    noClasses()
        .that()
        .resideOutsideOfPackages(owners.split(" "))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(library.split(" "))
        .check(CLASSES);
  }

  @Test
  void noJavaNamesAMethodology() throws IOException {
    List<String> ids =
        Draft.CATALOGUE.documents().stream().map(file -> file.header().id()).toList();
    assertThat(sources())
        .isNotEmpty()
        .noneMatch(file -> ids.stream().anyMatch(TextFiles.read(file)::contains));
  }

  private static String floor(JavaClass type) {
    String[] names = type.getPackageName().split("\\.");
    return names.length > 2 ? names[2] : API;
  }

  private static List<Path> sources() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      return files.filter(Files::isRegularFile).toList();
    }
  }
}
