package io.smartcd.problems.internal.svm;

import io.smartcd.api.Certificate;
import io.smartcd.api.Certifier;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.concurrent.Team;
import io.smartcd.api.internal.linalg.CompensatedSum;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.RelativeGap;
import io.smartcd.api.internal.spi.ThreadedCertifier;
import io.smartcd.problems.internal.linear.Design;
import io.smartcd.problems.internal.model.Coefficient;
import io.smartcd.problems.internal.model.Hyperplane;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;

/**
 * The dual of a support vector machine or regression, and its certificate.
 *
 * <p>It is min ½‖X'x‖² − y·x + ε‖x‖₁ with Σ x_i = 0 and each x_i in a box. For a classifier x_i =
 * y_i alpha_i and ε = 0: the signs are in the boxes, so every class shares the data's own arrays.
 * The primal w is the slope of the squared loss, and b is the multiplier of the equality.
 */
public final class SvmDual implements ThreadedCertifier {

  private final Design given;
  // With an intercept, a large offset is taken off the rows, whose products would lose its digits.
  private final Design design;
  private final Matrix features;
  private final double[] targets;
  private final Coefficient[] boxes;
  // What the loss would be with no tube, if the optimum is 0, and otherwise 0.
  private final double variation;
  private final boolean intercept;
  // An intercept absorbs whatever the rows have in common. Without one, a variable equal to Σ x_i
  // lets the solver centre rows whose mean is large.
  private final boolean sumVariable;

  private SvmDual(
      Design given, double[] targets, Coefficient[] boxes, boolean intercept, double variation) {
    this.given = given;
    this.design = intercept ? given.withoutLargeOffsets() : given;
    this.features = design.stored();
    this.targets = targets;
    this.boxes = boxes;
    this.variation = variation;
    this.intercept = intercept;
    this.sumVariable = !intercept && design.meanDominates();
  }

  /** Returns a classifier's dual, given each row's y of ±1 and its C_i. */
  public static SvmDual classifying(
      Design design, double[] signs, double[] costs, boolean intercept) {
    // Rows of equal sign and cost share one object, which then stays in cache.
    Coefficient[] boxes = new Coefficient[signs.length];
    Coefficient[] latest = new Coefficient[2];
    for (int i = 0; i < boxes.length; i++) {
      int side = signs[i] > 0 ? 1 : 0;
      double end = signs[i] * costs[i];
      if (latest[side] == null || latest[side].lower() + latest[side].upper() != end) {
        latest[side] = new Coefficient(Math.min(end, 0), Math.max(end, 0), 0);
      }
      boxes[i] = latest[side];
    }
    return new SvmDual(design, signs, boxes, intercept, 0);
  }

  /** Returns a regression's dual, given each row's C_i. */
  public static SvmDual regressing(
      Design design, double[] y, double[] costs, double epsilon, boolean intercept) {
    Coefficient[] boxes = new Coefficient[y.length];
    for (int i = 0; i < boxes.length; i++) {
      boxes[i] =
          i > 0 && costs[i] == costs[i - 1]
              ? boxes[i - 1]
              : new Coefficient(0 - costs[i], costs[i], epsilon);
    }
    // The optimum is 0 exactly if w = 0 fits the tube.
    DoubleSummaryStatistics range =
        IntStream.range(0, y.length)
            .filter(i -> costs[i] > 0)
            .mapToDouble(i -> y[i])
            .summaryStatistics();
    double reach =
        intercept
            ? (range.getMax() - range.getMin()) / 2
            : Math.max(range.getMax(), -range.getMin());
    return new SvmDual(
        design,
        y,
        boxes,
        intercept,
        reach <= epsilon ? Vectors.sum(costs) * Math.max(epsilon, Vectors.maxNorm(y)) : 0);
  }

