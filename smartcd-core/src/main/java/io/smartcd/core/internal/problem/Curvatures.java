package io.smartcd.core.internal.problem;

import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;

/** The constants of each block i: L̂_i of f and ‖A_i‖², which make B_i = L̂_i + ‖A_i‖² / beta. */
public final class Curvatures {
  private final double[] smooth;
  private final double[] coupling;

  /** Creates zero constants. */
  public Curvatures(int blocks) {
    smooth = new double[blocks];
    coupling = new double[blocks];
  }

  /** Returns the constants as the paper defines them, with no scaling. */
  public static Curvatures of(CompiledProblem template) {
    return of(
        template,
        Vectors.filled(template.coupledRows(), 1),
        new BlockNorms(template),
        template.blocks());
  }

  /** Returns the constants of single variables, with these weights on the stacked rows of A. */
  public static Curvatures ofVariables(CompiledProblem template, double[] rowWeights) {
    int variables = template.variables();
    BlockNorms norms =
        new BlockNorms(Vectors.counting(variables + 1), Vectors.filled(variables, 1));
    return of(template, rowWeights, norms, variables);
  }

  private static Curvatures of(
      CompiledProblem template, double[] rowWeights, BlockNorms norms, int blocks) {
    Curvatures curvatures = new Curvatures(blocks);
    for (LossRows loss : template.losses()) {
      norms.add(loss.columns(), loss.curvatures(), curvatures.smooth);
    }
    template.quadratics().forEach(q -> norms.addQuadratic(q, curvatures.smooth));
    template.functions().forEach(function -> norms.addFunction(function, curvatures.smooth));
    for (CoupledRows term : template.coupled()) {
      norms.add(
          term.columns(),
          Arrays.copyOfRange(rowWeights, term.offset(), term.offset() + term.size()),
          curvatures.coupling);
    }
    return curvatures;
  }

  /** Returns L̂. */
  public double[] smooth() {
    return smooth;
  }

  /** Returns ‖A_i‖² for each block. */
  public double[] coupling() {
    return coupling;
  }

  /** Returns the beta at which h is as curved as f on the blocks that it touches; NaN if none. */
  public double balancingBeta() {
    double[] touched = new double[smooth.length];
    Arrays.setAll(touched, i -> coupling[i] > 0 ? smooth[i] : 0);
    return Arrays.stream(coupling).sum() / Arrays.stream(touched).sum();
  }

  /** Returns B_i. */
  public double at(int block, double inverseBeta) {
    return smooth[block] + coupling[block] * inverseBeta;
  }
}
