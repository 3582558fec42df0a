package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A provider must be found on the class path and the module path alike. */
class ServicesTest {
  @ParameterizedTest
  @ValueSource(strings = {"core", "prox", "problems", "baselines", "io", "xlsx", "cli"})
  void theModuleAndItsServiceFilesListTheSameProviders(String module) throws IOException {
    Path classes = Checkout.ROOT.resolve("smartcd-" + module + "/target/classes");
    ModuleDescriptor descriptor = ModuleFinder.of(classes).findAll().iterator().next().descriptor();
    Path services = classes.resolve("META-INF/services");
    assertThat(services.toFile().list()).hasSameSizeAs(descriptor.provides());
    for (ModuleDescriptor.Provides provides : descriptor.provides()) {
      assertThat(Files.readAllLines(services.resolve(provides.service())))
          .containsExactlyInAnyOrderElementsOf(provides.providers());
    }
  }
}
