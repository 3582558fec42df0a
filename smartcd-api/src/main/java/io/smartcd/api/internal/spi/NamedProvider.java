package io.smartcd.api.internal.spi;

import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.Provider;
import java.util.List;

/** The name, description and parameters of a built-in provider. */
public abstract class NamedProvider implements Provider {
  private final String name;
  private final String description;
  private final List<Parameter<?>> parameters;

  protected NamedProvider(String name, String description, List<Parameter<?>> parameters) {
    this.name = name;
    this.description = description;
    this.parameters = parameters;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String description() {
    return description;
  }

  @Override
  public final List<Parameter<?>> parameters() {
    return parameters;
  }
}
