package io.smartcd.core.internal.linalg;

import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Gives each combination of operator classes its own copy of a loop's class.
 *
 * <p>The JIT stops inlining a call once three classes have passed through it. A hidden copy of the
 * class has a type profile of its own, so a plugin runs as fast as a built-in whatever ran before.
 * A class to be copied has one constructor, no nested class and no lambda.
 */
public final class Specialiser {
  /** A node of a tree of copies, whose edges are the classes that a copy will call. */
  private static final class Copy extends ClassValue<Copy> {
    private final Class<?> template;
    private @Nullable Constructor<?> constructor;

    Copy(Class<?> template) {
      this.template = template;
    }

    @Override
    protected Copy computeValue(Class<?> callee) {
      return new Copy(template);
    }

    synchronized Constructor<?> constructor() {
      if (constructor == null) {
        constructor = copyOf(template).getDeclaredConstructors()[0];
        constructor.setAccessible(true);
      }
      return constructor;
    }
  }

  // A memo of compiled code, which no answer depends on.
  private static final ClassValue<Copy> ROOTS =
      new ClassValue<>() {
        @Override
        protected Copy computeValue(Class<?> template) {
          return new Copy(template);
        }
      };

  private Specialiser() {}

  /** Returns the distinct classes of these objects, in the order met. */
  public static List<Class<?>> classesOf(Object[] callees) {
    List<Class<?>> classes = new ArrayList<>();
    Class<?> previous = null;
    for (Object callee : callees) {
      if (callee.getClass() != previous && !classes.contains(callee.getClass())) {
        classes.add(callee.getClass());
      }
      previous = callee.getClass();
    }
    return classes;
  }

  /** Constructs the copy of {@code template} that is kept for calls to these classes. */
  public static <T> T create(
      Class<T> type, Class<? extends T> template, List<Class<?>> callees, Object... arguments) {
    Copy copy = ROOTS.get(template);
    for (Class<?> callee : callees) {
      copy = copy.get(callee);
    }
    try {
      return type.cast(copy.constructor().newInstance(arguments));
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot construct " + template, e);
    }
  }

  private static Class<?> copyOf(Class<?> template) {
    try (InputStream bytes = template.getResourceAsStream(template.getSimpleName() + ".class")) {
      if (bytes != null) {
        return MethodHandles.privateLookupIn(template, MethodHandles.lookup())
            .defineHiddenClass(bytes.readAllBytes(), true)
            .lookupClass();
      }
    } catch (IOException | IllegalAccessException | UnsupportedOperationException e) {
      LoggerFactory.getLogger(Specialiser.class).debug("cannot copy {}", template, e);
    }
    return template;
  }
}
