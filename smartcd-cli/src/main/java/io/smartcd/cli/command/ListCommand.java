package io.smartcd.cli.command;

import io.smartcd.api.data.Document;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.plugin.Catalog;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.Provider;
import io.smartcd.cli.option.Options;
import io.smartcd.cli.process.ExitCode;
import io.smartcd.cli.process.Terminal;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code smartcd list}: every plugin with its jar, and every broken one. */
public record ListCommand(Terminal terminal, Plugins plugins) implements Command {

  @Override
  public CommandSpec spec() {
    return Options.command("list", "Lists the problems, losses, operators, solvers and formats.")
        .addOption(Options.flag(Options.JSON, "print them as JSON, with their parameters"));
  }

  @Override
  public int run(ParseResult parsed) throws IOException {
    Map<String, Catalog<?>> catalogs = new LinkedHashMap<>();
    catalogs.put("problems", plugins.problems());
    catalogs.put("losses", plugins.losses());
    catalogs.put("operators", plugins.operators());
    catalogs.put("solvers", plugins.solvers());
    catalogs.put("formats", plugins.formats());
    List<String> faults = catalogs.values().stream().flatMap(c -> c.faults().stream()).toList();
    if (parsed.hasMatchedOption(Options.JSON)) {
      Document.Builder document = Document.builder();
      catalogs.forEach(
          (kind, catalog) ->
              document.put(kind, catalog.all().stream().map(ListCommand::describe).toList()));
      terminal.print(document.put("faults", faults).build());
    } else {
      catalogs.forEach(this::printTable);
    }
    terminal.out().flush();
    faults.forEach(terminal::warn);
    return ExitCode.SUCCESS;
  }

  private void printTable(String kind, Catalog<?> catalog) {
    terminal.out().println(kind);
    Map<String, List<Provider>> byJar = new TreeMap<>();
    for (Provider provider : catalog.all()) {
      String jar = new File(Plugins.origin(provider)).getName();
      byJar.computeIfAbsent(jar, unused -> new ArrayList<>()).add(provider);
    }
    byJar.forEach(
        (jar, providers) -> {
          terminal.out().println("  from " + jar);
          providers.forEach(
              p -> terminal.out().printf("    %-20s %s%n", p.name(), p.description()));
        });
  }

  private static Document describe(Provider provider) {
    return Document.builder()
        .put("name", provider.name())
        .put("description", provider.description())
        .put("jar", Plugins.origin(provider))
        .put("parameters", provider.parameters().stream().map(ListCommand::describe).toList())
        .build();
  }

  private static Document describe(Parameter<?> parameter) {
    Object fallback = parameter.defaultValue().map(Object.class::cast).orElse(null);
    return Document.builder()
        .put("name", parameter.name())
        .put("type", parameter.type().name().toLowerCase(Locale.ROOT))
        .put("description", parameter.description())
        .put("required", parameter.isRequired())
        .put("default", fallback instanceof Path || fallback instanceof Matrix ? null : fallback)
        .build();
  }
}
