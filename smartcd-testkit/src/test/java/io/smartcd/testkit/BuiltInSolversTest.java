package io.smartcd.testkit;

import io.smartcd.api.Solver;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.SolverProvider;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.TestFactory;

class BuiltInSolversTest {
  @TestFactory
  Stream<DynamicContainer> everyRegisteredSolverObeysTheContract() {
    return Plugins.load().solvers().all().stream()
        .map(
            provider ->
                DynamicContainer.dynamicContainer(provider.name(), contractOf(provider).laws()));
  }

  private static SolverContract contractOf(SolverProvider provider) {
    return new SolverContract() {
      @Override
      protected Solver solver() {
        return provider.create(Arguments.of(provider, Map.of()));
      }

      @Override
      protected double tolerance() {
        // Without restarts the error falls as 1 / k.
        return provider.name().equals(Plugins.DEFAULT_SOLVER) ? 1e-9 : 1e-4;
      }
    };
  }
}
