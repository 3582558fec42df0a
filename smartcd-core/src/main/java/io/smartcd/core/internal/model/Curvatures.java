package io.smartcd.core.internal.model;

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
  public static Curvatures of(Template template) {
    return of(template, Vectors.filled(template.coupledRows(), 1));
  }

  /** Returns the constants with these weights on the stacked rows of A. */
  public static Curvatures of(Template template, double[] rowWeights) {
    Curvatures curvatures = new Curvatures(template.blocks());
    BlockNorms norms = new BlockNorms(template);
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

  /** Returns B_i. */
  public double at(int block, double inverseBeta) {
    return smooth[block] + coupling[block] * inverseBeta;
  }
}
