package io.smartcd.problems;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.internal.check.Require;
import io.smartcd.problems.internal.linear.Design;
import io.smartcd.problems.internal.linear.OneAgainstRest;
import io.smartcd.problems.internal.model.ClassWeights;
import io.smartcd.problems.internal.model.Classes;
import io.smartcd.problems.internal.model.Hyperplane;
import io.smartcd.problems.internal.model.RowOptions;
import io.smartcd.problems.internal.svm.SvmDual;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The linear support vector machine, min ½‖w‖² + Σ C_i max(0, 1 − y_i (a_i·w + b)), whose bias b is
 * not penalised. C_i is C times the weights of row i and of its class.
 *
 * <p>Of two labels the larger is +1. With more, each class is fitted against the rest.
 */
public final class Svm extends Trainer<SvmModel> {
  // A path ends at a C this many times the one at which the margin first matters.
  private static final double PATH_SPAN = 1e6;

  private final ClassWeights classWeights;

  private Svm(Builder builder) {
    super(
        builder,
        builder.c,
        new RowOptions(builder.rowWeights, builder.weightColumn, null, null, false, false));

    classWeights = builder.classWeights;
  }

  /** Returns a builder with C = 1, an intercept and no weights. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  PreparedData<SvmModel> prepare(Dataset data) {
    Classes classes = Classes.of(data);
    double[] weights = RowOptions.rowWeights(data);
    Design design = Design.byRows(data.features(), intercept && standardize, standardize);
    return PreparedData.classifier(
        "error",
        () -> costRange(design, 1),
        value ->
            new OneAgainstRest<>(
                classes,
                data.columns(),
                new Part(design, classWeights.costs(classes, value, weights), intercept),
                SvmModel::new));
  }

  /** Returns the range of C, given the size of the scores that the targets call for. */
  static double[] costRange(Design design, double score) {
    double least = score / (design.stored().rows() * design.variance());
    double first = least > 0 && Double.isFinite(least) ? least : 1 / PATH_SPAN;
    return new double[] {first, first * PATH_SPAN};
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Part(Design design, double[] costs, boolean intercept)
      implements OneAgainstRest.Part {
    @Override
    public Problem problem(double[] signs) {
      return SvmDual.classifying(design, signs, costs, intercept).problem();
    }

    @Override
    public Hyperplane hyperplane(double[] signs, Point point) {
      return design.inInputUnits(
          SvmDual.classifying(design, signs, costs, intercept).hyperplane(point));
    }
  }

  /** Sets the options of an {@link Svm}. */
  public static final class Builder extends TrainerBuilder<Builder> {
    private double c = 1;
    private ClassWeights classWeights = ClassWeights.of(Map.of());
    private double @Nullable [] rowWeights;
    private @Nullable String weightColumn;

    private Builder() {}

    /** Sets C, the cost of a unit of margin violation. */
    public Builder c(double value) {
      c = Require.positive("C", value);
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

    /** Takes the rows' weights from a column, which is then not a feature. */
    public Builder weightColumn(String name) {
      weightColumn = name;
      return this;
    }

    /** Returns the trainer. */
    public Svm build() {
      return new Svm(this);
    }

    @Override
    Builder self() {
      return this;
    }
  }
}
