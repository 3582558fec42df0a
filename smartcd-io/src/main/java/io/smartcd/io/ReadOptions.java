package io.smartcd.io;

import io.smartcd.api.data.Columns;
import io.smartcd.api.internal.check.Require;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a data set is read. An option that does not apply to the file's format is refused. */
public final class ReadOptions {
  /** The formats of a data set. */
  public enum Format {
    /** Lines of {@code label index:value ...}. */
    LIBSVM,
    /** Columns apart by commas, semicolons, tabs or spaces. */
    TABLE,
    /** A NumPy array whose first axis is the rows. */
    NPY,
    /** A NIfTI image whose fourth axis is the rows. */
    NIFTI,
    /** A Matrix Market matrix. */
    MTX
  }

  final @Nullable Format format;
  final @Nullable String target;
  final List<String> ignored;
  final boolean dropIncomplete;
  final @Nullable Path labels;
  final List<String> classes;
  final @Nullable Columns like;
  final Consumer<String> warnings;
  final int threads;

  private ReadOptions(Builder builder) {
    format = builder.format;
    target = builder.target;
    ignored = builder.ignored;
    dropIncomplete = builder.dropIncomplete;
    labels = builder.labels;
    classes = builder.classes;
    like = builder.like;
    warnings = builder.warnings;
    threads = builder.threads;
  }

  /** Returns the default options. */
  public static ReadOptions defaults() {
    return builder().build();
  }

  /** Returns a builder that holds the defaults. */
  public static Builder builder() {
    return new Builder();
  }

  /** Sets options. */
  public static final class Builder {
    private @Nullable Format format;
    private @Nullable String target;
    private List<String> ignored = List.of();
    private boolean dropIncomplete;
    private @Nullable Path labels;
    private List<String> classes = List.of();
    private @Nullable Columns like;
    private Consumer<String> warnings = Warnings::log;
    private int threads = 1;

    private Builder() {}

    /** Sets the format, which is otherwise found by extension and then by content. */
    public Builder format(Format value) {
      format = value;
      return this;
    }

    /** Sets a table's column of targets, by name or by number from 1; the last by default. */
    public Builder target(String column) {
      target = column;
      return this;
    }

    /** Leaves out these columns of a table. */
    public Builder ignore(String... columns) {
      ignored = List.of(columns);
      return this;
    }

    /** Sets whether a table's rows with an empty cell are dropped, with a warning, or refused. */
    public Builder dropIncomplete(boolean value) {
      dropIncomplete = value;
      return this;
    }

    /** Takes the targets from a file of one a line. Every column of a table is then a feature. */
    public Builder labels(Path file) {
      labels = file;
      return this;
    }

    /** Keeps only the rows of two labels, which become −1 and +1. */
    public Builder classes(String negative, String positive) {
      classes = List.of(negative, positive);
      return this;
    }

    /** Reads just these columns: a model's, by name, or the cells of a mask. */
    public Builder columns(Columns wanted) {
      like = wanted;
      return this;
    }

    /** Sets the receiver of warnings, which go to the platform's logger by default. */
    public Builder warnings(Consumer<String> receiver) {
      warnings = receiver;
      return this;
    }

    /**
     * Sets the most threads to use, 1 by default. Only large LIBSVM text takes more than one, and
     * the data set or the error is the same for any number.
     */
    public Builder threads(int count) {
      Require.that(count >= 1, "the number of threads must be at least 1, not %s", count);
      threads = count;
      return this;
    }

    /** Returns the options. */
    public ReadOptions build() {
      return new ReadOptions(this);
    }
  }
}
