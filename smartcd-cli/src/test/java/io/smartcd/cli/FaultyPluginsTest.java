package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.internal.check.Origins;
import io.smartcd.api.plugin.OperatorProvider;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.ProblemProvider;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Plugins that are compiled and packed here, each with one fault. */
class FaultyPluginsTest {
  private static final String SOURCE =
      """
      import io.smartcd.api.function.*;
      import io.smartcd.api.plugin.*;
      public class Faulty implements OperatorProvider, ScalarFunction {
        public Faulty() { %s }
        public String name() { return "%s"; }
        public String description() { return "has a fault"; }
        public ProxFunction create(Arguments a) { %s }
        public double value(double x) { return 0; }
        public double prox(double x, double step) { %s }
      }
      """;
  private static final String SHADOWING =
      """
      import io.smartcd.api.*;
      import io.smartcd.api.data.*;
      import io.smartcd.api.plugin.*;
      import java.util.*;
      public class Faulty implements ProblemProvider {
        final Parameter<String> own = Parameter.text("%s", "its own");
        public String name() { return "car"; }
        public String description() { return "minimises (x - the word's length)^2"; }
        public Input input() { return Input.NONE; }
        public List<Parameter<?>> parameters() { return List.of(own); }
        public Formulation<?> formulate(Arguments given, Inputs inputs) {
          Document loss =
              Document.builder().put("type", "squared").put("target", given.get(own).length()).build();
          Document problem = Document.builder().put("variables", 1).put("smooth", List.of(loss)).build();
          ProblemProvider custom = inputs.plugins().problems().get("custom");
          Inputs posed = (Inputs) java.lang.reflect.Proxy.newProxyInstance(
              Inputs.class.getClassLoader(), new Class<?>[] {Inputs.class},
              (self, m, a) -> m.getName().equals("document") ? problem : m.invoke(inputs, a));
          return custom.formulate(Arguments.of(custom, Map.of()), posed);
        }
      }
      """;
  private static final String THROW = "throw new IllegalStateException(\"out of order\");";

  @TempDir private Path folder;

  @Test
  void aDuplicateNameIsAnErrorThatNamesBothJars() throws IOException {
    pack("", "l1", "return this;", "return x;");
    assertFails(solve("separable", "l1"), "'l1'", "faulty.jar", "smartcd-prox");
    assertThat(solve("separable", "l2").code()).isZero();
  }

  @Test
  void aProviderThatCannotBeConstructedLeavesTheOthersUsable() throws IOException {
    pack(THROW, "odd", "return this;", "return x;");
    Run others = solve("separable", "l1");
    assertThat(others.code()).isZero();
    assertThat(others.err()).contains("Faulty", "faulty.jar", "out of order");
    assertThat(Run.of("list", "--json", "--plugins", folder).json().texts("faults")).hasSize(1);
  }

  @Test
  void aProviderThatThrowsIsNamed() throws IOException {
    pack("", "odd", THROW, "return x;");
    assertFails(solve("separable", "odd"), "'odd'", "faulty.jar", "out of order");
  }

  @ParameterizedTest
  @CsvSource({
    "separable,smart-cd",
    "coupled,smart-cd",
    "separable,smart-cd-reference",
    "coupled,smart-cd-paper"
  })
  void aProxThatReturnsNanAtSomePointsIsNamed(String role, String solver) throws IOException {
    pack("", "odd", "return this;", "return x > 1 ? Double.NaN : x;");
    assertFails(solve(role, "odd", "--solver", solver), "'odd'", "faulty.jar", "NaN");
  }

  @Test
  void aProxThatThrowsIsNamed() throws IOException {
    pack("", "odd", "return this;", THROW);
    assertFails(solve("separable", "odd"), "Faulty", "faulty.jar", "out of order");
  }

  @Test
  void aDamagedJarIsRefused() throws IOException {
    Files.writeString(folder.resolve("faulty.jar"), "not a jar");
    solve("separable", "l1").assertRefused("faulty.jar: not a readable jar");
  }

  @Test
  void aProblemsParameterShadowsTheSolversOptionalOne() throws IOException {
    pack(SHADOWING.formatted("engine"), ProblemProvider.class);
    Run run = Run.of("solve", "car", "--engine", "diesel", "--json", "--plugins", folder);
    // The solver would refuse a diesel engine.
    assertThat(run.json().text("status")).isEqualTo("optimal");
    assertThat(run.json().document("solution").numbers("x"))
        .containsExactly(new double[] {"diesel".length()}, within(1e-3));
  }

  @Test
  void aProblemCannotRedefineAnOptionOfTheCommand() throws IOException {
    pack(SHADOWING.formatted("tol"), ProblemProvider.class);
    assertFails(Run.of("solve", "car", "--plugins", folder), "redefines --tol");
  }

  private static void assertFails(Run run, String... words) {
    assertThat(run.err()).contains(words).doesNotContain("\tat ");
    assertThat(run.out()).isEmpty();
    assertThat(run.code()).isEqualTo(1);
  }

  private Run solve(String role, String operator, String... options) {
    String json =
        "{'variables': 2, 'smooth': [{'type': 'squared', 'target': 5}], '%s': [{'type': '%s'}]}"
            .formatted(role, operator);
    return Run.withInput(
        json.replace('\'', '"'),
        Stream.concat(Stream.of("solve", "custom", "-", "--plugins", folder), Stream.of(options))
            .toArray());
  }

  private void pack(String constructor, String name, String create, String prox)
      throws IOException {
    pack(SOURCE.formatted(constructor, name, create, prox), OperatorProvider.class);
  }

  private void pack(String code, Class<?> service) throws IOException {
    Path source = Files.writeString(folder.resolve("Faulty.java"), code);
    String api = Origins.of(Plugins.class);
    assertThat(
            ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(System.out, System.err, "-cp", api, source.toString()))
        .isZero();
    try (JarOutputStream jar =
        new JarOutputStream(Files.newOutputStream(folder.resolve("faulty.jar")))) {
      jar.putNextEntry(new JarEntry("Faulty.class"));
      Files.copy(folder.resolve("Faulty.class"), jar);
      jar.putNextEntry(new JarEntry("META-INF/services/" + service.getName()));
      jar.write("Faulty\n".getBytes(StandardCharsets.UTF_8));
    }
  }
}
