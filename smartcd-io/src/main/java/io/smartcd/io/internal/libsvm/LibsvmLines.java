package io.smartcd.io.internal.libsvm;

import io.smartcd.io.internal.rows.RowBuffer;
import io.smartcd.io.internal.text.Tokens;
import java.io.IOException;

/** Parses lines of the form {@code label index:value index:value ...}. */
final class LibsvmLines {
  static final String FORM = "a LIBSVM line is 'label index:value index:value ...'";

  private final Tokens tokens;
  private final LabelColumn labels;
  private final RowBuffer rows;

  LibsvmLines(Tokens tokens, LabelColumn labels, RowBuffer rows) {
    this.tokens = tokens;
    this.labels = labels;
    this.rows = rows;
  }

  /** Adds the next row to the labels and the buffer; returns false if there is none. */
  boolean nextRow() throws IOException {
    while (tokens.nextLine()) {
      if (tokens.nextToken()) {
        readRow();
        return true;
      }
    }
    return false;
  }

  /** Adds every row that is left. */
  void readAll() throws IOException {
    while (nextRow()) {
      // Each call adds one.
    }
  }

  private void readRow() throws IOException {
    boolean labelled = tokens.indexOf(':') < 0;
    labels.add(tokens, labelled);
    if (!labelled) {
      readFeature();
    }
    while (tokens.nextTokenAfterPlainFields(rows)) {
      readFeature();
    }
    long repeated = rows.endRow();
    if (repeated >= 0) {
      throw tokens.invalid("index " + repeated + " appears twice; keep one, or sum them");
    }
  }

  private void readFeature() {
    int colon = tokens.indexOf(':');
    if (colon < 0) {
      throw tokens.invalid(tokens.quoted() + " is not index:value; " + FORM);
    }
    long index = tokens.digits(colon);
    if (index < 0) {
      if (tokens.text().startsWith("qid:")) {
        return;
      }
      throw tokens.invalid(
          "the index in " + tokens.quoted() + " must be 0 or more, with at most 15 digits");
    }
    double value = tokens.number(colon + 1);
    if (!Double.isFinite(value)) {
      throw tokens.invalid(
          "the value in " + tokens.quoted() + " is not a finite number, such as 0.5 or 1e-3");
    }
    rows.add(index, value);
  }
}
