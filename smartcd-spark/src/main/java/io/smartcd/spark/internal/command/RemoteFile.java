package io.smartcd.spark.internal.command;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.internal.check.Require;
import io.smartcd.io.internal.partition.FileRules;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.net.URI;
import java.nio.file.Path;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;

/** A file that every executor can open: a local path, or any address that Hadoop reads. */
final class RemoteFile implements Serializable {
  private static final long serialVersionUID = 1;

  private final String name;
  private final URI address;
  private final SerializableConfiguration configuration;
  private final long size;

  RemoteFile(String name, JavaSparkContext spark) {
    this.name = name;
    configuration = new SerializableConfiguration(spark.hadoopConfiguration());
    address =
        name.matches("[a-zA-Z][a-zA-Z0-9+.-]+:/.*")
            ? new org.apache.hadoop.fs.Path(name).toUri()
            : Path.of(name).toAbsolutePath().toUri();
    try {
      FileStatus status = files().getFileStatus(path());
      Require.that(!status.isDirectory(), "%s: is a folder, not a file", name);
      size = status.getLen();
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  String name() {
    return name;
  }

  long size() {
    return size;
  }

  InputStream open() {
    try {
      return new BoundedSkips(files().open(path()), size);
    } catch (IOException e) {
      throw refusal(e);
    }
  }

  private FileSystem files() throws IOException {
    FileSystem files = path().getFileSystem(configuration.value());
    // Hadoop's own checksums go stale when any other program edits a local file.
    return files instanceof LocalFileSystem local ? local.getRaw() : files;
  }

  private org.apache.hadoop.fs.Path path() {
    return new org.apache.hadoop.fs.Path(address);
  }

  private InvalidInputException refusal(IOException e) {
    return new InvalidInputException(
        name
            + ": "
            + (e instanceof FileNotFoundException ? "no such file or folder" : FileRules.reason(e)),
        e);
  }

  /** Skips by seeking, which some file systems refuse to do past the end. */
  private static final class BoundedSkips extends FilterInputStream {
    private final FSDataInputStream seekable;
    private final long size;

    BoundedSkips(FSDataInputStream seekable, long size) {
      super(seekable);
      this.seekable = seekable;
      this.size = size;
    }

    @Override
    public long skip(long count) throws IOException {
      long skipped = Math.max(0, Math.min(count, size - 1 - seekable.getPos()));
      seekable.seek(seekable.getPos() + skipped);
      return skipped;
    }
  }
}
