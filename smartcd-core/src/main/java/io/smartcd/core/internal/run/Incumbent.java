package io.smartcd.core.internal.run;

import io.smartcd.api.Certificate;
import io.smartcd.api.Certifier;
import io.smartcd.api.Point;
import io.smartcd.api.Result;
import io.smartcd.api.Status;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The best point so far of the original problem. Only its certificates and rays give a verdict. */
final class Incumbent {
  private final Certifier certifier;
  private final RayWatch rays;
  private final double tolerance;
  private @Nullable Status verdict;
  private @Nullable Point point;
  private @Nullable Certificate certificate;
  private double @Nullable [] ray;

  Incumbent(Certifier certifier, RayWatch rays, double tolerance) {
    this.certifier = certifier;
    this.rays = rays;
    this.tolerance = tolerance;
  }

  /** Certifies a point, and keeps it if it is the best or completes a proof. */
  Certificate offer(Point offered) {
    Certificate own = certifier.certify(offered);
    RayWatch.Verdict proof = rays.observe(offered, own);
    if (proof != null) {
      verdict = proof.status();
      ray = proof.ray();
      point = proof.point();
      certificate = certifier.certify(point);
    } else if (certificate == null || own.error() <= certificate.error()) {
      point = offered;
      certificate = own;
      verdict = own.error() <= tolerance ? Status.OPTIMAL : verdict;
    }
    return own;
  }

  /** Notes that an engine's point is not finite. */
  void overflow() {
    verdict = Status.NUMERICAL_ERROR;
  }

  @Nullable Status verdict() {
    return verdict;
  }

  boolean isCertified() {
    return verdict == Status.OPTIMAL || ray != null;
  }

  Point point() {
    return Objects.requireNonNull(point);
  }

  /** Starts the result, which takes this status if there is no verdict. */
  Result.Builder result(Status otherwise) {
    Result.Builder result =
        Result.builder(
            verdict == null ? otherwise : verdict, point(), Objects.requireNonNull(certificate));
    return ray == null ? result : result.ray(ray);
  }
}
