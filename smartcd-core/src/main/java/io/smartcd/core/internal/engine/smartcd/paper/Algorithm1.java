package io.smartcd.core.internal.engine.smartcd.paper;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.engine.smartcd.iteration.Schedule;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.Curvatures;
import io.smartcd.core.internal.problem.Group;
import io.smartcd.core.internal.problem.OperatorChecks;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Algorithm 1 as printed, on whole vectors: a step costs a full gradient. */
public final class Algorithm1 implements Algorithm {
  private final CompiledProblem problem;
  private final Parameters parameters;
  private final Curvatures curvatures;
  private final Schedule schedule = new Schedule();
  private final double tau0;
  private double[] xBar;
  private double[] xTilde;
  private double[] yDot;

  /** Steps 1 and 2. */
  public Algorithm1(CompiledProblem problem, Parameters parameters, Point start) {
    this.problem = problem;
    this.parameters = parameters;
    curvatures = Curvatures.of(problem);
    tau0 = parameters.tau0();
    xBar = start.x();
    xTilde = start.x();
    yDot = start.y();
    schedule.start(parameters.rule(), tau0, parameters.beta1());
  }

  @Override
  public void run(int[] order, int count) {
    for (int k = 0; k < count; k++) {
      step(order[k]);
    }
  }

  /** Steps 4 to 10, on the block i that step 6 selected. */
  private void step(int i) {
    double tau = schedule.tau();
    double beta = 1 / schedule.inverseBeta();
    double share = parameters.zeroG() ? parameters.q()[i] : tau0;

    // Step 4.
    double[] xHat = extrapolated();
    // Step 5.
    double[] y = dualStep(xHat, beta);
    // Step 7.
    double b = curvatures.smooth()[i] + curvatures.coupling()[i] / beta;
    double[] xTildeNext = proximalStep(i, problem.lagrangianGradient(xHat, y), share / (tau * b));
    // Step 8.
    for (int j = 0; j < xBar.length; j++) {
      xBar[j] = xHat[j] + tau / share * (xTildeNext[j] - xTilde[j]);
    }
    xTilde = xTildeNext;
    // Steps 9 and 10.
    schedule.advance();
  }

  @Override
  public void restart() {
    yDot = dualStep(extrapolated(), 1 / schedule.inverseBeta());
    xBar = xTilde.clone();
    schedule.start(parameters.rule(), tau0, parameters.beta1());
  }

  @Override
  public @Nullable Point average() {
    double[] x = xBar.clone();
    double[] y = dualStep(x, 1 / schedule.lastInverseBeta());
    if (!Vectors.isFinite(x) || !Vectors.isFinite(y)) {
      return null;
    }
    problem.g().project(x);
    return Point.of(x, y);
  }

  /** Returns x̂ = (1 − tau) x̄ + tau x̃. */
  private double[] extrapolated() {
    double[] xHat = new double[xBar.length];
    Arrays.setAll(xHat, j -> (1 - schedule.tau()) * xBar[j] + schedule.tau() * xTilde[j]);
    return xHat;
  }

  /** Returns prox_{h* / beta}(ẏ + Ax / beta). */
  private double[] dualStep(double[] x, double beta) {
    double[] y = new double[yDot.length];
    for (CoupledRows term : problem.coupled()) {
      double[] part = Passes.SERIAL.times(term.columns(), x);
      Arrays.setAll(part, i -> yDot[term.offset() + i] + part[i] / beta);
      term.h().conjugateProx(part, 1 / beta, Vectors.filled(part.length, 1));
      System.arraycopy(part, 0, y, term.offset(), part.length);
    }
    return y;
  }

  /** Returns x̃ with block i at argmin ⟨gradient, x⟩ + g_i(x) + ‖x − x̃_i‖²_H / (2 step). */
  private double[] proximalStep(int i, double[] gradient, double step) {
    double[] next = xTilde.clone();
    double[] metric = problem.metric();
    int from = problem.blockStarts()[i];
    int to = problem.blockStarts()[i + 1];
    for (int j = from; j < to; j++) {
      next[j] -= step / metric[j] * gradient[j];
    }
    for (int j = from; j < to; j++) {
      Group group = problem.g().groupAt(j);
      if (group == null) {
        next[j] = OperatorChecks.prox(problem.g().scalars()[j], next[j], step / metric[j]);
      } else if (j == group.from()) {
        group.function().prox(group.load(next), step / metric[j], group.out());
        OperatorChecks.checkProx(group, step);
        group.store(next);
      }
    }
    return next;
  }
}
