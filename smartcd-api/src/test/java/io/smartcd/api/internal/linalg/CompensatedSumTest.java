package io.smartcd.api.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CompensatedSumTest {
  @Test
  void aSumThatCancelsAgreesWithExactArithmetic() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      double[] a = random.doubles(20, -1e9, 1e9).toArray();
      double[] b = random.doubles(20, -1, 1).toArray();
      double first = -Vectors.dot(a, b);
      BigDecimal exact = new BigDecimal(first);
      for (int i = 0; i < a.length; i++) {
        exact = exact.add(new BigDecimal(a[i]).multiply(new BigDecimal(b[i])));
      }
      CompensatedSum sum = new CompensatedSum(first).addProducts(a, b);
      BigDecimal error =
          exact.subtract(new BigDecimal(sum.value())).subtract(new BigDecimal(sum.remainder()));
      assertThat(error.doubleValue()).isCloseTo(0, within(1e-19));
    }
  }
}
