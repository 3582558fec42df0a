package io.smartcd.api.plugin;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.internal.check.Require;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** Arguments in which a number may be an array, seen one entry at a time. */
final class Entrywise {
  private final Provider provider;
  private final Map<String, Object> current;
  private final Map<String, double[]> arrays = new LinkedHashMap<>();
  private int count;

  Entrywise(Provider provider, Map<String, ?> given) {
    this.provider = provider;
    this.current = new HashMap<>(given);
    for (Parameter<?> parameter : provider.parameters()) {
      if (parameter.type() == Parameter.Type.NUMBER
          && given.get(parameter.name()) instanceof double[] values) {
        Require.that(values.length > 0, "'%s' is an empty array", parameter.name());
        Require.that(
            arrays.isEmpty() || values.length == count,
            "'%s' has %s entries but %s has %s",
            parameter.name(),
            values.length,
            arrays.keySet(),
            count);
        arrays.put(parameter.name(), values);
        count = values.length;
      }
    }
  }

  boolean isUniform() {
    return arrays.isEmpty();
  }

  int count() {
    return count;
  }

  <T> T create(int entry, Function<Arguments, T> factory) {
    arrays.forEach((name, values) -> current.put(name, values[entry]));
    try {
      Arguments arguments = Arguments.of(provider, current);
      return Require.from(provider, () -> factory.apply(arguments));
    } catch (InvalidInputException e) {
      throw count > 1 ? new InvalidInputException(e.getMessage() + " (entry " + entry + ")", e) : e;
    }
  }

  <T> T create(int entry, Function<Arguments, ?> factory, Class<T> scalarType) {
    Object created = create(entry, factory);
    Require.that(
        scalarType.isInstance(created),
        "%s acts on a whole vector, so %s must be one number and not an array",
        provider.name(),
        arrays.keySet());
    return scalarType.cast(created);
  }
}
