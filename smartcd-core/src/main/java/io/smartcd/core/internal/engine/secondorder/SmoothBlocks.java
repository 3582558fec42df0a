package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The terms of f that give only a gradient over several nodes, in the order of {@link Block#of}.
 */
final class SmoothBlocks {
  private final List<Block> blocks;
  private final List<DifferencedHessian.Gradient> gradients = new ArrayList<>();
  private final double[] curvatures;

  SmoothBlocks(CompiledProblem problem) {
    List<Block> all = Block.of(problem);
    blocks = all.subList(problem.nodes().functions().groups().size(), all.size());
    curvatures = problem.nodes().curvatures();
    problem.losses().stream()
        .filter(loss -> loss.vector() != null)
        .forEach(loss -> gradients.add(loss::gradient));
    gradients.add(
        (x, out) ->
            Arrays.setAll(
                out,
                j ->
                    problem.functions().stream()
                        .mapToDouble(function -> function.partial(i -> x[i], j))
                        .sum()));
  }

  void addGradients(double[] values, double[] derivatives) {
    for (int b = 0; b < blocks.size(); b++) {
      Block block = blocks.get(b);
      double[] gradient = new double[block.size()];
      gradients.get(b).at(Arrays.copyOfRange(values, block.from(), block.to()), gradient);
      for (int t = 0; t < gradient.length; t++) {
        derivatives[block.from() + t] += gradient[t];
      }
    }
  }

  DifferencedHessian hessian(int b, double[] values) {
    Block block = blocks.get(b);
    return DifferencedHessian.ofSmooth(
        gradients.get(b),
        Arrays.copyOfRange(values, block.from(), block.to()),
        Vectors.maxNorm(Arrays.copyOfRange(curvatures, block.from(), block.to())));
  }
}
