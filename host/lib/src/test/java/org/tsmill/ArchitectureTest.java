package org.tsmill;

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
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> location.contains("/lib/target/"))
          .importPackages("org.tsmill");

  private static final List<String> JOBS =
      List.of("mux", "demux", "analyze", "remux", "statmux", "numbered", "record", "verify");

  /** From the ground up. A package may use those of its own and the lower layers. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("ts"),
          List.of("si", "codec", "timing"),
          List.of("device", "io", "es"),
          List.of("read", "schedule", "layout", "reference", "requant", "page"),
          JOBS);

  private static String[] trees(Stream<String> packages) {
    return packages.map(name -> "org.tsmill." + name + "..").toArray(String[]::new);
  }

  @Test
  void importsRunOneWay() {
    for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
      noClasses()
          .that()
          .resideInAnyPackage(trees(LAYERS.get(layer).stream()))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(trees(LAYERS.stream().skip(layer + 1).flatMap(List::stream)))
          .check(CLASSES);
    }
    slices().matching("org.tsmill.(*)..").should().beFreeOfCycles().check(CLASSES);
    slices().matching("org.tsmill.(*).(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void everyPackageHasItsLayerAndSaysWhatItIsFor() throws IOException {
    List<String> placed = LAYERS.stream().flatMap(List::stream).toList();
    Path sources = Path.of("src/main/java/org/tsmill");
    try (Stream<Path> paths = Files.walk(sources)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        Path name = sources.relativize(file);
        assertThat(file.resolveSibling("package-info.java")).exists();
        if (name.getNameCount() > 1) {
          assertThat(name.getName(0).toString()).isIn(placed);
        }
      }
    }
  }

  @Test
  void noJobUsesTheInsideOfAnother() {
    for (String job : JOBS) {
      noClasses()
          .that()
          .resideOutsideOfPackage("org.tsmill." + job + "..")
          .should()
          .dependOnClassesThat()
          .resideInAPackage("org.tsmill." + job + ".*..")
          .check(CLASSES);
    }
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
        .resideInAPackage("org.tsmill.analyze..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.tsmill.schedule..", "org.tsmill.mux..")
        .check(CLASSES);
  }
}
