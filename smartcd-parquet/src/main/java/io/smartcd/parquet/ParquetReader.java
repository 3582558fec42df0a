package io.smartcd.parquet;

import static io.smartcd.parquet.Refusals.unlessDamaged;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.plugin.TableSink;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Set;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.RowGroup;

/**
 * Turns the columns of a Parquet file into rows. parquet-java decodes the pages, but its own reader
 * of files is not used, because that needs Hadoop and native codecs.
 */
final class ParquetReader {
  /** A column of a row group, whose step moves to the next row and returns its value. */
  private record Cursor(String name, Refusals.Step<CellValue> next) {}

  private final FileBytes file;
  private final Codecs codecs = new Codecs();

  private ParquetReader(FileBytes file) {
    this.file = file;
  }

  static void read(InputStream bytes, TableSink table) throws IOException {
    new ParquetReader(new FileBytes(bytes)).readInto(table);
  }

  private void readInto(TableSink table) {
    Footer footer = unlessDamaged("the footer", () -> Footer.read(file));
    table.header(footer.fields().stream().map(Field::name).toList(), Set.of());
    long line = 0;
    for (RowGroup group : footer.groups()) {
      if (group.getNum_rows() == 0) {
        continue;
      }
      List<Cursor> cursors = footer.fields().stream().map(field -> open(field, group)).toList();
      for (long row = 0; row < group.getNum_rows(); row++) {
        for (int column = 0; column < cursors.size(); column++) {
          Cursor cursor = cursors.get(column);
          // The table's own exceptions are not signs of damage, so it is called outside the guard.
          unlessDamaged(cursor.name(), cursor.next()).handTo(table, column);
        }
        table.endRow(++line);
      }
    }
  }

  private Cursor open(Field field, RowGroup group) {
    String name = "column '" + field.name() + "'";
    return new Cursor(name, unlessDamaged(name, () -> values(field, group)));
  }

  private Refusals.Step<CellValue> values(Field field, RowGroup group) throws IOException {
    CellValue cell = new CellValue(Meaning.of(field.element()));
    String placeholder = field.placeholder();
    if (placeholder != null) {
      cell.setText(placeholder);
      return () -> cell;
    }
    ColumnDescriptor descriptor = field.descriptor();
    Pages pages = new Pages(file, chunk(field, group), codecs);
    ColumnReader reader = new ColumnReaderImpl(descriptor, pages, cell, null);
    int present = descriptor.getMaxDefinitionLevel();
    return () -> {
      if (reader.getCurrentDefinitionLevel() == present) {
        reader.writeCurrentValueToConverter();
      } else {
        cell.setText("");
      }
      reader.consume();
      return cell;
    };
  }

  private static ColumnMetaData chunk(Field field, RowGroup group) {
    ColumnChunk chunk = group.getColumns().get(field.chunk());
    if (chunk.isSetFile_path() && !chunk.getFile_path().isEmpty()) {
      throw new InvalidInputException(
          "it is only an index of other Parquet files; name one of those");
    }
    ColumnMetaData metadata = chunk.getMeta_data();
    if (metadata.getNum_values() != group.getNum_rows()
        || metadata.getType() != field.element().getType()) {
      throw Refusals.damaged("column '" + field.name() + "' does not match the rest of the footer");
    }
    return metadata;
  }
}
