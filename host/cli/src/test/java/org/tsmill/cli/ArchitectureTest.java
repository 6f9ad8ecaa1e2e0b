package org.tsmill.cli;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleDescriptor.Exports;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Whatever the command line does, a Java user can do. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("org.tsmill.cli");

  @Test
  void itUsesOnlyPackagesThatAreExportedToAll() throws IOException {
    String[] api =
        exports().stream()
            .filter(each -> !each.isQualified())
            .map(Exports::source)
            .toArray(String[]::new);

    noClasses()
        .should()
        .dependOnClassesThat(
            resideInAPackage("org.tsmill..")
                .and(not(resideInAPackage("org.tsmill.cli..")))
                .and(not(resideInAnyPackage(api))))
        .check(CLASSES);
  }

  @Test
  void noModuleExportsAnythingToItAlone() throws IOException {
    assertThat(exports())
        .flatMap(Exports::targets)
        .contains("org.tsmill.player")
        .doesNotContain("org.tsmill.cli");
  }

  @Test
  void importsRunOneWay() {
    slices().matching("org.tsmill.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  private static List<Exports> exports() throws IOException {
    List<Exports> exports = new ArrayList<>();
    for (URL url :
        Collections.list(Main.class.getClassLoader().getResources("module-info.class"))) {
      try (InputStream in = url.openStream()) {
        ModuleDescriptor module = ModuleDescriptor.read(in);
        if (module.name().startsWith("org.tsmill")) {
          exports.addAll(module.exports());
        }
      }
    }
    return exports;
  }
}
