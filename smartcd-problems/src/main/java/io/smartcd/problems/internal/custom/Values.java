package io.smartcd.problems.internal.custom;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Parameter;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads the numbers, vectors and matrices of a JSON problem, inline or from files. */
final class Values {
  private static final Pattern INFINITY =
      Pattern.compile("[-+]?inf(inity)?", Pattern.CASE_INSENSITIVE);

  private final Inputs inputs;

  Values(Inputs inputs) {
    this.inputs = inputs;
  }

  /** Puts an object's JSON path before the message of any refusal. */
  static <T> T at(Document object, Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw object.invalid(String.valueOf(e.getMessage()));
    }
  }

  /** Puts a key's JSON path before the message of any refusal. */
  static <T> T at(Document object, String key, Supplier<T> work) {
    try {
      return work.get();
    } catch (InvalidInputException e) {
      throw object.invalid(key, String.valueOf(e.getMessage()));
    }
  }

  /**
   * Returns an array of rows, a plain list as one column, the matrix in a file, or that of a rule.
   */
  Matrix matrix(Document object, String key) {
    if (object.value(key) instanceof String path) {
      return at(object, key, () -> inputs.matrix(path));
    }
    Object value = object.value(key);
    if (value instanceof Document) {
      return new MatrixRules(this).read(object.document(key));
    }
    boolean plain =
        value instanceof double[] numbers
            ? numbers.length > 0
            : value instanceof List<?> items && !items.isEmpty() && items.get(0) instanceof Number;
    if (plain) {
      double[] list = object.numbers(key);
      return at(object, key, () -> Matrix.ofRows(list).transpose());
    }
    double[][] rows = object.rows(key);
    return at(object, key, () -> Matrix.ofRows(rows));
  }

  /** Returns a vector of this length, for which one number stands repeated. */
  double[] vector(Document object, String key, int length) {
    Object value = numeric(object, key);
    double[] vector =
        value instanceof double[] given
            ? given
            : DoubleStream.generate(() -> (Double) value).limit(length).toArray();
    if (vector.length != length) {
      throw object.invalid(key, "expected " + length + " numbers, not " + vector.length);
    }
    return vector;
  }

  /** Returns a vector of any length. */
  double[] list(Document object, String key) {
    if (numeric(object, key) instanceof double[] numbers) {
      return numbers;
    }
    throw object.invalid(key, "expected an array of numbers, or a file of them");
  }

  /** Returns a parameter's value, checked unless it has one for each entry. */
  Object argument(Document term, Parameter<?> parameter) {
    String key = parameter.name();
    Object value =
        switch (parameter.type()) {
          case NUMBER, NUMBERS -> numeric(term, key);
          case INTEGER -> term.integer(key);
          case MATRIX -> matrix(term, key);
          case FLAG -> term.flag(key);
          case TEXT -> term.text(key);
          case FILE -> file(term, key);
        };
    boolean entrywise = parameter.type() == Parameter.Type.NUMBER && value instanceof double[];
    return entrywise ? value : at(term, key, () -> parameter.check(value));
  }

  /**
   * Returns a {@code Double} or a {@code double[]}. JSON has no infinity, so a string stands in.
   */
  private Object numeric(Document object, String key) {
    Object value = object.value(key);
    if (value instanceof double[]) {
      return value;
    }
    if (value instanceof List<?> items) {
      return items.stream().mapToDouble(item -> number(object, key, item)).toArray();
    }
    if (value instanceof String text && !INFINITY.matcher(text).matches()) {
      Matrix matrix = matrix(object, key);
      if (matrix.rows() != 1 && matrix.columns() != 1) {
        throw object.invalid(key, text + " must have one row or one column");
      }
      return (matrix.columns() == 1 ? matrix : matrix.transpose()).times(new double[] {1});
    }
    return number(object, key, value);
  }

  private Path file(Document term, String key) {
    try {
      return Path.of(inputs.name()).resolveSibling(term.text(key));
    } catch (InvalidPathException e) {
      throw term.invalid(key, "not a file's name: " + e.getReason());
    }
  }

  private static double number(Document object, String key, @Nullable Object item) {
    if (item instanceof Number number) {
      return number.doubleValue();
    }
    if (item instanceof String text && INFINITY.matcher(text).matches()) {
      return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    throw object.invalid(
        key, "expected a number or an array of numbers, with \"inf\" for infinity");
  }
}
