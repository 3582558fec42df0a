package io.smartcd.prox.internal.rule;

import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.VectorFunction;
import java.util.function.UnaryOperator;

/** A way to make one function from another, piece by piece. */
public interface Rule {
  /** Transforms the function of the entry at this position. */
  ScalarFunction scalar(ScalarFunction g, int position);

  /** Transforms the function of the entries from this position on. */
  VectorFunction vector(VectorFunction g, int from, int length);

  /** Applies a rule that has a parameter for each of this many entries. */
  default SeparableSum applyToEntries(ProxFunction g, int length) {
    SeparableSum sum = SeparableSum.of(g, length);
    SeparableSum.Builder result = SeparableSum.builder();
    for (int k = 0; k < sum.pieces().size(); k++) {
      int size = sum.end(k) - sum.start(k);
      if (sum.pieces().get(k) instanceof ScalarFunction piece) {
        for (int i = sum.start(k); i < sum.end(k); i++) {
          result.add(scalar(piece, i), 1);
        }
      } else {
        result.add(vector((VectorFunction) sum.pieces().get(k), sum.start(k), size), size);
      }
    }
    return result.build();
  }

  /** Applies a rule that treats every entry alike, and so keeps the kind of g. */
  static ProxFunction apply(
      ProxFunction g, UnaryOperator<ScalarFunction> scalar, UnaryOperator<VectorFunction> vector) {
    if (g instanceof SeparableSum sum) {
      SeparableSum.Builder result = SeparableSum.builder();
      for (int k = 0; k < sum.pieces().size(); k++) {
        result.add(apply(sum.pieces().get(k), scalar, vector), sum.end(k) - sum.start(k));
      }
      return result.build();
    }
    return g instanceof ScalarFunction piece
        ? scalar.apply(piece)
        : vector.apply((VectorFunction) g);
  }
}
