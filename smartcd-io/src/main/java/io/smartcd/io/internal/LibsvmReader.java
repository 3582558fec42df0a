package io.smartcd.io.internal;

import io.smartcd.api.data.Dataset;
import java.io.IOException;

/** Reads lines of the form {@code label index:value index:value ...}. */
public final class LibsvmReader {
  private static final String FORM = "a LIBSVM line is 'label index:value index:value ...'";

  private final Tokens tokens;
  private final LabelColumn labels = new LabelColumn();
  private final IndexedRows rows = new IndexedRows();

  /** Prepares to read these tokens. */
  public LibsvmReader(Tokens tokens) {
    this.tokens = tokens;
  }

  /** Reads to the end. */
  public Dataset read() throws IOException {
    while (tokens.nextLine()) {
      if (tokens.nextToken()) {
        readRow();
      }
    }
    if (rows.count() == 0) {
      throw tokens.invalidFile("it has no rows; " + FORM);
    }
    if (!rows.hasIndices()) {
      throw tokens.invalidFile("no row has a feature; " + FORM);
    }
    return rows.toDataset(labels.targets());
  }

  private void readRow() throws IOException {
    boolean labelled = tokens.indexOf(':') < 0;
    labels.add(tokens, labelled);
    if (!labelled) {
      readFeature();
    }
    while (tokens.nextToken()) {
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
    if (!rows.add(index, value)) {
      throw tokens.invalid("the file has more nonzeros than the limit of 2^31 - 9");
    }
  }
}
