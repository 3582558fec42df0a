package io.smartcd.xlsx;

import io.smartcd.api.InvalidInputException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** What a workbook says of itself that fastexcel does not tell. */
final class Contents {
  private static final String ROOT = "_rels/.rels";

  private final Map<String, String> worksheetsById = new HashMap<>();
  private final Map<String, String> partsByType = new HashMap<>();
  private final boolean styled;
  private int strings;
  private boolean uncalculated;

  Contents(Archive archive) throws IOException, XMLStreamException {
    if (archive.has(ROOT)) {
      archive.scan(ROOT, element -> relate("", element));
    }
    String book = partsByType.getOrDefault("officeDocument", "");
    if (!book.endsWith(".xml")) {
      throw new InvalidInputException("this zip file is not an xlsx workbook; save it as one");
    }
    String folder = book.substring(0, book.lastIndexOf('/') + 1);
    archive.scan(
        folder + "_rels/" + book.substring(folder.length()) + ".rels",
        element -> relate(folder, element));
    archive.scan(book, this::note);
    // Lost styles must fail, or dates would pass for numbers.
    styled = partsByType.containsKey("styles");
    String shared = partsByType.getOrDefault("sharedStrings", "");
    if (archive.has(shared)) {
      archive.scan(shared, element -> strings += element.getLocalName().equals("si") ? 1 : 0);
    }
  }

  /** Returns the part that holds a sheet's cells, or null if it is a chart. */
  @Nullable String worksheet(String id) {
    return worksheetsById.get(id);
  }

  boolean hasStyles() {
    return styled;
  }

  int sharedStrings() {
    return strings;
  }

  /** Returns whether its writer asks for every formula to be calculated when it is opened. */
  boolean isUncalculated() {
    return uncalculated;
  }

  private void relate(String folder, XMLStreamReader element) {
    String type = element.getAttributeValue(null, "Type");
    String target = element.getAttributeValue(null, "Target");
    if (type != null && target != null) {
      String kind = type.substring(type.lastIndexOf('/') + 1);
      String part = target.startsWith("/") ? target.substring(1) : folder + target;
      partsByType.put(kind, part);
      if (kind.equals("worksheet")) {
        worksheetsById.put(element.getAttributeValue(null, "Id"), part);
      }
    }
  }

  private void note(XMLStreamReader element) {
    if (element.getLocalName().equals("calcPr")) {
      String asked = element.getAttributeValue(null, "fullCalcOnLoad");
      uncalculated = "1".equals(asked) || "true".equals(asked);
    } else if ("strict".equals(element.getAttributeValue(null, "conformance"))) {
      throw new InvalidInputException(
          "Strict Open XML is not supported; save the workbook as an ordinary xlsx file");
    }
  }
}
