package io.smartcd.xlsx;

import static io.smartcd.xlsx.Refusals.unlessDamaged;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.plugin.TableSink;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** Opens a workbook in memory, chooses a sheet and streams its rows. */
final class WorkbookReader {
  private static final int LARGEST_FILE = 1 << 30;
  // The file is held twice, and once more while it is copied.
  private static final int HEAP_SHARE = 5;

  private WorkbookReader() {}

  static void read(InputStream in, @Nullable String name, TableSink table) throws IOException {
    byte[] bytes = load(in);
    try (Archive archive = unlessDamaged(() -> new Archive(bytes))) {
      Contents contents =
          unlessDamaged(
              () -> {
                archive.verifyAllButSheets();
                return new Contents(archive);
              });
      ReadingOptions options = new ReadingOptions(contents.hasStyles(), false);
      try (ReadableWorkbook book =
          unlessDamaged(() -> new ReadableWorkbook(new ByteArrayInputStream(bytes), options))) {
        Sheet sheet = unlessDamaged(() -> choose(book, contents, name));
        String part = Objects.requireNonNull(contents.worksheet(sheet.getId()));
        List<CellRangeAddress> merged = unlessDamaged(() -> Survey.of(archive, part, contents));
        stream(sheet, new SheetRows(table, book.isDate1904(), merged));
      }
    }
  }

  private static void stream(Sheet sheet, SheetRows table) {
    try (Stream<Row> stream = unlessDamaged(sheet::openStream)) {
      Iterator<Row> rows = stream.iterator();
      // The table's own exceptions are not signs of damage, so it is called outside the guard.
      while (unlessDamaged(rows::hasNext)) {
        table.add(rows.next());
      }
    }
  }

  private static byte[] load(InputStream in) throws IOException {
    int room = (int) Math.min(LARGEST_FILE, Refusals.heap() / HEAP_SHARE);
    byte[] bytes = in.readNBytes(room);
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (start.equals("d0cf11e0")) {
      throw new InvalidInputException(
          "the workbook is encrypted, or in the old xls format; save it as xlsx without a"
              + " password");
    }
    if (!start.startsWith("504b")) {
      throw new InvalidInputException("it is not an xlsx workbook, which is a zip file");
    }
    if (in.read() >= 0) {
      throw room == LARGEST_FILE
          ? new InvalidInputException("the workbook is over the limit of 1 GiB")
          : Refusals.tooLarge("the workbook has over " + (room >> 20) + " MB");
    }
    return bytes;
  }

  private static Sheet choose(ReadableWorkbook book, Contents contents, @Nullable String name) {
    List<Sheet> sheets =
        book.getSheets().filter(sheet -> contents.worksheet(sheet.getId()) != null).toList();
    if (sheets.isEmpty()) {
      throw new InvalidInputException("the workbook has no sheet of cells");
    }
    for (Sheet sheet : sheets) {
      // No two sheets may differ only in case.
      if (name == null
          ? sheet.getVisibility() == SheetVisibility.VISIBLE
          : name.equalsIgnoreCase(sheet.getName())) {
        return sheet;
      }
    }
    throw new InvalidInputException(
        (name == null ? "no sheet is visible, so name one" : "there is no sheet '" + name + "'")
            + "; the sheets are "
            + sheets.stream().map(s -> "'" + s.getName() + "'").collect(Collectors.joining(", ")));
  }
}
