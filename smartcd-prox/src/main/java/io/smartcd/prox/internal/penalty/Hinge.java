package io.smartcd.prox.internal.penalty;

import io.smartcd.prox.internal.BuiltIn;

/** The hinge loss, g(x) = w max(0, 1 − y x) for a label y of ±1. Its kink is at x = y. */
public record Hinge(double label, double weight) implements OneKink {

  public Hinge {
    BuiltIn.LABEL.check(label);
    BuiltIn.WEIGHT.check(weight);
  }

  @Override
  public double kink() {
    return label;
  }

  @Override
  public double minSlope() {
    return label > 0 ? -weight : 0;
  }

  @Override
  public double maxSlope() {
    return label > 0 ? 0 : weight;
  }

  /** Provides {@code hinge}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super(
          "hinge",
          "weight max(0, 1 - label x)",
          a -> new Hinge(a.get(LABEL), a.get(WEIGHT)),
          LABEL,
          WEIGHT);
    }
  }
}
