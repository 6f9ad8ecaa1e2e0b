package org.tsmill;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> location.contains("/lib/target/"))
          .importPackages("org.tsmill");

  @Test
  void importsRunOneWay() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("record, which builds on remux")
        .definedBy("org.tsmill.record..")
        .layer("jobs")
        .definedBy(
            "..mux..",
            "..remux..",
            "..statmux..",
            "..demux..",
            "..numbered..",
            "..analyze..",
            "..verify..")
        .layer("shared by jobs")
        .definedBy("..schedule..", "..carriage..", "..page..", "..reference..", "..requant..")
        .layer("device, es, io")
        .definedBy("..device..", "..es..", "org.tsmill.io..")
        .layer("ts")
        .definedBy("..ts..")
        .whereLayer("record, which builds on remux")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("jobs")
        .mayOnlyBeAccessedByLayers("record, which builds on remux")
        .whereLayer("shared by jobs")
        .mayOnlyBeAccessedByLayers("jobs")
        .whereLayer("ts")
        .mayNotAccessAnyLayer()
        .check(CLASSES);
    slices().matching("org.tsmill.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void jobsReachPacketsOnlyThroughADevice() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..reference..", "..verify..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.tsmill.reference..")
        .check(CLASSES);
  }

  @Test
  void theAnalyserSharesNoLogicWithTheScheduler() {
    noClasses()
        .that()
        .resideInAPackage("..analyze..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.tsmill.schedule..", "org.tsmill.mux..")
        .check(CLASSES);
  }
}
