package io.smartcd.xlsx;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import io.smartcd.api.InvalidInputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** A workbook's zip file, whose sizes and checksums fastexcel would take on trust. */
final class Archive implements Closeable {
  /** Sees the start of an XML element. */
  interface Visitor {
    void visit(XMLStreamReader element) throws XMLStreamException;
  }

  // A sheet of equal cells shrinks about 20 times, as each has its address. Deflate's most is
  // 1,032.
  private static final int LARGEST_RATIO = 200;
  private static final long FREE_BYTES = 16 << 20;

  private final ZipFile zip;
  private final Map<String, ZipArchiveEntry> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  Archive(byte[] bytes) throws IOException {
    zip = ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
    double expanded = 0;
    for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
      if (entry.getGeneralPurposeBit().usesEncryption()) {
        throw new InvalidInputException("the workbook is encrypted; save it without a password");
      }
      if (entry.getMethod() != ZipEntry.STORED && entry.getMethod() != ZipEntry.DEFLATED) {
        throw Refusals.damaged(entry.getName() + " has a compression that no workbook may");
      }
      if (parts.put(entry.getName(), entry) != null && !entry.isDirectory()) {
        throw Refusals.damaged("it holds " + entry.getName() + " twice");
      }
      expanded += (double) entry.getSize();
    }
    if (expanded > FREE_BYTES + (double) LARGEST_RATIO * bytes.length) {
      throw new InvalidInputException(
          "the workbook expands over " + LARGEST_RATIO + " times, as a decompression bomb does");
    }
  }

  boolean has(String part) {
    return parts.containsKey(part);
  }

  /** Checks the parts that fastexcel keeps in memory, which any XML but a sheet may be. */
  void verifyAllButSheets() throws IOException {
    for (ZipArchiveEntry entry : parts.values()) {
      String name = entry.getName().toLowerCase(Locale.ROOT);
      if (name.endsWith(".rels") || (name.endsWith(".xml") && !isBulk(name))) {
        if (entry.getSize() > Refusals.heap() / 2) {
          throw Refusals.tooLarge(entry.getName() + " has " + (entry.getSize() >> 20) + " MB");
        }
        verify(entry.getName());
      }
    }
  }

  /** Checks a part's size and checksum, and expands no more of it than it declares. */
  void verify(String part) throws IOException {
    ZipArchiveEntry entry = entry(part);
    try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
      byte[] buffer = new byte[1 << 16];
      long left = entry.getSize();
      for (int count = 0; count >= 0 && left >= 0; count = in.read(buffer)) {
        left -= count;
      }
      if (left != 0 || in.getChecksum().getValue() != entry.getCrc()) {
        throw Refusals.damaged(part + " does not have the size and checksum that it declares");
      }
    }
  }

  /** Shows a visitor every element of a part. */
  void scan(String part, Visitor visitor) throws IOException, XMLStreamException {
    XMLInputFactory factory = new InputFactoryImpl();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try (InputStream in = zip.getInputStream(entry(part))) {
      XMLStreamReader xml = factory.createXMLStreamReader(in);
      while (xml.hasNext()) {
        int event = xml.next();
        if (event == XMLStreamReader.DTD) {
          throw Refusals.damaged(part + " has a DOCTYPE, which no workbook may");
        }
        if (event == XMLStreamReader.START_ELEMENT) {
          visitor.visit(xml);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }

  private static boolean isBulk(String name) {
    return name.contains("/worksheets/") || name.contains("/pivotcache/");
  }

  private ZipArchiveEntry entry(String part) {
    ZipArchiveEntry entry = parts.get(part);
    if (entry == null) {
      throw Refusals.damaged(part + " is absent");
    }
    return entry;
  }
}
