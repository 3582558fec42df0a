package io.smartcd.io.internal.partition;

import io.smartcd.io.ReadOptions;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.format.Formats;
import io.smartcd.io.internal.rows.IndexedRows;
import io.smartcd.io.internal.rows.RowChoice;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/** What one machine decides and says about a whole file, for a reader of partitions to match. */
public final class FileRules {
  private FileRules() {}

  /** Returns the format of a stream, which may be compressed, and closes it. */
  public static ReadOptions.Format format(InputStream stream, String name) {
    return Source.of(stream, name).readBytes(bytes -> Formats.of(name, bytes));
  }

  /** Returns whether only the LIBSVM indices that occur become columns. */
  public static boolean isHashed(long lastIndex, long entries) {
    return IndexedRows.isHashed(lastIndex, entries);
  }

  /** Returns the positions among the labels of the negative class and of the positive. */
  public static int[] positions(List<String> labels, List<String> classes) {
    return RowChoice.positions(labels, classes);
  }

  /** Returns the cause of a failure in plain words. */
  public static String reason(IOException e) {
    return Source.reason(e);
  }
}
