package io.smartcd.core.internal.cd;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.SingleLossProblem;
import java.util.SplittableRandom;

/**
 * What the engines for a {@link SingleLossProblem} share in a solve: its centred columns, and one
 * random stream.
 */
public final class SingleLossWorkspace {
  public final SingleLossProblem problem;
  public final Centring centring;
  // The squared norm of each column: as it is, and centred.
  public final double[] plainNorms;
  public final double[] centredNorms;
  public final SplittableRandom random;

  /** With no equality, or a loss of uneven curvature, the mean is 0. */
  public SingleLossWorkspace(
      SingleLossProblem problem, double[] plainNorms, Passes passes, long seed) {
    this.problem = problem;
    this.plainNorms = plainNorms;
    random = new SplittableRandom(seed);
    int count = plainNorms.length;
    if (problem.constrained && problem.hasCommonCurvature()) {
      centring =
          new Centring(Centring.robustMean(problem.columns, problem.a, plainNorms, passes), count);
      passes.dots(problem.columns, Vectors.counting(count), count, centring.mean, centring.p);
      centredNorms = new double[count];
      for (int j = 0; j < count; j++) {
        centredNorms[j] =
            Centring.squaredNorm(
                plainNorms[j], problem.a[j], centring.p[j], centring.squaredMean());
      }
    } else {
      centring = new Centring(new double[problem.columns.length()], count);
      centredNorms = plainNorms;
    }
  }
}
