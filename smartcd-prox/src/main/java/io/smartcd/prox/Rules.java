package io.smartcd.prox;

import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.rule.Conjugate;
import io.smartcd.prox.internal.rule.Envelope;
import io.smartcd.prox.internal.rule.Regularised;
import io.smartcd.prox.internal.rule.Scaled;
import io.smartcd.prox.internal.rule.Tilted;
import io.smartcd.prox.internal.rule.Translated;
import java.util.Arrays;

/** Ways to make new functions from old ones, built-in or not. */
public final class Rules {
  private Rules() {}

  /** Returns factor × g(x), for a positive factor. */
  public static ProxFunction scale(ProxFunction g, double factor) {
    return Scaled.of(g, factor);
  }

  /** Returns g(x − shift). */
  public static ProxFunction translate(ProxFunction g, double[] shift) {
    return Translated.of(g, shift);
  }

  /** Returns g(x) + c·x. */
  public static ProxFunction addLinear(ProxFunction g, double[] c) {
    return Tilted.of(g, c);
  }

  /** Returns g(x) + weight ‖x‖² / 2. */
  public static ProxFunction addQuadratic(ProxFunction g, double weight) {
    return Regularised.of(g, weight);
  }

  /** Returns the convex conjugate of a g that knows its conjugate's value. */
  public static ProxFunction conjugate(ProxFunction g) {
    return Conjugate.of(g);
  }

  /** Returns the Moreau envelope, min over u of g(u) + ‖u − x‖² / (2 width). */
  public static ProxFunction envelope(ProxFunction g, double width) {
    return Envelope.of(g, width);
  }

  /**
   * Returns the separable sum of g over consecutive groups of these lengths. {@link
   * io.smartcd.api.function.SeparableSum#builder} sums different functions.
   */
  public static ProxFunction onGroups(VectorFunction g, int... lengths) {
    return BuiltIn.onGroups(g, Arrays.stream(lengths).asDoubleStream().toArray());
  }
}
