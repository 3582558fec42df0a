package io.smartcd.problems.sweep;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.data.Targets;
import io.smartcd.problems.sweep.Objective.Affine;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Random data for a linear model, with ties, repeated rows, columns that are repeated, constant or
 * empty, and scales up to 1e8 apart. The objective's variables are w, then the score at the mean.
 */
final class Table {
  final int rows;
  final int width;
  final boolean intercept;
  final boolean standardize;
  final double[] targets;
  final double[] signs;
  final int[] rowOrder;
  final int[] columnOrder;
  final Objective objective;
  // The factor that the disguise puts on each feature, and on the features that a penalty sees.
  final double[] units;
  final double penaltyUnit;
  private final double[][] columns;
  private final double[] centres;
  private final double[] deviations;
  private final boolean sparse;
  private final double[] offsets;

  /** Says whether the penalty is 0, and whether the columns may change places. */
  Table(Random random, int width, Disguise disguise, boolean unpenalised, boolean movable) {
    this.width = width;
    rows = 2 + random.nextInt(random.nextBoolean() ? 8 : 30);
    intercept = random.nextInt(4) > 0;
    standardize = random.nextInt(5) == 0;
    sparse = random.nextBoolean() != disguise.shuffled();
    offsets = new double[width];
    columns = columns(random);
    targets = targets(random);
    double middle = Arrays.stream(targets).average().orElseThrow();
    signs = Arrays.stream(targets).map(y -> y > middle ? 1 : -1).toArray();
    signs[0] = Arrays.stream(signs).distinct().count() == 1 ? -signs[0] : signs[0];
    scaleBadly(random, intercept ? disguise.offset() : 0);
    centres = new double[width];
    deviations = new double[width];
    for (int j = 0; j < width; j++) {
      double first = columns[j][0];
      double mean = first + Arrays.stream(columns[j]).map(v -> v - first).sum() / rows;
      centres[j] = intercept ? mean : 0;
      deviations[j] =
          Math.sqrt(Arrays.stream(columns[j]).map(v -> (v - mean) * (v - mean)).sum() / rows);
    }
    rowOrder = disguise.order(rows);
    columnOrder = (movable ? disguise : Disguise.NONE).order(width);
    units = new double[width];
    Arrays.setAll(
        units, j -> (standardize || unpenalised) && j % 2 == 1 ? 1 : disguise.featureUnit());
    keepConstantColumns();
    penaltyUnit = standardize || unpenalised ? 1 : disguise.featureUnit();
    objective = new Objective(width + 1);
  }

  /** Returns a number whose logarithm is uniform between these powers of 10. */
  static double decades(Random random, double least, double most) {
    return Math.pow(10, random.nextDouble(least, most));
  }

  /** Returns a row's a·w + b. */
  Affine score(int i) {
    double[] a = new double[width + 1];
    Arrays.setAll(a, j -> j < width ? columns[j][i] - centres[j] : intercept ? 1 : 0);
    return new Affine(a, 0);
  }

  /** Returns a coefficient as a penalty sees it. */
  Affine penalised(int j) {
    return objective.variable(j).times(standardize ? deviations[j] : 1);
  }

  /** Returns whether standardising removes a feature. */
  boolean isDropped(int j) {
    return standardize && deviations[j] == 0;
  }

  /** Returns the disguised data, with these targets times a unit. */
  Dataset dataset(double[] y, double unit) {
    double[][] a = new double[rows][width];
    SparseMatrixBuilder entries = Matrix.sparse(rows, width);
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < width; k++) {
        a[i][k] =
            (columns[columnOrder[k]][rowOrder[i]] + offsets[columnOrder[k]])
                * units[columnOrder[k]];
        entries.add(i, k, a[i][k]);
      }
    }
    return Dataset.of(
        sparse ? entries.build() : Matrix.ofRows(a),
        Targets.of(Arrays.stream(rowOrder).mapToDouble(i -> y[i] * unit).toArray()));
  }

  /** Returns the variables of a model of the disguised data, or NaN for a stray intercept. */
  double[] variables(double[] coefficients, double b, double unit) {
    double[] x = new double[width + 1];
    for (int k = 0; k < width; k++) {
      x[columnOrder[k]] = coefficients[k] * units[columnOrder[k]] / unit;
    }
    Affine atMean = new Affine(centres, b / unit).plus(1, new Affine(offsets, 0));
    boolean stray = !intercept && Math.abs(atMean.at(x)) > 1e-9 * (1 + atMean.sizeAt(x));
    x[width] = stray ? Double.NaN : atMean.at(x);
    return x;
  }

  private double[][] columns(Random random) {
    boolean whole = random.nextBoolean();
    double fill = random.nextBoolean() ? 1 : 0.4;
    double[][] made = new double[width][rows];
    for (int j = 0; j < width; j++) {
      int sort = random.nextInt(16);
      double[] earlier = made[random.nextInt(j + 1)];
      for (int i = 0; i < rows; i++) {
        // Multiples of 2^-10 stay exact under an offset.
        double value =
            whole ? random.nextInt(-2, 3) : Math.rint(1024 * random.nextGaussian()) / 1024;
        made[j][i] =
            sort == 0 ? earlier[i] : sort == 1 ? 3 : random.nextDouble() < fill ? value : 0;
      }
    }
    for (int repeats = random.nextInt(3) == 0 ? rows / 3 : 0; repeats > 0; repeats--) {
      int from = random.nextInt(rows);
      int to = random.nextInt(rows);
      Arrays.stream(made).forEach(column -> column[to] = column[from]);
    }
    return made;
  }

  private double[] targets(Random random) {
    double[] w = random.ints(width, -2, 3).asDoubleStream().toArray();
    double noise = new double[] {0, 0.1, 1, 5}[random.nextInt(4)];
    boolean whole = random.nextInt(3) == 0;
    return IntStream.range(0, rows)
        .mapToDouble(
            i -> 1 + IntStream.range(0, width).mapToDouble(j -> w[j] * columns[j][i]).sum())
        .map(y -> y + noise * random.nextGaussian())
        .map(y -> whole ? Math.rint(y) : y)
        .toArray();
  }

  private void scaleBadly(Random random, double offset) {
    int spread = new int[] {0, 0, 4, 13}[random.nextInt(4)];
    for (int j = 0; j < width; j++) {
      double[] column = columns[j];
      int power = random.nextInt(-spread, spread + 1);
      offsets[j] = Math.scalb(offset, power);
      double shift = random.nextInt(12) == 0 ? 100 : 0;
      Arrays.setAll(column, i -> Math.scalb(column[i] + shift, power));
    }
  }

  private void keepConstantColumns() {
    for (int j = 0; j < width; j++) {
      // With no intercept, standardising leaves a constant column as it is.
      if (standardize && !intercept && deviations[j] == 0 && columns[j][0] != 0) {
        deviations[j] = 1;
        units[j] = 1;
      }
    }
  }
}
