package org.cdmcalc;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.cdmcalc.testing.Draft;
import org.cdmcalc.text.TextFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.cdmcalc");

  @Test
  void dependenciesPointOneWay() {
    slices().matching("org.cdmcalc.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @ParameterizedTest
  @CsvSource({
    "fault, ''",
    "text, fault",
    "units, text",
    "syntax, fault text",
    "input, fault text",
    "catalogue, syntax units fault text",
    "project, catalogue input units fault text",
    "engine, project input catalogue units fault text",
  })
  void theCoreUsesOnlyWhatLiesBelowIt(String name, String allowed) {
    Set<String> used =
        CLASSES.stream()
            .filter(type -> type.getPackageName().equals("org.cdmcalc." + name))
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .map(dependency -> dependency.getTargetClass().getPackageName())
            .filter(target -> target.startsWith("org.cdmcalc"))
            .map(target -> target.replace("org.cdmcalc.", ""))
            .collect(Collectors.toSet());
    assertThat(used).isNotEmpty().isSubsetOf((allowed + " " + name).split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "net.objecthunter.., org.cdmcalc.engine..",
    "org.apache.poi.., org.cdmcalc.workbook..",
    "org.glassfish.., org.cdmcalc.service..",
    "jakarta.ws.., org.cdmcalc.service..",
    "com.hummeling.., org.cdmcalc.meters..",
    "picocli.., org.cdmcalc.cli..",
    "org.cdmcalc.cli.., org.cdmcalc.cli..",
  })
  void onlyOnePackageSees(String library, String owner) {
    noClasses()
        .that()
        .resideOutsideOfPackage(owner)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }

  @Test
  void noJavaNamesAMethodology() throws IOException {
    List<String> ids =
        Draft.CATALOGUE.documents().stream().map(file -> file.header().id()).toList();
    try (Stream<Path> files = Files.walk(Path.of("src/main/java"))) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .noneMatch(file -> ids.stream().anyMatch(TextFiles.read(file)::contains));
    }
  }
}
