package io.smartcd.api.data;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.internal.Require;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * What the columns of a data set are called. A model saves them, and so finds its own features in
 * another file whatever that file leaves out.
 */
public final class Columns {
  private final int count;
  // The index that a file gave each column; null when columns are known by position alone.
  private final long @Nullable [] indices;

  private Columns(int count, long @Nullable [] indices) {
    this.count = count;
    this.indices = indices;
  }

  /** Returns columns that are known by position alone. */
  public static Columns positional(int count) {
    Require.that(count >= 0, "there cannot be %s columns", count);
    return new Columns(count, null);
  }

  /** Returns columns known by the indices that a sparse file gave them, in ascending order. */
  public static Columns indexed(long... indices) {
    for (int j = 1; j < indices.length; j++) {
      if (indices[j] <= indices[j - 1]) {
        throw new InvalidInputException("column indices must ascend, but entry " + j + " does not");
      }
    }
    return new Columns(indices.length, indices.clone());
  }

  /** Reads what {@link #toDocument} wrote. */
  public static Columns fromDocument(Document document) {
    if (document.has("indices")) {
      return indexed(Arrays.stream(document.numbers("indices")).mapToLong(v -> (long) v).toArray());
    }
    int count = document.integer("count");
    if (!document.has("firstIndex")) {
      return positional(count);
    }
    long first = (long) document.number("firstIndex");
    return indexed(LongStream.range(first, first + count).toArray());
  }

  /** Returns the number of columns. */
  public int count() {
    return count;
  }

  /**
   * Returns, for each column of {@code other}, its position among these columns, or −1 if it has
   * none.
   *
   * @throws InvalidInputException if either is known by position alone and their counts differ
   */
  public int[] locate(Columns other) {
    if (indices == null || other.indices == null) {
      Require.that(
          count == other.count, "the data has %s features but %s are expected", other.count, count);
      return IntStream.range(0, count).toArray();
    }
    int[] positions = new int[other.count];
    for (int j = 0; j < positions.length; j++) {
      positions[j] = Math.max(-1, Arrays.binarySearch(indices, other.indices[j]));
    }
    return positions;
  }

  /** Returns the stored form: {@code count}, with {@code firstIndex} or {@code indices}. */
  public Document toDocument() {
    Document.Builder document = Document.builder().put("count", count);
    if (indices != null && count > 0 && indices[count - 1] - indices[0] == count - 1) {
      document.put("firstIndex", indices[0]);
    } else if (indices != null) {
      document.put("indices", Arrays.stream(indices).asDoubleStream().toArray());
    }
    return document.build();
  }
}
