package io.smartcd.spark;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.io.InputStream;
import java.lang.module.ModuleDescriptor;
import java.net.URL;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Spark's jars make this an automatic module, so no compiler holds it to the others' exports. */
class ArchitectureTest {
  private static final String MODULE = "io.smartcd.spark";
  private static final JavaClasses OWN =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(MODULE);

  @Test
  void itUsesOnlyThePackagesThatAreExportedToIt() throws IOException {
    Set<String> exported = new HashSet<>();
    for (URL url :
        Collections.list(getClass().getClassLoader().getResources("module-info.class"))) {
      try (InputStream in = url.openStream()) {
        ModuleDescriptor.read(in).exports().stream()
            .filter(e -> !e.isQualified() || e.targets().contains(MODULE))
            .forEach(e -> exported.add(e.source()));
      }
    }
    List<String> used =
        OWN.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .map(use -> use.getTargetClass().getPackageName())
            .filter(name -> name.startsWith("io.smartcd.") && !name.startsWith(MODULE))
            .distinct()
            .toList();
    assertThat(used).contains("io.smartcd.core").isSubsetOf(exported);
  }

  @Test
  void itsPackagesHaveNoCycle() {
    slices().matching("io.smartcd.(**)").should().beFreeOfCycles().check(OWN);
  }
}
