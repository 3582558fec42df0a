package io.smartcd.problems.internal.linear;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.concurrent.Lazy;
import io.smartcd.api.internal.linalg.CompensatedSum;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Moments;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.problems.internal.model.Hyperplane;
import java.util.Arrays;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The features that a model is fitted on. Only columns that are mostly full are centred; the means
 * of the others are left to the intercept, so sparse data stays sparse.
 */
public final class Design {
  private static final double DOMINANT = 10;
  // A constant feature below this size costs a dual too few digits to be worth a copy.
  private static final double HARMLESS_CONSTANT = 1e3;

  /** The stored features. Sparse columns have a column of ones after them, which spares a copy. */
  private record Copy(Matrix stored, @Nullable SparseLines withOnes) {}

  private final StoredMatrix given;
  private final Supplier<Moments> moments;
  private final Supplier<Copy> copy;
  // stored = (input − shift) × scale.
  private final double[] shift;
  private final double[] scale;
  private @Nullable Design centred;

  private Design(Matrix features, boolean byRows, boolean centre, boolean standardize) {
    int width = features.columns();
    Require.that(features.rows() > 0 && width > 0, "the data has no rows or no features");
    shift = new double[width];
    scale = new double[width];
    Arrays.fill(scale, 1);
    given = ((StoredMatrix) features).explicit();
    moments = new Lazy<>(() -> standardize ? Moments.atAnyScale(features) : new Moments(features));
    if (centre || standardize) {
      Moments found = moments.get();
      for (int j = 0; j < width; j++) {
        shift[j] = centre && found.isMostlyFull(j) ? found.mean(j) : 0;
        scale[j] = standardize ? standardScale(found, j, centre) : 1;
      }
    }
    copy = new Lazy<>(() -> copy(byRows, standardize));
  }

  private Copy copy(boolean byRows, boolean standardize) {
    boolean unchanged = !standardize && Vectors.maxNorm(shift) == 0 && given.byRows() == byRows;
    if (unchanged || given.lines() instanceof DenseLines) {
      return new Copy(unchanged ? given : new StoredMatrix(dense(byRows), byRows), null);
    }
    if (byRows) {
      return new Copy(new StoredMatrix(SparseCopy.ofRows(given, shift, scale), true), null);
    }
    SparseLines withOnes = SparseCopy.ofColumnsAndOnes(given, shift, scale);
    return new Copy(new StoredMatrix(withOnes.first(width()), false), withOnes);
  }

  /**
   * Stores the features by rows, for a dual form. Standardising divides each by its deviation.
   * Centring is for a model with an intercept, which undoes it.
   */
  public static Design byRows(Matrix features, boolean centre, boolean standardize) {
    return new Design(features, true, centre, standardize);
  }

  /** Stores the features by columns, for a primal form, and otherwise as {@link #byRows}. */
  public static Design byColumns(Matrix features, boolean centre, boolean standardize) {
    return new Design(features, false, centre, standardize);
  }

  /** Returns the features as they are fitted, which the first call copies. */
  public Matrix stored() {
    return copy.get().stored();
  }

  int width() {
    return scale.length;
  }

  double[] shifts() {
    return shift;
  }

  double[] scales() {
    return scale;
  }

  /** Returns the stored columns, then a column of ones. */
  Lines columnsAndOnes() {
    SparseLines withOnes = copy.get().withOnes();
    return withOnes != null
        ? withOnes
        : Lines.columnsOf(stored()).withLine(Vectors.filled(given.rows(), 1));
  }

  /** Returns the factor from a stored column's coefficient to the input column's. */
  public double scale(int column) {
    return scale[column];
  }

  /** Returns whether some stored column's mean is many times its deviation. */
  public boolean meanDominates() {
    return IntStream.range(0, scale.length)
        .anyMatch(j -> deviation(j) > 0 && Math.abs(mean(j)) > DOMINANT * deviation(j));
  }

