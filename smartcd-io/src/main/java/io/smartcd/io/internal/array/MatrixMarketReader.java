package io.smartcd.io.internal.array;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.io.internal.text.Tokens;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Reads real, integer and pattern matrices, as coordinates or arrays, with any real symmetry. */
public final class MatrixMarketReader {
  private static final String BANNER = "%%MatrixMarket matrix coordinate real general";
  private static final String TOO_LARGE =
      "a matrix of this size does not fit the heap; check it, or raise -Xmx";
  // A sparse matrix needs this many bytes for each row and column, whatever it holds.
  private static final int BYTES_A_LINE = 16;

  private final Tokens tokens;
  private boolean pattern;
  // The factor that mirrors an entry across the diagonal; 0 for none.
  private int mirror;
  private int rows;
  private int columns;

  /** Prepares to read these tokens. */
  public MatrixMarketReader(Tokens tokens) {
    this.tokens = tokens;
  }

  public Matrix read() throws IOException {
    boolean coordinates = readBanner();
    if (!nextRecord()) {
      throw tokens.invalid("the line with the matrix's size is missing");
    }
    rows = whole("the number of rows", 0, Integer.MAX_VALUE - 1);
    columns = nextWhole("the number of columns", 0, Integer.MAX_VALUE - 1);
    if (mirror != 0 && rows != columns) {
      throw tokens.invalid("a symmetric matrix must be square");
    }
    double bytes = BYTES_A_LINE * ((double) rows + columns);
    if (Math.max(bytes, coordinates ? 0 : 8.0 * rows * columns)
        > (double) Runtime.getRuntime().maxMemory()) {
      throw tokens.invalid(TOO_LARGE);
    }
    Matrix matrix;
    try {
      matrix = coordinates ? readCoordinates() : readArray();
    } catch (OutOfMemoryError e) {
      throw tokens.invalidFile(TOO_LARGE); // A size just below the whole heap passes the check.
    }
    if (nextRecord()) {
      throw tokens.invalid("there are more entries than the size line declares");
    }
    return matrix;
  }

  /** Returns whether the entries come as coordinates. */
  private boolean readBanner() throws IOException {
    List<String> words = new ArrayList<>();
    while (words.isEmpty() && tokens.nextLine()) {
      while (words.size() <= 5 && tokens.nextToken()) {
        words.add(tokens.text().toLowerCase(Locale.ROOT));
      }
    }
    if (words.size() != 5 || !words.subList(0, 2).equals(List.of("%%matrixmarket", "matrix"))) {
      throw tokens.invalid("a Matrix Market file starts with a line such as '" + BANNER + "'");
    }
    boolean coordinates = choice(words.get(2), "layout", "array", "coordinate") == 1;
    pattern =
        choice(words.get(3), "field", "pattern", "real", "double", "integer", "unsigned-integer")
            == 0;
    mirror = choice(words.get(4), "symmetry", "skew-symmetric", "general", "symmetric") - 1;
    if (pattern && !coordinates) {
      throw tokens.invalid("a pattern needs the coordinate layout");
    }
    return coordinates;
  }

  private Matrix readCoordinates() throws IOException {
    int count = nextWhole("the number of entries", 0, Integer.MAX_VALUE);
    endRecord();
    SparseMatrixBuilder matrix = Matrix.sparse(rows, columns);
    int side = 0;
    for (int k = 0; k < count; k++) {
      requireRecord(k, count);
      int i = whole("the row", 1, rows) - 1;
      int j = nextWhole("the column", 1, columns) - 1;
      if (!pattern && !tokens.nextToken()) {
        throw tokens.invalid("the value is missing");
      }
      double value = pattern ? 1 : value();
      endRecord();
      matrix.add(i, j, value);
      if (mirror != 0 && i != j) {
        if (side == Integer.signum(j - i)) {
          throw tokens.invalid(
              "a symmetric file lists one triangle, but this entry is in the other");
        }
        side = Integer.signum(i - j);
        matrix.add(j, i, mirror * value);
      } else if (mirror < 0 && value != 0) {
        throw tokens.invalid("the diagonal of a skew-symmetric matrix must be 0");
      }
    }
    try {
      return matrix.build();
    } catch (InvalidInputException e) {
      throw tokens.invalidFile("its repeated entries overflow when summed");
    }
  }

  private Matrix readArray() throws IOException {
    endRecord();
    long count = mirror == 0 ? (long) rows * columns : (long) rows * (rows + mirror) / 2;
    long read = 0;
    double[][] lines = new double[columns][];
    for (int j = 0; j < columns; j++) {
      lines[j] = new double[rows];
      for (int i = 0; i < rows; i++) {
        if (mirror != 0 && i < j) {
          lines[j][i] = mirror * lines[i][j];
        } else if (mirror >= 0 || i > j) {
          requireRecord(read++, count);
          lines[j][i] = value();
          endRecord();
        }
      }
    }
    return new StoredMatrix(new DenseLines(lines, rows), false);
  }

  /** Moves to the first token of the next line that is neither blank nor a comment. */
  private boolean nextRecord() throws IOException {
    while (tokens.nextLine()) {
      if (tokens.nextToken('%')) {
        return true;
      }
    }
    return false;
  }

  private void requireRecord(long read, long declared) throws IOException {
    if (!nextRecord()) {
      throw tokens.invalid("the file ends after " + read + " of its " + declared + " entries");
    }
  }

  private void endRecord() throws IOException {
    if (tokens.nextToken()) {
      throw tokens.invalid("expected the end of the line, not " + tokens.quoted());
    }
  }

  private int nextWhole(String what, int least, int most) throws IOException {
    if (!tokens.nextToken()) {
      throw tokens.invalid(what + " is missing");
    }
    return whole(what, least, most);
  }

  private int whole(String what, int least, int most) {
    long value = tokens.digits(tokens.length());
    if (value < least || value > most) {
      throw tokens.invalid(
          what + " must be from " + least + " to " + most + ", not " + tokens.quoted());
    }
    return (int) value;
  }

  private double value() {
    double value = tokens.number(0);
    if (!Double.isFinite(value)) {
      throw tokens.invalid(tokens.quoted() + " is not a finite number, such as 0.5 or 1e-3");
    }
    return value;
  }

  private int choice(String word, String kind, String... choices) {
    int position = List.of(choices).indexOf(word);
    if (position < 0) {
      throw tokens.invalid(
          "the " + kind + " '" + word + "' is not one of " + String.join(", ", choices));
    }
    return position;
  }
}
