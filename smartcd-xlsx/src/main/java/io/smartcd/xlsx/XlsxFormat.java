package io.smartcd.xlsx;

import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.FormatProvider;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.TableSink;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Excel workbooks. This class names no library, so that none loads before a file is read. */
public final class XlsxFormat implements FormatProvider {
  private static final Parameter<String> SHEET =
      Parameter.text("sheet", "the name of the sheet; the first visible one by default").optional();

  /** For ServiceLoader. */
  public XlsxFormat() {}

  @Override
  public String name() {
    return "xlsx";
  }

  @Override
  public String description() {
    return "A sheet of an Excel workbook";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(SHEET);
  }

  @Override
  public List<String> extensions() {
    return List.of("xlsx", "xlsm");
  }

  @Override
  public boolean recognises(byte[] start) {
    // A zip file holds the names of its entries uncompressed.
    String text = new String(start, StandardCharsets.ISO_8859_1);
    return text.startsWith("PK\3\4")
        && (text.contains("xl/workbook.") || text.contains("xl/worksheets/"));
  }

  @Override
  public void read(InputStream bytes, Arguments arguments, TableSink table) throws IOException {
    WorkbookReader.read(bytes, arguments.find(SHEET).orElse(null), table);
  }
}
