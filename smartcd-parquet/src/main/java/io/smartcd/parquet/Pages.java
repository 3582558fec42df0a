package io.smartcd.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group, decompressed one at a time. */
final class Pages implements PageReader {
  // A page is held stored, expanded and decoded, beside the file and the table.
  private static final int HEAP_SHARE = 4;

  private final ColumnMetaData chunk;
  private final Codecs codecs;
  private final FileBytes.Range in;
  private final @Nullable DictionaryPage dictionary;
  private @Nullable PageHeader ahead;

  Pages(FileBytes file, ColumnMetaData chunk, Codecs codecs) throws IOException {
    this.chunk = chunk;
    this.codecs = codecs;
    long start = chunk.getData_page_offset();
    // Some writers give 0 for a dictionary's offset where there is none.
    if (chunk.getDictionary_page_offset() > 0) {
      start = Math.min(start, chunk.getDictionary_page_offset());
    }
    in = file.range(start, chunk.getTotal_compressed_size());
    PageHeader first = Util.readPageHeader(in);
    dictionary = first.getType() == PageType.DICTIONARY_PAGE ? dictionary(first) : null;
    ahead = dictionary == null ? first : null;
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    return dictionary;
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getNum_values();
  }

  @Override
  public DataPage readPage() {
    try {
      while (true) {
        PageHeader header = ahead == null ? Util.readPageHeader(in) : ahead;
        ahead = null;
        byte[] stored = body(header);
        // A page may be empty, but the decoder would take a value from it.
        if (header.getType() == PageType.DATA_PAGE_V2) {
          if (header.getData_page_header_v2().getNum_values() > 0) {
            return secondVersion(header, stored);
          }
        } else if (header.getType() != PageType.INDEX_PAGE
            && header.getData_page_header().getNum_values() > 0) {
          return firstVersion(header, stored);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] body(PageHeader header) throws IOException {
    int size = header.getUncompressed_page_size();
    Refusals.requireRoom(size, HEAP_SHARE, "a page declares " + size + " bytes");
    byte[] stored = in.take(header.getCompressed_page_size());
    if (header.isSetCrc()) {
      CRC32 checksum = new CRC32();
      checksum.update(stored);
      if ((int) checksum.getValue() != header.getCrc()) {
        throw Refusals.damaged("a page fails its checksum");
      }
    }
    return stored;
  }

  private DictionaryPage dictionary(PageHeader header) throws IOException {
    DictionaryPageHeader page = header.getDictionary_page_header();
    int size = header.getUncompressed_page_size();
    if (page.getNum_values() > size) {
      throw Refusals.damaged("a dictionary declares more values than it has bytes");
    }
    byte[] bytes = codecs.expand(chunk.getCodec(), body(header), 0, size);
    return new DictionaryPage(
        BytesInput.from(bytes), page.getNum_values(), encoding(page.getEncoding()));
  }

  private DataPage firstVersion(PageHeader header, byte[] stored) throws IOException {
    DataPageHeader page = header.getData_page_header();
    int size = header.getUncompressed_page_size();
    return new DataPageV1(
        BytesInput.from(codecs.expand(chunk.getCodec(), stored, 0, size)),
        page.getNum_values(),
        size,
        null,
        encoding(page.getRepetition_level_encoding()),
        encoding(page.getDefinition_level_encoding()),
        encoding(page.getEncoding()));
  }

  /** Here the levels, which mark the nulls, come first and are never compressed. */
  private DataPage secondVersion(PageHeader header, byte[] stored) throws IOException {
    DataPageHeaderV2 page = header.getData_page_header_v2();
    int repetitions = page.getRepetition_levels_byte_length();
    int definitions = page.getDefinition_levels_byte_length();
    int levels = repetitions + definitions;
    CompressionCodec codec =
        page.isIs_compressed() ? chunk.getCodec() : CompressionCodec.UNCOMPRESSED;
    byte[] values =
        codecs.expand(codec, stored, levels, header.getUncompressed_page_size() - levels);
    return DataPageV2.uncompressed(
        page.getNum_rows(),
        page.getNum_nulls(),
        page.getNum_values(),
        BytesInput.from(stored, 0, repetitions),
        BytesInput.from(stored, repetitions, definitions),
        encoding(page.getEncoding()),
        BytesInput.from(values),
        null);
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }
}
