package io.smartcd.api;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a solve returns. Whatever the status, the certificate is that of the returned point. */
public final class Result {
  private final Status status;
  private final Point point;
  private final Certificate certificate;
  private final double epochs;
  private final Duration elapsed;
  private final List<EngineWork> engines;
  private final double @Nullable [] ray;
  private final @Nullable String cause;

  private Result(Builder builder) {
    status = builder.status;
    point = builder.point;
    certificate = builder.certificate;
    epochs = builder.epochs;
    elapsed = builder.elapsed;
    engines = builder.engines;
    ray = builder.ray;
    cause = builder.cause;
  }

  /** Starts a result. */
  public static Builder builder(Status status, Point point, Certificate certificate) {
    return new Builder(status, point, certificate);
  }

  /** Returns why the solve ended. */
  public Status status() {
    return status;
  }

  /** Returns the primal and dual point. */
  public Point point() {
    return point;
  }

  /** Returns the variables. */
  public double[] x() {
    return point.x();
  }

  /** Returns the objective at the point. */
  public double objective() {
    return certificate.objective();
  }

  /** Returns the certificate of the point. */
  public Certificate certificate() {
    return certificate;
  }

  /**
   * Returns the proof of the status, where it has one: for infeasible, multipliers whose
   * combination of the constraints is a contradiction; for unbounded, a feasible direction of
   * endless descent.
   */
  public Optional<double[]> ray() {
    return Optional.ofNullable(ray).map(double[]::clone);
  }

  /** Returns the likely cause of a numerical error, in words, if the solver gives one. */
  public Optional<String> cause() {
    return Optional.ofNullable(cause);
  }

  /** Returns the number of block updates divided by the number of blocks. */
  public double epochs() {
    return epochs;
  }

  /** Returns the time that the solve took, set-up and certificates included. */
  public Duration elapsed() {
    return elapsed;
  }

  /** Returns the engines that ran, in the order of their first turns, if the solver names them. */
  public List<EngineWork> engines() {
    return engines;
  }

  @Override
  public String toString() {
    return "Result[" + status.label() + ", " + certificate + ", epochs=" + epochs + "]";
  }

  /** Adds the cost of the solve. */
  public static final class Builder {
    private final Status status;
    private final Point point;
    private final Certificate certificate;
    private double @Nullable [] ray;
    private @Nullable String cause;
    private double epochs;
    private Duration elapsed = Duration.ZERO;
    private List<EngineWork> engines = List.of();

    private Builder(Status status, Point point, Certificate certificate) {
      this.status = status;
      this.point = point;
      this.certificate = certificate;
    }

    /** Sets the ray. */
    public Builder ray(double[] value) {
      ray = value.clone();
      return this;
    }

    /** Sets the likely cause of a numerical error. */
    public Builder cause(String value) {
      cause = value;
      return this;
    }

    /** Sets the epochs spent. */
    public Builder epochs(double value) {
      epochs = value;
      return this;
    }

    /** Sets the time taken. */
    public Builder elapsed(Duration value) {
      elapsed = value;
      return this;
    }

    /** Sets the work of each engine. Entries of one name are added up. */
    public Builder engines(List<EngineWork> value) {
      engines = EngineWork.totals(value.stream());
      return this;
    }

    /** Returns the result. */
    public Result build() {
      return new Result(this);
    }
  }
}
