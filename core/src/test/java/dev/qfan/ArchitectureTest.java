package dev.qfan;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** Each may use only those before it. */
  private static final List<String> LAYERS =
      Stream.of(
              "error..",
              "parallel..",
              "algebra..",
              "circuit..",
              "device..",
              "findings..",
              "format..",
              "synthesis..",
              "protocol..",
              "simulate..",
              "verify..",
              "compile..",
              "experiment..",
              "physics..",
              "report..",
              "",
              "sweep..",
              "reproduce..")
          .map(name -> name.isEmpty() ? "dev.qfan" : "dev.qfan." + name)
          .toList();

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .withImportOption(place -> !place.contains("/test/") && !place.contains("/cli/"))
          .importPackages("dev.qfan");

  @Test
  void importsPointOneWay() {
    noClasses().should().resideOutsideOfPackages(LAYERS.toArray(String[]::new)).check(CLASSES);
    for (int i = 0; i + 1 < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAPackage(LAYERS.get(i))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(LAYERS.subList(i + 1, LAYERS.size()).toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void theCheckerSharesNoConstructionWithTheCompiler() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.qfan.verify..", "dev.qfan.simulate..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..compile..", "..protocol..", "..synthesis..")
        .check(CLASSES);
  }
}
