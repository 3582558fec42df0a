package io.smartcd.prox.internal.rule;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.function.Translation;
import io.smartcd.api.plugin.Parameter;
import java.util.Arrays;

/** The rule that moves a function by t, g(x − t). It keeps t apart from the numbers of g. */
public final class Translated implements Rule {

  // The square of a larger shift would overflow.
  private static final double FARTHEST = 1e150;

  private final double[] shifts;

  private Translated(double[] shifts) {
    this.shifts = shifts;
  }

  /** Returns g(x − shifts). */
  public static SeparableSum of(ProxFunction g, double[] shifts) {
    if (!Arrays.stream(shifts).allMatch(shift -> Math.abs(shift) <= FARTHEST)) {
      throw new InvalidInputException("each shift must be a number of at most 1e150 in size");
    }
    return new Translated(Parameter.numbers("translate", "").check(shifts))
        .applyToEntries(g, shifts.length);
  }

  @Override
  public ScalarFunction scalar(ScalarFunction g, int position) {
    return new Translation.Scalar(g, shifts[position]);
  }

  @Override
  public VectorFunction vector(VectorFunction g, int from, int length) {
    return new Translation.Vector(g, Arrays.copyOfRange(shifts, from, from + length));
  }
}
