package io.smartcd.xlsx;

import io.smartcd.api.InvalidInputException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.dhatim.fastexcel.reader.CellRangeAddress;

/**
 * A first pass over a sheet. It finds the merged cells, which are listed after the rows, and
 * refuses what fastexcel would misread or fill the heap with.
 */
final class Survey {
  private static final int MOST_COLUMNS = 16_384;

  private final Contents contents;
  private final List<CellRangeAddress> merged = new ArrayList<>();
  private String address = "";
  private String type = "";
  private int column;
  private boolean rowCounted;
  private long rows;
  private int width;
  private boolean inFormula;
  private boolean valued;
  private boolean pastCells;
  private String firstZeroFormula = "";
  private boolean calculated;

  private Survey(Contents contents) {
    this.contents = contents;
  }

  /** Checks a sheet, and returns its merged ranges. */
  static List<CellRangeAddress> of(Archive archive, String part, Contents contents)
      throws IOException, XMLStreamException {
    archive.verify(part);
    Survey survey = new Survey(contents);
    archive.scan(part, survey::visit);
    survey.endCell();
    // XlsxWriter stores 0 for every formula, and leaves the calculation to a spreadsheet.
    if (contents.isUncalculated() && !survey.calculated && !survey.firstZeroFormula.isEmpty()) {
      throw uncalculated(survey.firstZeroFormula);
    }
    return survey.merged;
  }

  private static InvalidInputException uncalculated(String address) {
    return new InvalidInputException(
        "cell "
            + address
            + " holds a formula that was never calculated; recalculate the workbook in a"
            + " spreadsheet and save it");
  }

  private void visit(XMLStreamReader element) throws XMLStreamException {
    switch (element.getLocalName()) {
      case "dimension" -> {
        CellRangeAddress range = range(element);
        requireRoom(
            range.getLastRow() - range.getFirstRow() + 1L,
            range.getLastColumn() - range.getFirstColumn() + 1L);
      }
      case "row" -> {
        column = 0;
        rowCounted = false;
      }
      case "c" -> startCell(element);
      case "f" -> inFormula |= !pastCells;
      // Extensions, such as sparklines, have formulas of their own.
      case "extLst" -> pastCells = true;
      case "v" -> value(element.getElementText());
      case "is" -> {
        valued = true;
        count();
      }
      case "mergeCell" -> merged.add(range(element));
      default -> {}
    }
  }

  private void startCell(XMLStreamReader element) {
    endCell();
    String given = element.getAttributeValue(null, "r");
    column = given == null ? column + 1 : columnOf(given);
    address = given == null ? "number " + column + " of a row" : given;
    if (column < 1 || column > MOST_COLUMNS) {
      throw Refusals.damaged("cell " + address + " is outside the columns of a sheet");
    }
    type = String.valueOf(element.getAttributeValue(null, "t"));
    if (type.equals("d")) {
      throw new InvalidInputException(
          "cell "
              + address
              + " holds a date in the form of Strict Open XML, which is not supported; save the"
              + " workbook from a spreadsheet as an ordinary xlsx file");
    }
    inFormula = false;
    valued = false;
    pastCells = false;
  }

  private void endCell() {
    if (inFormula && !valued) {
      throw uncalculated(address);
    }
  }

  private void value(String text) {
    // Only a formula of text can give an empty result.
    valued = !text.isEmpty() || type.equals("str");
    if (text.isEmpty()) {
      return;
    }
    count();
    if (type.equals("s") && Integer.parseInt(text) >= contents.sharedStrings()) {
      throw Refusals.damaged("cell " + address + " refers to a string that is absent");
    }
    if (inFormula && !text.equals("0")) {
      calculated = true;
    } else if (inFormula && firstZeroFormula.isEmpty()) {
      firstZeroFormula = address;
    }
  }

  /** The dimension is optional and may be wrong, so the cells are counted too. */
  private void count() {
    if (!rowCounted || column > width) {
      rows += rowCounted ? 0 : 1;
      rowCounted = true;
      width = Math.max(width, column);
      requireRoom(rows, width);
    }
  }

  private static void requireRoom(long rows, long columns) {
    if ((double) rows * (double) columns * Double.BYTES > (double) Refusals.heap()) {
      throw Refusals.tooLarge("the sheet spans " + rows + " rows and " + columns + " columns");
    }
  }

  private static CellRangeAddress range(XMLStreamReader element) {
    return CellRangeAddress.valueOf(element.getAttributeValue(null, "ref"));
  }

  /** Returns the column of an address, from 1, without overflow. */
  private static int columnOf(String address) {
    int column = 0;
    for (int at = 0; at < address.length() && column <= MOST_COLUMNS; at++) {
      char letter = Character.toUpperCase(address.charAt(at));
      if (letter >= 'A') {
        column = 26 * column + letter - 'A' + 1;
      }
    }
    return column;
  }
}
