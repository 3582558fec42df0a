package io.smartcd.api;

import java.util.Locale;
import java.util.OptionalDouble;

/** How far a point can be from optimal. */
public final class Certificate {
  /** What the figures rest on, strongest first. */
  public enum Kind {
    /** The point is feasible and the bound is proven, so the gap limits the objective's error. */
    DUALITY_GAP,
    /** The gap is between points that may be slightly infeasible, as their residuals say. */
    GAP_AND_RESIDUALS,
    /** As above, but an operator has no conjugate value, so its prox supplied the dual point. */
    PROX_RESIDUALS;

    /** Returns the name that the command and its JSON use, such as {@code duality-gap}. */
    public String label() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  private final Kind kind;
  private final double objective;
  private final double bound;
  private final double gap;
  private final double floor;
  private final double infeasibility;
  private final double primalResidual;
  private final double dualResidual;

  private Certificate(Builder builder) {
    kind = builder.kind;
    objective = builder.objective;
    bound = builder.bound;
    gap = builder.gap;
    floor = builder.floor;
    infeasibility = builder.infeasibility;
    primalResidual = builder.primalResidual;
    dualResidual = builder.dualResidual;
  }

  /** Starts a certificate with no bound and no residuals. The gap is relative. */
  public static Builder builder(Kind kind, double objective, double gap) {
    return new Builder(kind, objective, gap);
  }

  /**
   * Returns the certificate of a feasible point and a proven bound. The gap is relative to the
   * larger of the two in size, or to {@code floor} if that is larger still.
   */
  public static Certificate dualityGap(double objective, double bound, double floor) {
    double difference = Math.abs(objective - bound);
    double size = Math.max(Math.abs(objective), Math.abs(bound));
    double gap = difference == 0 ? 0 : difference / Math.max(size, floor);
    return builder(Kind.DUALITY_GAP, objective, gap)
        .bound(bound)
        .floor(floor > size ? floor : Double.NaN)
        .build();
  }

  /** Returns what the figures rest on. */
  public Kind kind() {
    return kind;
  }

  /** Returns the objective at the point. */
  public double objective() {
    return objective;
  }

  /** Returns a proven bound on the optimum, where there is one. */
  public OptionalDouble bound() {
    return Double.isFinite(bound) ? OptionalDouble.of(bound) : OptionalDouble.empty();
  }

  /**
   * Returns the relative gap between the primal and dual objectives. With a bound and no {@link
   * #floor}, it is |objective − bound| / max(|objective|, |bound|).
   */
  public double gap() {
    return gap;
  }

  /**
   * Returns what the gap is relative to if the objective is too near 0 to have a relative error.
   */
  public OptionalDouble floor() {
    return Double.isFinite(floor) ? OptionalDouble.of(floor) : OptionalDouble.empty();
  }

  /** Returns the worst violation of a constraint, in the constraint's own units. */
  public double infeasibility() {
    return infeasibility;
  }

  /** Returns the relative violation of the constraints. */
  public double primalResidual() {
    return primalResidual;
  }

  /** Returns the relative violation of the dual's constraints. */
  public double dualResidual() {
    return dualResidual;
  }

  /** Returns the figure that must meet the tolerance: the largest of the gap and the residuals. */
  public double error() {
    double error = Math.max(gap, Math.max(primalResidual, dualResidual));
    return Double.isNaN(error) || !Double.isFinite(objective) ? Double.POSITIVE_INFINITY : error;
  }

  @Override
  public String toString() {
    return kind.label() + "[objective=" + objective + ", error=" + error() + "]";
  }

  /** Adds the optional figures. */
  public static final class Builder {
    private final Kind kind;
    private final double objective;
    private final double gap;
    private double bound = Double.NaN;
    private double floor = Double.NaN;
    private double infeasibility;
    private double primalResidual;
    private double dualResidual;

    private Builder(Kind kind, double objective, double gap) {
      this.kind = kind;
      this.objective = objective;
      this.gap = gap;
    }

    /** Sets the proven bound; one that is not finite means none. */
    public Builder bound(double value) {
      bound = value;
      return this;
    }

    /** Sets the floor that the gap is relative to; one that is not finite means none. */
    public Builder floor(double value) {
      floor = value;
      return this;
    }

    /** Sets the worst violation of a constraint. */
    public Builder infeasibility(double value) {
      infeasibility = value;
      return this;
    }

    /** Sets the relative primal residual. */
    public Builder primalResidual(double value) {
      primalResidual = value;
      return this;
    }

    /** Sets the relative dual residual. */
    public Builder dualResidual(double value) {
      dualResidual = value;
      return this;
    }

    /** Returns the certificate. */
    public Certificate build() {
      return new Certificate(this);
    }
  }
}
