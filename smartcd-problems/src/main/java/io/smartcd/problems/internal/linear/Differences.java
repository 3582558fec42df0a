package io.smartcd.problems.internal.linear;

import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Matrix;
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
    int[] from =
        IntStream.range(0, grid.size())
            .flatMap(cell -> Arrays.stream(neighbours.get(cell)).map(next -> cell))
            .toArray();
    matrix =
        Matrix.differences(
            variables, from, neighbours.stream().flatMapToInt(Arrays::stream).toArray());
  }

  /** Returns the lengths of the axes along which cells have neighbours, which colours do not. */
  public static int[] sides(Grid grid) {
    int[] shape = grid.shape();
    return Arrays.stream(shape, 0, shape.length - (grid.channels() > 1 ? 1 : 0))
        .filter(side -> side > 1)
        .toArray();
  }

  public Matrix matrix() {
    return matrix;
  }

  /** Returns how many rows each cell has, leaving out the cells that have none. */
  public int[] counts() {
    return counts;
  }
}
