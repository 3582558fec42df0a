package io.smartcd.cli.option;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.check.Origins;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.PluginException;
import io.smartcd.api.plugin.Provider;
import io.smartcd.cli.cluster.Cluster;
import io.smartcd.io.Matrices;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** Builds picocli options, both the command's own and those that a plugin's parameters declare. */
public final class Options {
  public static final String PLUGINS = "--plugins";
  public static final String VERBOSE = "--verbose";
  public static final String JSON = "--json";
  public static final String OUT = "--out";
  private static final int HELP_WIDTH = 100;

  private Options() {}

  /** Returns a command with the options that every command has. */
  public static CommandSpec command(String name, String description) {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage()
        .description(plain(description))
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .longOptionsMaxWidth(30)
        .width(HELP_WIDTH);
    spec.parser().separator("=");
    return spec.addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("show this help")
                .build())
        .addOption(
            OptionSpec.builder(PLUGINS)
                .paramLabel("PATH")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description("add a plugin jar, or a folder of them; repeatable")
                .build())
        .addOption(flag(VERBOSE, "log each stage, and the stack of a failure"));
  }

  public static OptionSpec flag(String name, String description) {
    return OptionSpec.builder(name).type(boolean.class).description(plain(description)).build();
  }

  public static OptionSpec value(String name, String label, Class<?> type, String description) {
    OptionSpec.Builder option =
        OptionSpec.builder(name).paramLabel(label).type(type).description(plain(description));
    if (type == Double.class) {
      option.converters(new NumberConverter());
    }
    return option.build();
  }

  public static PositionalParamSpec operand(
      int index, String label, String arity, String description) {
    return PositionalParamSpec.builder()
        .index(Integer.toString(index))
        .arity(arity)
        .required(!arity.startsWith("0"))
        .paramLabel(label)
        .type(String.class)
        .description(description)
        .build();
  }

  /** Adds an option for each of a provider's parameters, but for those that are left out. */
  public static void addParameters(
      CommandSpec spec, Provider provider, Predicate<Parameter<?>> leftOut) {
    for (Parameter<?> parameter :
        provider.parameters().stream().filter(leftOut.negate()).toList()) {
      String name = "--" + parameter.name();
      if (spec.findOption(name) != null) {
        throw new PluginException(
            "plugin " + Origins.describe(provider.getClass()) + " redefines " + name, null);
      }
      String help =
          parameter.description()
              + parameter
                  .defaultValue()
                  .filter(value -> value instanceof Number || value instanceof String)
                  .map(value -> " (default: " + value + ")")
                  .orElse(parameter.isRequired() ? " (required)" : "");
      spec.addOption(
          switch (parameter.type()) {
            case NUMBER -> value(name, "NUMBER", Double.class, help);
            case INTEGER -> value(name, "N", Integer.class, help);
            case NUMBERS -> value(name, "NUMBER,...", String.class, help);
            case FLAG -> flag(name, help);
            case TEXT -> value(name, "TEXT", String.class, help);
            case FILE, MATRIX -> value(name, "FILE", Path.class, help);
          });
    }
  }

  /** Returns a provider with the checked values of its parameters, but for those left out. */
  public static <P extends Provider> Cluster.Choice<P> choice(
      ParseResult parsed, P provider, Predicate<Parameter<?>> leftOut) {
    Map<String, Object> given = new HashMap<>();
    for (Parameter<?> parameter : provider.parameters()) {
      find(parsed, "--" + parameter.name(), Object.class)
          .filter(value -> !leftOut.test(parameter))
          .ifPresent(value -> given.put(parameter.name(), converted(parameter, value)));
    }
    return new Cluster.Choice<>(provider, Arguments.of(provider, given));
  }

  /** Returns the values in force, for a model's provenance. */
  public static Document.Builder describe(Cluster.Choice<?> choice) {
    Document.Builder document = Document.builder();
    for (Map.Entry<String, Object> entry : choice.values().entrySet()) {
      Object value = entry.getValue();
      document.put(
          entry.getKey(),
          value instanceof Path || value instanceof Matrix ? value.toString() : value);
    }
    return document;
  }

  public static <T> Optional<T> find(ParseResult parsed, String name, Class<T> type) {
    return Optional.ofNullable(parsed.matchedOption(name))
        .map(option -> type.cast(option.<Object>getValue()));
  }

  /** Returns the numbers of a list with commas, or an x as in 4x5, between them. */
  public static double[] numbers(String option, String list) {
    try {
      return Stream.of(list.split("[,x]", -1)).mapToDouble(Options::number).toArray();
    } catch (CommandLine.TypeConversionException e) {
      throw new InvalidInputException(option + ": " + e.getMessage(), e);
    }
  }

  private static Object converted(Parameter<?> parameter, Object value) {
    return switch (parameter.type()) {
      case NUMBERS -> numbers("--" + parameter.name(), value.toString());
      case MATRIX -> Matrices.read((Path) value);
      default -> value;
    };
  }

  private static Double number(String text) {
    try {
      return new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new CommandLine.TypeConversionException(
          "'" + text + "' is not a number, such as 0.5 or 1e-3");
    }
  }

  /** Picocli treats help as a format string with variables. */
  public static String plain(String text) {
    return text.replace("%", "%%").replace("${", "$${");
  }

  /** A lambda here would keep picocli's converters, whose bytecode is old, out of the archive. */
  private static final class NumberConverter implements ITypeConverter<Double> {
    @Override
    public Double convert(String text) {
      return number(text);
    }
  }
}