  public Problem problem() {
    int rows = targets.length;
    int variables = sumVariable ? rows + 1 : rows;
    double[] linear = new double[variables];
    Arrays.setAll(linear, i -> i < rows ? -targets[i] : 0);
    ProblemBuilder builder =
        Problem.builder()
            .smooth(Losses.squared(), sumVariable ? withZeroColumn() : features.transpose())
            .linear(linear)
            .separable(SeparableSum.ofEntries(rows, i -> boxes[i]), 0, rows)
            .certifier(this);
    if (intercept || sumVariable) {
      double[] ones = new double[variables];
      Arrays.setAll(ones, i -> i < rows ? 1 : -1);
      builder.coupled(Constraints.equalTo(0), StoredMatrix.ofOneRow(ones));
    }
    return builder.build();
  }

  /** Returns the hyperplane on the design's stored rows that a point stands for. */
  public Hyperplane hyperplane(Point point) {
    return design.equals(given) ? onFeatures(point) : design.inInputUnits(onFeatures(point));
  }

  private Hyperplane onFeatures(Point point) {
    double[] w = point.lossSlopes();
    if (w.length != features.columns()) {
      w = weightsOf(Arrays.copyOf(point.x(), targets.length));
    }
    double[] y = point.y();
    return new Hyperplane(w, intercept ? (y.length == 0 ? 0 : y[0]) : 0);
  }

  /** Returns the primal objective at the hyperplane, and the dual's at x made feasible. */
  @Override
  public Certificate certify(Point point) {
    return certify(point, new Team(1));
  }

  @Override
  public Certifier on(Team team) {
    return point -> certify(point, team);
  }

  private Certificate certify(Point point, Team team) {
    Hyperplane plane = onFeatures(point);
    double[] w = plane.coefficients();
    double[] scores = ((StoredMatrix) features).times(w, team);
    double objective = 0.5 * DenseLines.dot(w, w);
    double[] x = Arrays.copyOf(point.x(), targets.length);
    for (int i = 0; i < scores.length; i++) {
      objective += boxes[i].conjugate(targets[i] - scores[i] - plane.intercept());
      x[i] = boxes[i].prox(x[i], 0);
    }
    if (intercept) {
      // Moving a variable that is off its kinks costs nothing to first order.
      balance(x, true);
      balance(x, false);
    }
    double[] dualW = weightsOf(x);
    CompensatedSum bound = new CompensatedSum(-0.5 * DenseLines.dot(dualW, dualW));
    double cancelled = 0;
    for (int i = 0; i < x.length; i++) {
      if (x[i] != 0) {
        bound.add((targets[i] - plane.intercept()) * x[i] - boxes[i].epsilon() * Math.abs(x[i]));
        cancelled +=
            Math.abs(x[i])
                * (Math.abs(targets[i]) + Math.abs(scores[i]) + Math.abs(plane.intercept()));
      }
    }
    double lowered =
        Math.max(
            variation > 0 ? 0 : Double.NEGATIVE_INFINITY,
            bound.value() - RelativeGap.ROUNDING * cancelled);
    return RelativeGap.of(objective, lowered, variation, 0)
        .certificate(Certificate.Kind.DUALITY_GAP, objective)
        .bound(lowered)
        .build();
  }

  /** Brings Σ x_i towards 0: by moving the free variables, or by shrinking those of its sign. */
  private void balance(double[] x, boolean freeOnly) {
    double excess = Vectors.compensatedSum(x);
    double side = Math.signum(excess);
    double[] room = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      if (x[i] != 0) {
        room[i] = freeOnly ? boxes[i].distanceToKink(x[i]) : Math.max(0, side * x[i]);
      }
    }
    double available = Vectors.compensatedSum(room);
    if (available > 0) {
      Vectors.add(-side * Math.min(1, Math.abs(excess) / available), room, x);
    }
  }

  /** Returns Σ x_i a_i. */
  private double[] weightsOf(double[] x) {
    return features.transpose().times(x);
  }

  private Matrix withZeroColumn() {
    return new StoredMatrix(Lines.rowsOf(features).withLine(new double[features.columns()]), false);
  }
}
