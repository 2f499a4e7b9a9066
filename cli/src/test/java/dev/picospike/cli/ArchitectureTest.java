package dev.picospike.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.picospike");

  @Test
  void packagesFormNoCycle() {
    slices().matching("dev.picospike.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void arrowsPointOneWay() {
    List<String> layers =
        List.of(
            "fixedpoint",
            "kernels",
            "noc",
            "estimators",
            "core",
            "loihi",
            "formats",
            "studies",
            "cli");
    for (int layer = 0; layer + 1 < layers.size(); layer++) {
      noClasses()
          .that()
          .resideInAPackage("dev.picospike." + layers.get(layer) + "..")
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(
              layers.stream()
                  .skip(layer + 1L)
                  .map(name -> "dev.picospike." + name + "..")
                  .toArray(String[]::new))
          .check(CLASSES);
    }
  }

  @Test
  void behaviourKnowsNothingOfCost() {
    noClasses()
        .that()
        .resideInAnyPackage("..core.engine..", "..core.glm..", "..loihi..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..core.mapping..", "..core.cost..", "..core.timing..", "..noc..")
        .check(CLASSES);
  }

  @Test
  void nothingUsesTheNetwork() {
    noClasses().should().dependOnClassesThat().resideInAPackage("java.net..").check(CLASSES);
  }
}
