package io.smartcd.api.plugin;

import java.util.List;

/**
 * A named extension that {@link java.util.ServiceLoader} finds. Implement one of its subtypes in a
 * public class with a public constructor that takes no arguments.
 */
public interface Provider {
  /** Returns the name that users give: lower-case letters, digits and hyphens. */
  String name();

  /** Returns one line that says what it is. */
  String description();

  /** Returns its parameters, which give the help, the validation and the JSON binding. */
  default List<Parameter<?>> parameters() {
    return List.of();
  }
}
