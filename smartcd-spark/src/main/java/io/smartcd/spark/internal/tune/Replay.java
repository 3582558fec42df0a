package io.smartcd.spark.internal.tune;

import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Plugins;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;

/**
 * Records what a provider reads on the driver, so that the same calls get the same answers on an
 * executor, which has none of the files.
 */
final class Replay {
  private Replay() {}

  /** Returns inputs that add each answer to the list. */
  static Inputs recording(Inputs inputs, List<Object> answers) {
    return proxy(
        (self, method, arguments) -> {
          try {
            Object answer = method.invoke(inputs, arguments);
            if (!(answer instanceof Plugins)) {
              answers.add(answer);
            }
            return answer;
          } catch (InvocationTargetException e) {
            throw Objects.requireNonNullElse(e.getCause(), e);
          }
        });
  }

  /** Returns inputs that give the answers in turn. */
  static Inputs of(List<Object> answers, Plugins plugins) {
    Iterator<Object> next = answers.iterator();
    return proxy(
        (self, method, arguments) ->
            method.getReturnType() == Plugins.class ? plugins : next.next());
  }

  private static Inputs proxy(InvocationHandler handler) {
    return (Inputs)
        Proxy.newProxyInstance(
            Inputs.class.getClassLoader(), new Class<?>[] {Inputs.class}, handler);
  }
}
