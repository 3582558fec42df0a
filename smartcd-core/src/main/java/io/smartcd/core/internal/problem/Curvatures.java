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
  public static Curvatures of(CompiledProblem problem) {
    return of(
        problem,
        Vectors.filled(problem.coupledRows(), 1),
        new BlockNorms(problem),
        problem.blocks());
  }

  /** Returns the constants of single variables, with these weights on the stacked rows of A. */
  public static Curvatures ofVariables(CompiledProblem problem, double[] rowWeights) {
    int variables = problem.variables();
    BlockNorms norms =
        new BlockNorms(Vectors.counting(variables + 1), Vectors.filled(variables, 1));
    return of(problem, rowWeights, norms, variables);
  }

  private static Curvatures of(
      CompiledProblem problem, double[] rowWeights, BlockNorms norms, int blocks) {
    Curvatures curvatures = new Curvatures(blocks);
    for (LossRows loss : problem.losses()) {
      norms.add(loss.columns(), loss.curvatures(), curvatures.smooth);
    }
    problem.quadratics().forEach(q -> norms.addQuadratic(q, curvatures.smooth));
    problem.functions().forEach(function -> norms.addFunction(function, curvatures.smooth));
    for (CoupledRows term : problem.coupled()) {
      norms.add(term.columns(), term.part(rowWeights), curvatures.coupling);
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

  /** Returns the balancing beta, or 1 if there is none. */
  public double firstBeta() {
    double beta = balancingBeta();
    return beta > 0 && Double.isFinite(beta) ? beta : 1;
  }

  /** Returns whether no constant has overflowed. */
  public boolean areFinite() {
    return Vectors.isFinite(smooth) && Vectors.isFinite(coupling);
  }

  /** Returns B_i. */
  public double at(int block, double inverseBeta) {
    return smooth[block] + coupling[block] * inverseBeta;
  }
}
