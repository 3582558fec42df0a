package io.smartcd.problems.internal.linear;

import io.smartcd.api.Formulation;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Model;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.check.Spelling;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.LinearModel;
import io.smartcd.api.internal.spi.QuantileModel;
import io.smartcd.api.internal.spi.SelfSolving;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.problems.internal.linear.RowLoss.Response;
import io.smartcd.problems.internal.model.Classes;
import io.smartcd.problems.internal.model.Hyperplane;
import io.smartcd.problems.internal.model.RowOptions;
import io.smartcd.problems.internal.quantile.QuantileFormulation;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One data set prepared for a loss, a penalty and constraints, at every alpha. */
public final class LinearTask {
  // A ridge weight ρ shrinks a coefficient of curvature c by c / (c + ρ). A path goes from where 1%
  // of any coefficient is left to where 1% is lost.
  private static final double RIDGE_REACH = 100;
  // The unpenalised columns are fitted at this many times the alpha that would do without them.
  private static final double OVERWHELMING = 1e3;
  // A slope at a kink, or from a solve, is not exact.
  private static final double SAFETY = 1 + 1e-6;

  private final Dataset data;
  private final FitOptions options;
  private final RowLoss loss;
  private final @Nullable Classes classes;
  private final int outputs;
  private final double[] weights;
  private final double[] offsets;
  private final Design design;
  private final Penalty penalty;
  private final PrimalForm form;
  private final boolean dual;
  // The only problem's term and model, or those of the first class against the rest.
  private final DataTerm first;
  private final @Nullable LinearModel firstModel;

  public LinearTask(Dataset data, FitOptions options, RowLoss loss) {
    this.data = data;
    this.options = options;
    this.loss = loss;
    Matrix features = data.features();
    classes = loss.response() == Response.NUMBER ? null : Classes.of(data);
    outputs = classes != null && loss.response() == Response.CLASS ? classes.labels().size() : 1;
    weights = shares(options.rows().weightsOf(data), features.rows());
    if (classes != null) {
      classes.requireWeight(weights);
    }
    offsets = RowOptions.offsets(data.columns(), data);
    Require.that(
        offsets.length == 0 || outputs == 1,
        "an offset would be the same for every class, so it cannot go with the loss %s",
        loss.name());
    dual =
        loss.quantile() > 0
            && loss.quantile() < 1
            && features.rows() > features.columns()
            && options.penalty().isPlainL1()
            && !options.isConstrained();
    design =
        dual
            ? Design.byRows(features, options.intercept(), options.standardize())
            : Design.byColumns(features, options.intercept(), options.standardize());
    penalty = new Penalty(options.penalty(), data.columns(), outputs);
    form = new PrimalForm(design, options.intercept(), penalty.order(), outputs);
    options.constraints().forEach(this::featuresOf);
    first = newTerm(0);
    firstModel = newModel(first);
  }

  private LinearTask(LinearTask other, RowLoss loss) {
    this.loss = loss;
    data = other.data;
    options = other.options;
    classes = other.classes;
    outputs = other.outputs;
    weights = other.weights;
    offsets = other.offsets;
    design = other.design;
    penalty = other.penalty;
    form = other.form;
    dual = other.dual;
    first = newTerm(0);
    firstModel = newModel(first);
  }

  /** Returns the same quantile regression at another quantile, which shares the features. */
  public LinearTask atQuantile(double quantile) {
    return quantile == loss.quantile() ? this : new LinearTask(this, RowLoss.pinball(quantile));
  }

  /** Returns the classes of a classifier. */
  public Classes classes() {
    return Objects.requireNonNull(classes);
  }

  public Link link() {
    return Link.of(loss, first.targets, outputs);
  }

  /** Returns the problems at an alpha, given the way from their hyperplanes to a model. */
  public <M extends Model> Formulation<M> at(double alpha, Function<List<Hyperplane>, M> reading) {
    if (!dual) {
      return new Posed<>(alpha, reading);
    }
    return new QuantileFormulation<>(
        new QuantileModel(
            data.features(),
            design.shifts(),
            design.scales(),
            options.intercept(),
            first.targets,
            weights,
            loss.quantile(),
            alpha),
        design::stored,
        plane -> reading.apply(List.of(design.inInputUnits(plane).raisedBy(first.level))));
  }

  /** Returns the range of alpha: from where the penalty empties the model to where it is weak. */
  public double[] range() {
    // With more features than rows, a weak penalty only interpolates.
    boolean wide = data.features().rows() < data.features().columns();
    double span = wide ? 1e-2 : 1e-4;
    DoubleSummaryStatistics squares =
        Arrays.stream(design.meanSquares(options.intercept()))
            .filter(square -> square > 0)
            .summaryStatistics();
    double[] range = {0, Double.POSITIVE_INFINITY};
    double curvature = 0;
    for (int k = 0; k < size(); k++) {
      NullModel empty = new NullModel(term(k), options.intercept());
      double[] own = ownRange(term(k), empty, span, 1 / (empty.curvature * squares.getAverage()));
      range = own[0] > range[0] && Double.isFinite(own[0]) ? own : range;
      curvature = Math.max(curvature, empty.curvature);
    }
    range = range[0] > 0 ? range : new double[] {1, span};
    double ratio = options.penalty().l1Ratio();
    // The ridge part is in the units of the Hessian, whose nonzero eigenvalues in wide data are not
    // as small as that of the least feature.
    double unit = curvature / (1 - ratio);
    double top = Math.min(range[0] / ratio, unit * squares.getSum() * RIDGE_REACH);
    double bottom =
        Math.min(
            range[1] / ratio,
            unit * (wide ? squares.getAverage() : squares.getMin()) / RIDGE_REACH);
    return ratio < 1 && bottom > 0 && bottom < top && Double.isFinite(top)
        ? new double[] {top, bottom}
        : range;
  }

