package io.smartcd.parquet;

import io.smartcd.api.InvalidInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/** A file's index: its columns, without pandas' row names, and its groups of rows. */
record Footer(List<Field> fields, List<RowGroup> groups) {
  private static final String MAGIC = "PAR1";
  private static final String ENCRYPTED_MAGIC = "PARE";
  private static final int WORD = 4;
  // A footer's objects take about ten times its bytes.
  private static final int HEAP_SHARE = 16;

  static Footer read(FileBytes file) throws IOException {
    FileMetaData metadata = metadata(file);
    if (metadata.isSetEncryption_algorithm()) {
      throw encrypted();
    }
    List<Field> fields = fields(metadata.getSchema().iterator());
    if (fields.isEmpty()) {
      throw new InvalidInputException("the file has no columns");
    }
    long rows = 0;
    for (RowGroup group : metadata.getRow_groups()) {
      if (group.getNum_rows() < 0) {
        throw Refusals.damaged("it declares a negative number of rows");
      }
      rows = Math.addExact(rows, group.getNum_rows());
    }
    long declared = Math.max(rows, metadata.getNum_rows());
    Refusals.requireRoom(
        (double) declared * fields.size() * Double.BYTES,
        1,
        "the file declares " + declared + " rows and " + fields.size() + " columns");
    if (rows < declared) {
      throw Refusals.damaged("it declares " + declared + " rows, but holds " + rows);
    }
    return new Footer(fields, metadata.getRow_groups());
  }

  private static FileMetaData metadata(FileBytes file) throws IOException {
    String opening = file.length() < WORD ? "" : word(file, 0);
    if (opening.equals(ENCRYPTED_MAGIC)) {
      throw encrypted();
    }
    if (!opening.equals(MAGIC)) {
      throw new InvalidInputException("it is not a Parquet file, which starts with " + MAGIC);
    }
    long end = file.length() - 2 * WORD;
    if (end < WORD || !word(file, end + WORD).equals(MAGIC)) {
      throw new InvalidInputException("the file has no footer; it was probably cut short");
    }
    long size =
        Integer.toUnsignedLong(
            ByteBuffer.wrap(file.range(end, WORD).take(WORD))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt());
    if (size > end - WORD) {
      throw Refusals.damaged("its footer declares " + size + " bytes, more than the file has");
    }
    Refusals.requireRoom((double) size, HEAP_SHARE, "the footer has " + size + " bytes");
    return Util.readFileMetaData(file.range(end - size, size));
  }

  /** The schema is a tree in depth-first order, and each leaf has a chunk in every row group. */
  private static List<Field> fields(Iterator<SchemaElement> schema) {
    List<Field> fields = new ArrayList<>();
    int leaves = 0;
    for (int left = schema.next().getNum_children(); left > 0; left--) {
      SchemaElement top = schema.next();
      if (!top.getName().matches("__index_level_\\d+__")) {
        fields.add(new Field(top, leaves));
      }
      leaves += Field.isLeaf(top) ? 1 : 0;
      for (long below = top.getNum_children(); below > 0; below--) {
        SchemaElement child = schema.next();
        below += child.getNum_children();
        leaves += Field.isLeaf(child) ? 1 : 0;
      }
    }
    if (schema.hasNext()) {
      throw Refusals.damaged("its schema has a column outside the table");
    }
    return fields;
  }

  private static String word(FileBytes file, long at) throws IOException {
    return new String(file.range(at, WORD).take(WORD), StandardCharsets.ISO_8859_1);
  }

  private static InvalidInputException encrypted() {
    return new InvalidInputException("the file is encrypted; write it again without encryption");
  }
}
