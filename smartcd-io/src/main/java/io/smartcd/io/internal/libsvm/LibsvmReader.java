package io.smartcd.io.internal.libsvm;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Dataset;
import io.smartcd.io.internal.rows.IndexCodes;
import io.smartcd.io.internal.rows.IndexedRows;
import io.smartcd.io.internal.rows.RowBatch;
import io.smartcd.io.internal.rows.RowBuffer;
import io.smartcd.io.internal.text.LineBlocks;
import io.smartcd.io.internal.text.Tokens;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads LIBSVM text. Blocks of lines are parsed apart and joined in order. From the first block
 * that cannot be joined, because it has an error, no row or part of a very long line, the text is
 * read as one stream, so an error and its line never depend on the number of threads.
 */
public final class LibsvmReader {
  // Rows and entries in a batch from the stream; a block holds about as many.
  private static final int BATCH_SIZE = 1 << 14;

  private record Piece(RowBatch rows, LabelColumn labels, long lines, long skipped) {}

  private final InputStream text;
  private final String name;
  private final IndexCodes codes = new IndexCodes();
  private final LabelColumn labels = new LabelColumn();
  private final IndexedRows rows = new IndexedRows(codes);
  private long lines;
  private long skipped;

  /** Prepares to read a stream that messages call {@code name}. */
  public LibsvmReader(InputStream text, String name) {
    this.text = text;
    this.name = name;
  }

  /** Reads to the end, on at most so many threads. Rows for a model may all be empty. */
  public Dataset read(int threads, boolean forModel) throws IOException {
    InputStream rest = new BlockPipeline<>(text, this::blockParser, this::join).run(threads);
    Tokens tokens = new Tokens(rest, name, lines, skipped);
    readStream(tokens);
    if (rows.count() == 0) {
      throw tokens.invalidFile("it has no rows; " + LibsvmLines.FORM);
    }
    if (!rows.hasIndices() && !forModel) {
      throw tokens.invalidFile("no row has a feature; " + LibsvmLines.FORM);
    }
    return rows.toDataset(labels.targets());
  }

  private BlockPipeline.Parser<Piece> blockParser() {
    RowBuffer buffer = new RowBuffer(codes);
    return block -> parse(block, buffer);
  }

  private @Nullable Piece parse(LineBlocks.Block block, RowBuffer buffer) {
    Tokens tokens = new Tokens(block, name);
    LabelColumn blockLabels = new LabelColumn();
    try {
      new LibsvmLines(tokens, blockLabels, buffer).readAll();
    } catch (InvalidInputException | IOException e) {
      return null; // The stream meets it again, and knows its line.
    }
    return new Piece(buffer.drain(), blockLabels, tokens.line() - 1, tokens.skipped());
  }

  private boolean join(Piece piece) {
    if (!labels.agreesWith(piece.labels()) || !rows.hasRoomFor(piece.rows().entries())) {
      return false;
    }
    labels.addAll(piece.labels(), lines);
    rows.add(piece.rows());
    lines += piece.lines();
    skipped = piece.skipped();
    return true;
  }

  private void readStream(Tokens tokens) throws IOException {
    RowBuffer buffer = new RowBuffer(codes);
    LibsvmLines parser = new LibsvmLines(tokens, labels, buffer);
    while (parser.nextRow()) {
      if (!rows.hasRoomFor(buffer.entries())) {
        throw tokens.invalid("the file has more nonzeros than the limit of 2^31 - 10");
      }
      if (buffer.rows() + buffer.entries() >= BATCH_SIZE) {
        rows.add(buffer.drain());
      }
    }
    rows.add(buffer.drain());
  }
}
