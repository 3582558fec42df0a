package io.smartcd.problems.internal.linear;

import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The forward differences between neighbouring cells of a grid, one cell's after another's. */
public final class Differences {
  private final Matrix matrix;
  private final int[] counts;

  /** Takes the number of variables, of which the cells are the first. */
  public Differences(Grid grid, int variables) {
    int axes = grid.shape().length;
    List<int[]> neighbours =
        IntStream.range(0, grid.size())
            .mapToObj(
                cell ->
                    IntStream.range(0, axes)
                        .map(axis -> grid.next(cell, axis))
                        .filter(next -> next >= 0)
                        .toArray())
            .toList();
    counts = neighbours.stream().mapToInt(next -> next.length).filter(count -> count > 0).toArray();
    SparseMatrixBuilder builder = Matrix.sparse(Arrays.stream(counts).sum(), variables);
    int row = 0;
    for (int cell = 0; cell < grid.size(); cell++) {
      for (int next : neighbours.get(cell)) {
        builder.add(row, cell, -1).add(row++, next, 1);
      }
    }
    matrix = builder.build();
  }

  public Matrix matrix() {
    return matrix;
  }

  /** Returns how many rows each cell has, leaving out the cells that have none. */
  public int[] counts() {
    return counts;
  }
}
