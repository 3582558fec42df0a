package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.DenseLines;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The dense half of {@link PanelResiduals}: it adds a list of moves to the residuals, then takes
 * the products of some columns with them. Each task does that on its own rows.
 */
final class PanelExchange implements IntConsumer {
  private static final int TILE = DenseKernel.TILE;
  // Keeps what one thread writes off the cache lines of another.
  private static final int PADDING = 16;

  private final int rows;
  private final int parts;
  // Each part has arrays of its own, and uses just its rows of them.
  private final double[][] u;
  private final double[][] z;
  private final double[][] products;
  private final int[] partOfRow;
  private final double[][] moved;
  private final double[] movesOfU;
  private final double[] movesOfZ;
  private int movedCount;
  private final double[][] ahead;
  private int aheadCount;

  /** Takes the most moves and the most columns of one exchange. */
  PanelExchange(int rows, int parts, int mostMoves, int mostColumns) {
    this.rows = rows;
    this.parts = parts;
    u = new double[parts][rows + PADDING];
    z = new double[parts][rows + PADDING];
    ahead = new double[mostColumns + TILE][];
    products = new double[parts][2 * ahead.length + PADDING];
    partOfRow = new int[rows];
    for (int part = 0; part < parts; part++) {
      Arrays.fill(partOfRow, Passes.boundary(rows, part, parts), rows, part);
    }
    moved = new double[mostMoves][];
    movesOfU = new double[mostMoves];
    movesOfZ = new double[mostMoves];
  }

  int parts() {
    return parts;
  }

  void setMoves(double[][] columns, double[] ofU, double[] ofZ, int count) {
    System.arraycopy(columns, 0, moved, 0, count);
    System.arraycopy(ofU, 0, movesOfU, 0, count);
    System.arraycopy(ofZ, 0, movesOfZ, 0, count);
    movedCount = count;
  }

  /** Sets its columns: those that {@code order} lists in [from, to). */
  void setColumns(DenseLines columns, int[] order, int from, int to) {
    aheadCount = to - from;
    for (int k = 0; aheadCount > 0 && k < aheadCount + TILE; k++) {
      ahead[k] = columns.line(order[Math.min(from + k, to - 1)]);
    }
  }

  @Override
  public void accept(int part) {
    int from = Passes.boundary(rows, part, parts);
    int to = Passes.boundary(rows, part + 1, parts);
    Passes.add(moved, movesOfU, movedCount, u[part], from, to);
    Passes.add(moved, movesOfZ, movedCount, z[part], from, to);
    for (int k = 0; k < aheadCount; k += TILE) {
      DenseKernel.BEST.dots(ahead, k, u[part], z[part], from, to, products[part]);
    }
  }

  /**
   * Returns the product of the k-th column with r_u if {@code which} is 0, or with r_z if it is 1.
   */
  double product(int k, int which) {
    double sum = 0;
    for (double[] part : products) {
      sum += part[2 * k + which];
    }
    return sum;
  }

  double at(int i, double c) {
    return c * u[partOfRow[i]][i] + z[partOfRow[i]][i];
  }

  void set(int i, double value) {
    u[partOfRow[i]][i] = 0;
    z[partOfRow[i]][i] = value;
  }
}
