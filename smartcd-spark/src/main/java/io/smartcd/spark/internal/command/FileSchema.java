package io.smartcd.spark.internal.command;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.check.Labels;
import io.smartcd.api.internal.check.Require;
import io.smartcd.io.internal.partition.FileRules;
import io.smartcd.io.internal.partition.Messages;
import io.smartcd.spark.internal.data.Summary;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the partitions of a file must agree on: its labels, and the indices of LIBSVM. */
final class FileSchema implements Serializable {
  private static final long serialVersionUID = 1;

  private final @Nullable Messages messages;
  // It stops growing once there are too many to be classes.
  private final TreeSet<String> labels = new TreeSet<>();
  private boolean numeric = true;
  private long[] occurring = {};
  private long firstIndex = Long.MAX_VALUE;
  private long lastIndex = -1;
  private long entries;

  private FileSchema(@Nullable Messages messages) {
    this.messages = messages;
  }

  /** Takes the index that each column has in a LIBSVM file. */
  FileSchema(Dataset data, long[] indices, @Nullable Messages messages) {
    this(messages);
    Targets targets = data.targets().orElseThrow();
    numeric = targets.isNumeric();
    for (int i = 0; i < targets.size() && labels.size() <= Summary.MOST_CLASSES; i++) {
      labels.add(targets.label(i));
    }
    if (indices.length > 0) {
      BitSet used = new BitSet();
      data.features().forEachNonzero((i, j, value) -> used.set(j));
      boolean hashed = indices[0] > 1 || indices[indices.length - 1] - indices[0] >= indices.length;
      occurring = hashed ? indices : used.stream().mapToLong(j -> indices[j]).toArray();
      firstIndex = Math.min(1, indices[0]);
      lastIndex = indices[indices.length - 1];
      entries = data.features().storedEntries();
    }
  }

  /** Returns the schema of both, since either may still be in Spark's cache. */
  static FileSchema of(FileSchema a, FileSchema b) {
    FileSchema both =
        new FileSchema(
            a.messages == null || b.messages == null ? null : a.messages.with(b.messages));
    both.numeric = a.numeric && b.numeric;
    both.occurring = union(a.occurring, b.occurring);
    both.firstIndex = Math.min(a.firstIndex, b.firstIndex);
    both.lastIndex = Math.max(a.lastIndex, b.lastIndex);
    both.entries = a.entries + b.entries;
    Stream.of(a, b)
        .flatMap(part -> part.labels.stream())
        .distinct()
        .limit(Summary.MOST_CLASSES + 1)
        .forEach(both.labels::add);
    return both;
  }

  /** Fails with the file's first error, or else gives its warnings. */
  void report(String file, Consumer<String> receiver) {
    if (messages != null) {
      messages.report(receiver);
    }
    Require.that(
        numeric || labels.size() <= Summary.MOST_CLASSES,
        "%s: the targets are over %s different words, so they are not classes",
        file,
        Summary.MOST_CLASSES);
  }

  /** Returns the index of each column of a LIBSVM file, as one machine would choose them. */
  long[] indices() {
    if (lastIndex < 0) {
      return new long[0];
    }
    return FileRules.isHashed(lastIndex, entries)
        ? occurring
        : LongStream.rangeClosed(firstIndex, lastIndex).toArray();
  }

  boolean holdsBooleans() {
    return !numeric && labels.stream().allMatch(Labels::isBoolean);
  }

  /** Returns the labels in ascending order, if they are words. */
  List<String> words() {
    return numeric ? List.of() : List.copyOf(labels);
  }

  /** Returns the targets that these labels stand for. */
  double[] targetsOf(List<String> pair) {
    if (pair.isEmpty()) {
      return new double[0];
    }
    Targets all =
        numeric
            ? Targets.of(labels.stream().mapToDouble(Double::parseDouble).sorted().toArray())
            : Targets.ofWords(words());
    return Arrays.stream(FileRules.positions(all.classes(), pair))
        .mapToDouble(k -> numeric ? all.numbers()[k] : k)
        .toArray();
  }

  private static long[] union(long[] a, long[] b) {
    return Arrays.equals(a, b)
        ? a
        : LongStream.concat(Arrays.stream(a), Arrays.stream(b)).sorted().distinct().toArray();
  }
}
