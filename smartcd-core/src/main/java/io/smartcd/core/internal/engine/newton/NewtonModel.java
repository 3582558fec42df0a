package io.smartcd.core.internal.engine.newton;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.LossRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * A problem with each loss that needs its Hessian replaced by a {@link LossModel}, and the centre
 * that those move.
 */
final class NewtonModel {
  // These are not tuned. A step must keep 1 − this share of the fall that the model promises.
  private static final double SUFFICIENT = 0.95;
  private static final int MOST_HALVINGS = 200;

  private final CompiledProblem problem;
  private final double[] x;
  private final List<LossModel> models = new ArrayList<>();
  private double[] previous;
  // The steps since the momentum was last restarted.
  private int run;

  /** Centres the models at x, or if it is cold on the data. */
  NewtonModel(CompiledProblem problem, double[] x, boolean cold) {
    this.problem = problem;
    this.x = x;
    previous = x.clone();
    for (LossRows loss : problem.losses()) {
      if (loss.needsHessian()) {
        double[] r = image(loss, x);
        if (cold) {
          ColdStart.move(loss, r);
        }
        models.add(new LossModel(loss, r));
      }
    }
  }

  boolean isFinite() {
    return models.stream().allMatch(LossModel::isFinite);
  }

  boolean isMajoriser() {
    return models.stream().anyMatch(LossModel::isMajoriser);
  }

  /** Returns the subproblem, which has the same variables, g, h and other terms of f. */
  Problem pose(BooleanSupplier stopped) {
    Problem source = problem.source();
    ProblemBuilder builder =
        Problem.builder()
            .linear(problem.linear())
            .constant(source.constant())
            .separable(source.separable())
            .blocks(problem.blockSizes())
            .metric(problem.metric());
    source.quadratics().forEach(builder::quadratic);
    source.smoothFunctions().forEach(builder::smooth);
    Iterator<LossModel> next = models.iterator();
    for (int k = 0; k < problem.losses().size(); k++) {
      LossRows loss = problem.losses().get(k);
      LossModel.Term term =
          loss.needsHessian()
              ? next.next().term(x, problem.passes(), stopped)
              : new LossModel.Term(source.losses().get(k).loss(), loss.columns());
      builder.smooth(term.loss(), new StoredMatrix(term.columns(), false));
    }
    for (int k = 0; k < problem.coupled().size(); k++) {
      builder.coupled(
          source.coupled().get(k).function(),
          new StoredMatrix(problem.coupled().get(k).columns(), false));
    }
    return builder.build();
  }

  /**
   * Returns the subproblem's answer as a point of the problem, with the models' gradients as its
   * dual point.
   */
  Point withDuals(Point answer) {
    double[] target = answer.x();
    double[] slopes = answer.lossSlopes();
    // An engine's own slopes are the better estimate, and scalar losses keep their rows.
    if (slopes.length == 0 || problem.losses().stream().anyMatch(loss -> loss.vector() != null)) {
      slopes = new double[problem.lossRows()];
      Iterator<LossModel> next = models.iterator();
      for (LossRows loss : problem.losses()) {
        double[] own = new double[loss.size()];
        if (loss.needsHessian()) {
          LossModel model = next.next();
          own = model.dualPoint(step(model, target));
        } else {
          loss.gradient(image(loss, target), own);
        }
        System.arraycopy(own, 0, slopes, loss.offset(), own.length);
      }
    }
    return Point.of(target, answer.y(), Vectors.isFinite(slopes) ? slopes : new double[0]);
  }

  /** Moves the centre towards the subproblem's minimiser, and returns the share of the way. */
  double moveTowards(double[] target) {
    List<double[]> steps = models.stream().map(model -> step(model, target)).toList();
    double length = search(steps);
    double[] drift = Vectors.less(target, 1, previous, new double[x.length]);
    List<double[]> drifts = models.stream().map(model -> image(model.loss, drift)).toList();
    // Majorisers get Nesterov's momentum, which restarts when the step turns against it.
    boolean steady =
        isMajoriser()
            && length == 1
            && sum(k -> models.get(k).product(steps.get(k), drifts.get(k))) > 0;
    run = steady ? run + 1 : 0;
    double momentum = run / (run + 3.0);
    previous = target;
    Arrays.setAll(x, j -> x[j] + length * (target[j] - x[j]) + momentum * drift[j]);
    for (int k = 0; k < models.size(); k++) {
      LossModel model = models.get(k);
      double[] centre = model.centre.clone();
      Vectors.add(length, steps.get(k), centre);
      Vectors.add(momentum, drifts.get(k), centre);
      models.set(k, new LossModel(model.loss, centre));
    }
    return length;
  }

  /**
   * Backtracks until the objective must fall. At the subproblem's minimiser, a share t of the step
   * d changes the objective by at most −t d'Hd plus the integral of the rise of the losses' slope.
   * An upper sum bounds that integral, so the test needs no values, which cancel, and none of g or
   * h, which may be infinite.
   */
  private double search(List<double[]> steps) {
    double promised = sum(k -> models.get(k).product(steps.get(k), steps.get(k)));
    double length = 1;
    double atEnd = slopeRise(length, steps);
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      double halfway = slopeRise(length / 2, steps);
      if ((halfway + atEnd) / 2 <= SUFFICIENT * promised) {
        return length;
      }
      atEnd = halfway;
      length /= 2;
    }
    return 0;
  }

  private double slopeRise(double length, List<double[]> steps) {
    return sum(k -> models.get(k).slopeRise(length, steps.get(k)));
  }

  private double sum(IntToDoubleFunction ofModel) {
    return IntStream.range(0, models.size()).mapToDouble(ofModel).sum();
  }

  private double[] step(LossModel model, double[] target) {
    double[] step = image(model.loss, target);
    Vectors.add(-1, model.centre, step);
    return step;
  }

  private double[] image(LossRows loss, double[] v) {
    return problem.passes().times(loss.columns(), v);
  }
}