  /**
   * Returns these stored rows as a design of their own, which is centred, if some feature is always
   * far from 0, as a timestamp is. Otherwise returns this design.
   */
  public synchronized Design withoutLargeOffsets() {
    if (centred == null) {
      Lines rows = Lines.rowsOf(stored());
      boolean far =
          IntStream.range(0, rows.entries(0))
              .anyMatch(k -> staysFarFromZero(rows, rows.index(0, k)));
      centred = far ? byRows(stored(), true, false) : this;
    }
    return centred;
  }

  /** Returns the total variance of the stored columns. */
  public double variance() {
    return Arrays.stream(meanSquares(true)).sum();
  }

  /** Returns each stored column's mean square, about its mean or about 0. */
  double[] meanSquares(boolean aboutMean) {
    return IntStream.range(0, scale.length)
        .mapToDouble(j -> Math.pow(deviation(j), 2) + (aboutMean ? 0 : Math.pow(mean(j), 2)))
        .toArray();
  }

  private double mean(int column) {
    return (moments.get().mean(column) - shift[column]) * scale[column];
  }

  private double deviation(int column) {
    return moments.get().deviation(column) * scale[column];
  }

  /** Returns the product of each column of the design with v. */
  public double[] correlations(double[] v) {
    double[] products = given.transpose().times(v);
    double total = Vectors.sum(v);
    Arrays.setAll(products, j -> (products[j] - shift[j] * total) * scale[j]);
    return products;
  }

  /** Returns the hyperplane on the input's features that equals this one on the stored rows. */
  public Hyperplane inInputUnits(Hyperplane onStored) {
    return inInputUnits(onStored.coefficients(), onStored.intercept());
  }

  /** Overwrites w. */
  Hyperplane inInputUnits(double[] w, double b) {
    CompensatedSum intercept = new CompensatedSum(b);
    for (int j = 0; j < w.length; j++) {
      w[j] = w[j] * scale[j] + 0.0;
      if (w[j] != 0) {
        intercept.addProduct(-w[j], shift[j]);
      }
    }
    return new Hyperplane(w, intercept.value());
  }

  /** With no intercept, a constant column stands for one, and so is kept as it is. */
  private static double standardScale(Moments moments, int column, boolean centre) {
    if (moments.deviation(column) > 0) {
      return 1 / moments.deviation(column);
    }
    return centre || moments.mean(column) == 0 ? 0 : 1;
  }

  private static boolean staysFarFromZero(Lines rows, int column) {
    double first = rows.get(0, column);
    double spread = 0;
    for (int i = 1; i < rows.count() && DOMINANT * spread < Math.abs(first); i++) {
      spread = Math.max(spread, Math.abs(rows.get(i, column) - first));
    }
    return Math.abs(first) > (spread > 0 ? DOMINANT * spread : HARMLESS_CONSTANT);
  }

  private Lines dense(boolean byRows) {
    DenseLines lines =
        given.byRows() == byRows
            ? ((DenseLines) given.lines()).copy()
            : (DenseLines) given.lines().transposed();
    for (int line = 0; line < lines.count(); line++) {
      transform(lines.line(line), byRows ? -1 : line);
    }
    return lines;
  }

  /** Transforms a column in place, or a row if its number is −1. */
  private void transform(double[] line, int column) {
    if (column < 0) {
      for (int j = 0; j < line.length; j++) {
        line[j] = (line[j] - shift[j]) * scale[j];
      }
      return;
    }
    double mean = shift[column];
    double factor = scale[column];
    for (int i = 0; i < line.length; i++) {
      line[i] = (line[i] - mean) * factor;
    }
  }

  /** Returns a data set's targets, which must be numbers. */
  public static double[] targetsOf(Dataset data) {
    return data.targets()
        .orElseThrow(() -> new InvalidInputException("the data has no targets"))
        .numbers();
  }
}
