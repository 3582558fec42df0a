package io.smartcd.io.internal.file;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.internal.check.Require;
import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A file written under a temporary name and then renamed, so a crash leaves the old one whole. */
public final class AtomicFile implements Closeable {
  /** Text to be written. */
  public interface Contents {
    void writeTo(Writer writer) throws IOException;
  }

  private final Path target;
  // Null for a device or a pipe, which is written directly because a rename would replace it.
  private final @Nullable Path temporary;
  private final FileChannel channel;
  private final Writer writer;

  private AtomicFile(Path target, @Nullable Path temporary) throws IOException {
    this.target = target;
    this.temporary = temporary;
    channel =
        temporary == null
            ? FileChannel.open(target, StandardOpenOption.WRITE)
            : FileChannel.open(temporary, StandardOpenOption.WRITE, StandardOpenOption.CREATE_NEW);
    // Not Channels.newWriter, which drops the rest of a write that a filling disk cuts short.
    writer =
        new BufferedWriter(
            new OutputStreamWriter(Channels.newOutputStream(channel), StandardCharsets.UTF_8));
  }

  /** Starts the new contents of a file, following a symbolic link. */
  public static AtomicFile create(Path file) throws IOException {
    if (isSpecial(file)) {
      return new AtomicFile(file, null);
    }
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    // A secure generator is slow to start, and CREATE_NEW already refuses a name that is taken.
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    return new AtomicFile(target, target.resolveSibling(".smartcd-" + unique + ".tmp"));
  }

  /**
   * Checks, before any work, that a file could be written.
   *
   * @throws InvalidInputException if not
   */
  public static void requireWritable(Path file) {
    Path folder = file.toAbsolutePath().getParent();
    Require.that(!Files.isDirectory(file), "cannot write %s: it is a folder", file);
    Require.that(
        folder != null && Files.isDirectory(folder), "cannot write %s: no such folder", file);
    Require.that(
        !Files.exists(file) || Files.isWritable(file), "cannot write %s: it is read-only", file);
    try {
      if (!isSpecial(file)) {
        create(file).close();
      }
    } catch (IOException e) {
      throw new InvalidInputException("cannot write " + file + ": " + Source.reason(e), e);
    }
  }

  /** Returns the writer of the new contents, in UTF-8. */
  public Writer writer() {
    return writer;
  }

  /** Replaces a file's contents with these bytes. */
  public static void write(Path file, byte[] bytes) throws IOException {
    try (AtomicFile out = create(file)) {
      Channels.newOutputStream(out.channel).write(bytes);
      out.commit();
    }
  }

  /** Replaces a file's contents with this text. */
  public static void write(Path file, Contents contents) throws IOException {
    try (AtomicFile out = create(file)) {
      contents.writeTo(out.writer);
      out.commit();
    }
  }

  /** Puts the new contents in the file's place. */
  public void commit() throws IOException {
    writer.flush();
    if (temporary != null) {
      channel.force(true);
      channel.close();
      PosixFileAttributeView view =
          Files.getFileAttributeView(target, PosixFileAttributeView.class);
      if (view != null && Files.exists(target)) {
        Files.setPosixFilePermissions(temporary, view.readAttributes().permissions());
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Discards the new contents unless they were committed. */
  @Override
  public void close() throws IOException {
    try {
      channel.close();
    } finally {
      if (temporary != null) {
        Files.deleteIfExists(temporary);
      }
    }
  }

  private static boolean isSpecial(Path file) {
    return Files.exists(file) && !Files.isRegularFile(file);
  }
}