  /** Returns one problem's range for an operator, or else for the l1 part alone. */
  private double[] ownRange(DataTerm term, NullModel empty, double span, double step) {
    double[] gradient = form.gradient(empty.slopes);
    if (options.penalty().own() != null) {
      return step > 0 && Double.isFinite(step)
          ? new ProxPath(penalty::at, gradient, step).range(span)
          : new double[2];
    }
    double top = penalty.strongest(gradient) * (term.isSmooth() ? 1 : SAFETY);
    if (penalty.freesAColumn() && top > 0 && Double.isFinite(top)) {
      top =
          SAFETY
              * penalty.strongest(
                  form.gradient(
                      slopesAt(
                          term,
                          OVERWHELMING
                              * top
                              / Math.max(options.penalty().l1Ratio(), 1 / OVERWHELMING))));
    }
    return new double[] {top, top * span};
  }

  private double[] slopesAt(DataTerm term, double alpha) {
    ProblemBuilder builder = form.builder(penalty.at(alpha));
    term.addTo(builder, form.matrix());
    Point point =
        Plugins.load()
            .defaultSolver()
            .solve(builder.build(), SolveOptions.builder().tolerance(1e-9).threads(1).build())
            .point();
    return term.slopesAt(form.matrix().times(point.x()), point.y());
  }

  private int size() {
    return classes == null || outputs > 1 ? 1 : classes.problems();
  }

  private DataTerm term(int index) {
    return index == 0 ? first : newTerm(index);
  }

  private DataTerm newTerm(int index) {
    double[] y =
        classes == null
            ? Design.targetsOf(data)
            : outputs > 1 ? classes.positions() : classes.signs(index);
    return new DataTerm(loss, data, y, weights, offsets, outputs, options.intercept());
  }

  private @Nullable LinearModel newModel(DataTerm term) {
    LinearModel.Penalty blocks =
        term.isSmooth() && options.constraints().isEmpty() ? penalty.blocks() : null;
    return blocks == null
        ? null
        : new LinearModel(
            data.features(),
            form.columns(),
            design.shifts(),
            design.scales(),
            penalty.order(),
            outputs,
            options.intercept(),
            term.rows(),
            blocks,
            options.sum());
  }

  /** Returns the weights over their sum. */
  private static double[] shares(double @Nullable [] given, int rows) {
    if (given == null) {
      return Vectors.filled(rows, 1.0 / rows);
    }
    double largest = Vectors.maxNorm(given);
    Require.that(largest > 0, "every row has weight 0");
    double total = Arrays.stream(given).map(weight -> weight / largest).sum();
    return Arrays.stream(given).map(weight -> weight / largest / total).toArray();
  }

  /** Returns the feature of each column of some constraints: by name, or else by position. */
  private int[] featuresOf(LinearConstraints constraints) {
    Columns columns = data.columns();
    Columns own = constraints.columns();
    boolean named = !own.names().isEmpty() && !columns.names().isEmpty();
    Require.that(
        named || own.count() == columns.count(),
        "the constraints have %s columns for %s features",
        own.count(),
        columns.count());
    int[] features = columns.locate(own);
    for (int j = 0; j < features.length; j++) {
      if (features[j] < 0) {
        throw new InvalidInputException(
            "the constraints: " + Spelling.unknown("feature", own.names().get(j), columns.names()));
      }
    }
    return features;
  }

  private final class Posed<M extends Model> implements Formulation<M>, SelfSolving {
    private final double alpha;
    private final Function<List<Hyperplane>, M> reading;

    Posed(double alpha, Function<List<Hyperplane>, M> reading) {
      this.alpha = alpha;
      this.reading = reading;
    }

    @Override
    public int size() {
      return LinearTask.this.size();
    }

    @Override
    public Problem problem(int index) {
      ProblemBuilder builder = form.builder(penalty.at(alpha));
      term(index).addTo(builder, form.matrix());
      options.constraints().forEach(rows -> form.constrain(builder, rows, featuresOf(rows)));
      if (options.sum().isPresent()) {
        double[] sum = {options.sum().getAsDouble()};
        LinearConstraints total =
            LinearConstraints.of(Matrix.ofRows(Vectors.filled(design.width(), 1)), sum, sum);
        form.constrain(builder, total, featuresOf(total));
      }
      if (penalty.needsSignConstraint()) {
        form.requireNonnegative(builder);
      }
      return builder.build();
    }

    @Override
    public M model(List<Point> points) {
      return reading.apply(
          points.stream().flatMap(point -> form.hyperplanes(point, first.level).stream()).toList());
    }

    @Override
    public Result solve(int index, Solver solver, SolveOptions limits) {
      Solver remembering = solver instanceof LinearModel.PathSolver ? solver : solver.forPath();
      if (remembering instanceof LinearModel.PathSolver fast) {
        LinearModel model = index == 0 ? firstModel : newModel(newTerm(index));
        if (model != null) {
          return fast.solve(model, alpha, () -> problem(index), limits);
        }
      }
      return solver.solve(problem(index), limits);
    }

    @Override
    public boolean isSequential() {
      return false;
    }
  }
}
