package dev.picospike.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.picospike.core.chip.Chip;
import dev.picospike.core.chip.ChipKey;
import dev.picospike.core.chip.ChipKeys;
import dev.picospike.core.chip.ChipSpec;
import dev.picospike.core.chip.CoreKind;
import dev.picospike.core.chip.Datasheet;
import dev.picospike.core.chip.Price;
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
        .resideInAnyPackage(
            "..core.engine..",
            "..core.activity..",
            "..core.delivery..",
            "..core.input..",
            "..core.model..",
            "..core.signal..",
            "..core.glm..",
            "..loihi..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("..core.mapping..", "..core.cost..", "..core.timing..", "..noc..")
        .check(CLASSES);
  }

  @Test
  void onlyTheCodeThatBuildsOrPrintsAChipLooksUpAKey() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..core.chip..", "..formats.chip..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(ChipSpec.class, ChipKey.class, ChipKeys.class)
        .check(CLASSES);
  }

  @Test
  void theEngineSeesOnlyTheWordsOfAChip() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..core.engine..",
            "..core.delivery..",
            "..core.model..",
            "..core.signal..",
            "..core.glm..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Chip.class, CoreKind.class, Datasheet.class)
        .check(CLASSES);
  }

  @Test
  void placingSeesNoPrice() {
    noClasses()
        .that()
        .resideInAPackage("..core.mapping")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Datasheet.class, Price.class)
        .check(CLASSES);
  }

  @Test
  void studiesKnowNothingOfOptionsOrOfHowTheyArePresented() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..studies.setup..",
            "..studies.recording..",
            "..studies.run..",
            "..studies.evaluate..",
            "..studies.map..",
            "..studies.calibrate..",
            "..studies.learn..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..studies.options..",
            "..studies.present..",
            "..studies.command..",
            "..studies.frontend..")
        .check(CLASSES);
  }

  @Test
  void nothingUsesTheNetwork() {
    noClasses().should().dependOnClassesThat().resideInAPackage("java.net..").check(CLASSES);
  }
}
