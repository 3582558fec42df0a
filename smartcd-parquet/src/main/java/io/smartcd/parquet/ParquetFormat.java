package io.smartcd.parquet;

import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.FormatProvider;
import io.smartcd.api.plugin.TableSink;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Parquet files. This class names no library, so that none loads before a file is read. */
public final class ParquetFormat implements FormatProvider {
  private static final int SIGNATURE = 16;

  /** For ServiceLoader. */
  public ParquetFormat() {}

  @Override
  public String name() {
    return "parquet";
  }

  @Override
  public String description() {
    return "An Apache Parquet file";
  }

  @Override
  public List<String> extensions() {
    return List.of("parquet", "parq", "pq");
  }

  @Override
  public boolean recognises(byte[] start) {
    String text =
        new String(start, 0, Math.min(start.length, SIGNATURE), StandardCharsets.ISO_8859_1);
    // A CSV file may start with PAR1 or PARENT, but no control byte follows.
    return (text.startsWith("PAR1") || text.startsWith("PARE"))
        && text.chars().anyMatch(c -> c < ' ' && c != '\t' && c != '\n' && c != '\r');
  }

  @Override
  public void read(InputStream bytes, Arguments arguments, TableSink table) throws IOException {
    ParquetReader.read(bytes, table);
  }
}
