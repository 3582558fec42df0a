package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.CompensatedSum;

/** An array of numbers that are each the sum of two doubles, which holds about 32 digits. */
final class DoubleDoubles {
  final double[] high;
  final double[] low;

  DoubleDoubles(int length) {
    high = new double[length];
    low = new double[length];
  }

  void set(int i, double first, double second) {
    high[i] = first + second;
    low[i] = CompensatedSum.sumError(first, second, high[i]);
  }

  /** Takes a_j b_k off entry i. */
  void subtractProduct(int i, DoubleDoubles a, int j, DoubleDoubles b, int k) {
    double product = a.high[j] * b.high[k];
    double error =
        CompensatedSum.productError(a.high[j], b.high[k], product)
            + (a.high[j] * b.low[k] + a.low[j] * b.high[k]);
    double sum = high[i] - product;
    set(i, sum, CompensatedSum.sumError(high[i], -product, sum) + (low[i] - error));
  }

  /** Divides entry i by b_k. */
  void divide(int i, DoubleDoubles b, int k) {
    double quotient = high[i] / b.high[k];
    double product = quotient * b.high[k];
    double rest =
        (high[i] - product)
            - CompensatedSum.productError(quotient, b.high[k], product)
            + (low[i] - quotient * b.low[k]);
    set(i, quotient, rest / b.high[k]);
  }
}
