package io.smartcd.api.internal.spi;

import io.smartcd.api.internal.check.Labels;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.Provider;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** A provider's name with its arguments, as in {@code tweedie:power=1.5} on a command line. */
public record NamedArguments(String name, Map<String, String> arguments) {
  /** Reads {@code NAME[:key=value,...]}. A value may hold commas. */
  public static NamedArguments parse(String text) {
    int colon = text.indexOf(':');
    Map<String, String> arguments = new LinkedHashMap<>();
    if (colon >= 0) {
      for (String pair : text.substring(colon + 1).split(",(?= *[a-zA-Z][\\w-]* *=)", -1)) {
        String[] parts = pair.split("=", 2);
        Require.that(
            parts.length == 2, "in '%s', expected key=value after the colon, not '%s'", text, pair);
        Require.that(
            arguments.put(parts[0].strip(), parts[1].strip()) == null,
            "'%s' gives %s twice",
            text,
            parts[0].strip());
      }
    }
    return new NamedArguments((colon < 0 ? text : text.substring(0, colon)).strip(), arguments);
  }

  /** Returns the values with each text read as the type that its parameter takes. */
  public static Map<String, Object> typed(Provider provider, Map<String, ?> given) {
    Map<String, Object> values = new LinkedHashMap<>(given);
    for (Parameter<?> parameter : provider.parameters()) {
      if (given.get(parameter.name()) instanceof String text) {
        values.put(parameter.name(), read(parameter.type(), text));
      }
    }
    return values;
  }

  /** Text that does not fit is left as it is, for the parameter to refuse. */
  private static Object read(Parameter.Type type, String text) {
    try {
      return switch (type) {
        case NUMBER, INTEGER -> text.contains(",") ? numbers(text) : (Object) number(text);
        case NUMBERS -> numbers(text);
        case FLAG -> Labels.isBoolean(text) ? (Object) Boolean.parseBoolean(text) : text;
        case FILE -> Path.of(text);
        case TEXT, MATRIX -> text;
      };
    } catch (IllegalArgumentException e) {
      return text;
    }
  }

  private static double[] numbers(String list) {
    return Arrays.stream(list.split(",", -1)).mapToDouble(NamedArguments::number).toArray();
  }

  private static double number(String text) {
    String plain = text.strip();
    if (plain.matches("(?i)[-+]?inf(inity)?")) {
      return plain.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    return new BigDecimal(plain).doubleValue();
  }
}
