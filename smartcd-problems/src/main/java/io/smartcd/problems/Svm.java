package io.smartcd.problems;

import io.smartcd.api.Fit;
import io.smartcd.api.Formulation;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.internal.Require;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.problems.internal.linear.ClassWeights;
import io.smartcd.problems.internal.linear.Classes;
import io.smartcd.problems.internal.linear.Design;
import io.smartcd.problems.internal.linear.Hyperplane;
import io.smartcd.problems.internal.linear.LinearClassifier;
import io.smartcd.problems.internal.svm.SvmDual;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The linear support vector machine, min ½‖w‖² + Σ C_i max(0, 1 − y_i (a_i·w + b)), whose bias b is
 * not penalised. C_i is C times the weights of row i and of its class.
 *
 * <p>Of two labels the larger is +1. With more, each class is fitted against the rest.
 */
public final class Svm {
  private final double c;
  private final boolean intercept;
  private final boolean standardize;
  private final ClassWeights classWeights;
  private final double @Nullable [] rowWeights;

  private Svm(Builder builder) {
    c = builder.c;
    intercept = builder.intercept;
    standardize = builder.standardize;
    classWeights = builder.classWeights;
    rowWeights = builder.rowWeights;
  }

  /** Returns a builder with C = 1, an intercept and no weights. */
  public static Builder builder() {
    return new Builder();
  }

  /**
   * Fits with the default solver and options, which needs smartcd-core at run time.
   *
   * @throws NotOptimalException if the model was not certified
   */
  public SvmModel fit(Dataset data) {
    return fit(data, SolveOptions.defaults()).optimalModel();
  }

  /** Fits with the default solver, and returns the model with its status and certificate. */
  public Fit<SvmModel> fit(Dataset data, SolveOptions options) {
    return formulate(data).solve(Plugins.load().defaultSolver(), options);
  }

  /** Poses the dual problems, for any solver. Their variables are y_i alpha_i. */
  public Formulation<SvmModel> formulate(Dataset data) {
    Classes classes = Classes.of(data);
    double[] costs = classWeights.costs(classes, c, rowWeights);
    Design design = Design.of(data.features(), standardize);
    return new Formulation<>() {
      @Override
      public int size() {
        return classes.problems();
      }

      @Override
      public Problem problem(int index) {
        return dual(index).problem();
      }

      @Override
      public SvmModel model(List<Point> points) {
        List<Hyperplane> planes =
            IntStream.range(0, size())
                .mapToObj(k -> design.inInputUnits(dual(k).hyperplane(points.get(k))))
                .toList();
        return new SvmModel(new LinearClassifier(classes.labels(), data.columns(), planes));
      }

      private SvmDual dual(int index) {
        return new SvmDual(design, classes.signs(index), costs, intercept);
      }
    };
  }

  /** Sets the options of an {@link Svm}. */
  public static final class Builder {
    private double c = 1;
    private boolean intercept = true;
    private boolean standardize;
    private ClassWeights classWeights = ClassWeights.of(Map.of());
    private double @Nullable [] rowWeights;

    private Builder() {}

    /** Sets C, the cost of a unit of margin violation. */
    public Builder c(double value) {
      c = Require.positive("C", value);
      return this;
    }

    /** Sets whether there is a bias. */
    public Builder intercept(boolean value) {
      intercept = value;
      return this;
    }

    /** Sets whether to fit on features of mean 0 and variance 1. The model takes raw features. */
    public Builder standardize(boolean value) {
      standardize = value;
      return this;
    }

    /** Weighs the rows of these labels; the others keep weight 1. */
    public Builder classWeights(Map<String, Double> weights) {
      classWeights = ClassWeights.of(weights);
      return this;
    }

    /** Weighs the classes so that each has the same total weight. */
    public Builder balancedClassWeights() {
      classWeights = ClassWeights.balanced();
      return this;
    }

    /** Weighs each row. A row of weight 0 has no effect. */
    public Builder rowWeights(double... weights) {
      rowWeights = Require.finite("the row weights", weights);
      return this;
    }

    /** Returns the trainer. */
    public Svm build() {
      return new Svm(this);
    }
  }
}
