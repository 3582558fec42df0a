package io.smartcd.core.internal.linalg;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The exponential and the logarithm in SIMD registers, by their series. The JDK's own give other
 * bits once they are compiled, so a seed would no longer fix the result. Each stage is a loop of
 * its own, since the JIT boxes the vectors of a body that is too large to inline.
 */
final class VectorMath {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  // The intermediate values of so many entries stay in the first cache.
  private static final int CHUNK = 512;
  private static final double LIMIT = 708;
  private static final double LOG2_E = 1 / Math.log(2);
  // log 2 in two parts, of which the first times a whole number is exact.
  private static final double LOG2_HIGH = 0x1.62e42feep-1;
  private static final double LOG2_LOW = 0x1.a39ef35793c76p-33;
  // Adding this rounds to a whole number, and leaves that plus the exponent's bias in the last
  // bits.
  private static final double ROUNDER = 0x1.8p52 + 1023;
  private static final int MANTISSA = 52;
  // Both series run from the highest term down, four terms to a loop.
  private static final double[] EXP_SERIES = new double[16];
  private static final double[] ATANH_SERIES = new double[16];

  static {
    double term = 1;
    for (int k = 0; k < EXP_SERIES.length; k++) {
      EXP_SERIES[EXP_SERIES.length - 1 - k] = term;
      ATANH_SERIES[ATANH_SERIES.length - 1 - k] = 2.0 / (2 * k + 1);
      term /= k + 1;
    }
  }

  private VectorMath() {}

  /** e^x = 2^k e^r, where r = x − k log 2 is at most log 2 / 2. */
  static void exp(double[] x) {
    int end = SPECIES.loopBound(x.length);
    double[] reduced = new double[Math.min(CHUNK, end)];
    double[] sums = new double[reduced.length];
    for (int from = 0; from < end; from += CHUNK) {
      int length = Math.min(CHUNK, end - from);
      reduce(x, from, length, reduced);
      series(EXP_SERIES, reduced, length, sums);
      scale(x, from, length, sums);
    }
    for (int i = end; i < x.length; i++) {
      x[i] = Math.exp(x[i]);
    }
  }

  /** log(1 + x) = 2 atanh s, where s = x / (2 + x) is at most 1/3. */
  static void log1p(double[] x, double[] out) {
    int end = SPECIES.loopBound(x.length);
    double[] squares = new double[Math.min(CHUNK, end)];
    double[] sums = new double[squares.length];
    for (int from = 0; from < end; from += CHUNK) {
      int length = Math.min(CHUNK, end - from);
      atanhArguments(x, from, length, out, squares);
      series(ATANH_SERIES, squares, length, sums);
      multiply(out, from, length, sums);
    }
    for (int i = end; i < x.length; i++) {
      out[i] = Math.log1p(x[i]);
    }
  }

  /** Writes r, and leaves k plus the rounder in x. */
  private static void reduce(double[] x, int from, int length, double[] reduced) {
    for (int i = 0; i < length; i += LANES) {
      DoubleVector clamped = load(x, from + i).max(-LIMIT).min(LIMIT);
      DoubleVector rounded = clamped.mul(LOG2_E).add(ROUNDER);
      DoubleVector k = rounded.sub(ROUNDER);
      clamped.sub(k.mul(LOG2_HIGH)).sub(k.mul(LOG2_LOW)).intoArray(reduced, i);
      rounded.intoArray(x, from + i);
    }
  }

  /** Horner's rule. */
  private static void series(double[] terms, double[] x, int length, double[] sums) {
    Arrays.fill(sums, 0);
    for (int k = 0; k < terms.length; k += 4) {
      addTerms(terms, k, x, length, sums);
    }
  }

  private static void addTerms(double[] terms, int k, double[] x, int length, double[] sums) {
    DoubleVector a = DoubleVector.broadcast(SPECIES, terms[k]);
    DoubleVector b = DoubleVector.broadcast(SPECIES, terms[k + 1]);
    DoubleVector c = DoubleVector.broadcast(SPECIES, terms[k + 2]);
    DoubleVector d = DoubleVector.broadcast(SPECIES, terms[k + 3]);
    for (int i = 0; i < length; i += LANES) {
      DoubleVector at = load(x, i);
      load(sums, i).mul(at).add(a).mul(at).add(b).mul(at).add(c).mul(at).add(d).intoArray(sums, i);
    }
  }

  private static void atanhArguments(
      double[] x, int from, int length, double[] out, double[] squares) {
    DoubleVector two = DoubleVector.broadcast(SPECIES, 2.0);
    for (int i = 0; i < length; i += LANES) {
      DoubleVector s = load(x, from + i).div(load(x, from + i).add(two));
      s.intoArray(out, from + i);
      s.mul(s).intoArray(squares, i);
    }
  }

  private static void multiply(double[] out, int from, int length, double[] factors) {
    for (int i = 0; i < length; i += LANES) {
      load(out, from + i).mul(load(factors, i)).intoArray(out, from + i);
    }
  }

  /** Multiplies by 2^k, given k plus the rounder. */
  private static void scale(double[] x, int from, int length, double[] sums) {
    for (int i = 0; i < length; i += LANES) {
      load(x, from + i)
          .reinterpretAsLongs()
          .lanewise(VectorOperators.LSHL, MANTISSA)
          .reinterpretAsDoubles()
          .mul(load(sums, i))
          .intoArray(x, from + i);
    }
  }

  private static DoubleVector load(double[] array, int from) {
    return DoubleVector.fromArray(SPECIES, array, from);
  }
}
